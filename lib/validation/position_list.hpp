// The places of millions of keys, of which hardly any is ever asked for.
#pragma once

#include <cstdint>
#include <vector>

#include "base/segmented_vector.hpp"
#include "xfac/validator.hpp"

namespace xfac::internal {

/// A list of positions, in which most take eight bytes.
class PositionList {
 public:
  /// Adds to the end.
  void push_back(const Position& position) {
    if (position.node == nullptr && position.line < kHalf / 2 && position.column < kHalf) {
      words_.push_back(position.line * kHalf + position.column);
    } else {
      words_.push_back(kWhole + whole_.size());
      whole_.push_back(position);
    }
  }
  /// The position at `index`.
  Position operator[](std::size_t index) const {
    const std::uint64_t word = words_[index];
    return word >= kWhole ? whole_[word - kWhole] : Position{word / kHalf, word % kHalf};
  }
  /// Removes all.
  void clear() {
    words_.clear();
    whole_ = std::vector<Position>();
  }

 private:
  static constexpr std::uint64_t kHalf = std::uint64_t{1} << 32U;
  static constexpr std::uint64_t kWhole = std::uint64_t{1} << 63U;

  SegmentedVector<std::uint64_t> words_;  // A line and a column, or `kWhole` plus an index.
  std::vector<Position> whole_;
};

}  // namespace xfac::internal
