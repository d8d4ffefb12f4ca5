// The places at which the matches that begin at one place end.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace xfac::internal {

/// A set of positions, a bit each. It has blocks only from its start to its last member, so the
/// ends of short matches cost little in a long subject.
class EndSet {
 public:
  /// Empties the set. From now on, no member may be before `start`.
  void reset(std::size_t start) {
    first_block_ = start / kBits;
    blocks_.clear();
  }

  /// Whether there is no member.
  bool empty() const {
    return std::ranges::all_of(blocks_, [](std::uint64_t block) { return block == 0; });
  }
  /// How many blocks of 64 positions it takes.
  std::size_t blocks() const { return blocks_.size(); }

  /// Whether the two have the same members, and also the same blocks.
  bool operator==(const EndSet&) const = default;

  /// Adds `at`. False if it was a member already.
  bool insert(std::size_t at) {
    const std::size_t index = at / kBits - first_block_;
    const std::uint64_t bit = std::uint64_t{1} << (at % kBits);
    grow_to(index + 1);
    const bool is_new = (blocks_[index] & bit) == 0;
    blocks_[index] |= bit;
    return is_new;
  }

  /// Adds the members of `other`, which starts no earlier, and calls `visit` with each new one.
  template <typename Visit>
  void unite(const EndSet& other, const Visit& visit) {
    const std::size_t offset = other.first_block_ - first_block_;
    grow_to(offset + other.blocks());
    for (std::size_t i = 0; i < other.blocks(); ++i) {
      if (const std::uint64_t added = other.blocks_[i] & ~blocks_[offset + i]; added != 0) {
        blocks_[offset + i] |= added;
        visit_block(added, other.first_block_ + i, visit);
      }
    }
  }

  /// Keeps the members of `other`, which has the same start.
  void intersect(const EndSet& other) {
    blocks_.resize(std::min(blocks(), other.blocks()));
    for (std::size_t i = 0; i < blocks(); ++i) {
      blocks_[i] &= other.blocks_[i];
    }
  }

  /// Becomes the positions from its own `start` to `last` that are no members.
  void complement(std::size_t start, std::size_t last) {
    constexpr std::uint64_t kAll = UINT64_MAX;
    blocks_.resize(last / kBits - first_block_ + 1);
    for (std::uint64_t& block : blocks_) {
      block = ~block;
    }
    blocks_.front() &= kAll << (start % kBits);
    blocks_.back() &= kAll >> (kBits - 1 - last % kBits);
  }

  /// Calls `visit` with each member, in order.
  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < blocks(); ++i) {
      visit_block(blocks_[i], first_block_ + i, visit);
    }
  }

 private:
  static constexpr std::size_t kBits = 64;

  template <typename Visit>
  static void visit_block(std::uint64_t bits, std::size_t number, const Visit& visit) {
    for (; bits != 0; bits &= bits - 1) {
      visit(number * kBits + static_cast<std::size_t>(std::countr_zero(bits)));
    }
  }

  void grow_to(std::size_t count) {
    if (count > blocks()) {
      blocks_.resize(count);
    }
  }

  std::size_t first_block_ = 0;
  std::vector<std::uint64_t> blocks_;
};

}  // namespace xfac::internal
