// A hash table for millions of short strings: IDs, keys and enumerations.
#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "base/huge_pages.hpp"

namespace xfac::internal {

/// Numbers distinct strings from 0. Open addressing over one block of records, so that an entry
/// costs no allocation of its own, and a lookup at most two misses of the cache.
class KeyTable {
 public:
  /// What `find` returns for a string that is not there.
  static constexpr std::size_t kAbsent = SIZE_MAX;

  /// The number of `key`, and whether it is new. Throws `std::bad_alloc` past 16 GB.
  std::pair<std::size_t, bool> insert(std::string_view key);
  /// The number of `key`, or `kAbsent`.
  std::size_t find(std::string_view key) const;
  /// Whether `key` is there.
  bool contains(std::string_view key) const { return find(key) != kAbsent; }
  /// Starts to load what looking up `key` will need, if the table is large.
  void prefetch(std::string_view key) const;

  /// How many strings there are.
  std::size_t size() const { return starts_.size(); }
  /// The string numbered `index`, until the next insertion.
  std::string_view operator[](std::size_t index) const { return key_at(starts_[index]); }

 private:
  template <typename Value>
  using Block = std::vector<Value, HugePageAllocator<Value>>;

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t text = 0;  // Where the string starts in `records_`; 0 for a free slot.
  };

  std::string_view key_at(std::uint32_t text) const {
    return {reinterpret_cast<const char*>(records_.data() + text), records_[text - 1]};
  }
  std::size_t number_at(std::uint32_t text) const { return records_[text - 2]; }
  std::size_t slot_for(std::string_view key, std::uint32_t hash) const;
  void grow();

  Block<Slot> slots_;
  Block<std::uint32_t> records_;  // Of each string: its number, its size, then its bytes.
  Block<std::uint32_t> starts_;   // By number.
};

}  // namespace xfac::internal
