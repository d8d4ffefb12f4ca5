// A hash table for millions of short strings: IDs, keys and enumerations.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "base/huge_pages.hpp"
#include "base/segmented_vector.hpp"
#include "base/text_hash.hpp"

namespace xfac::internal {

/// Numbers distinct strings from 0. An entry costs no allocation of its own. Adding a string
/// mostly misses the cache once, and finding one twice; a caller can overlap both with other work.
class KeyTable {
 public:
  /// What `find` returns for a string that is not there.
  static constexpr std::size_t kAbsent = SIZE_MAX;

  /// The number of `key`, and whether it is new. Throws `std::bad_alloc` past 16 GB.
  std::pair<std::size_t, bool> insert(const HashedText& key);
  /// The same for a string that is yet to be hashed.
  std::pair<std::size_t, bool> insert(std::string_view key) { return insert(HashedText::of(key)); }
  /// The number of `key`, or `kAbsent`.
  std::size_t find(const HashedText& key) const;
  /// The same for a string that is yet to be hashed.
  std::size_t find(std::string_view key) const { return find(HashedText::of(key)); }
  /// Whether `key` is there.
  bool contains(const HashedText& key) const { return find(key) != kAbsent; }
  /// The same for a string that is yet to be hashed.
  bool contains(std::string_view key) const { return find(key) != kAbsent; }

  /// Whether looking a string up is likely to wait for memory.
  bool is_large() const { return size() > kFitInCache; }
  /// Starts to load what any call for a string with `hash` will need first.
  void prefetch(std::uint64_t hash) const {
    if (is_large()) {
      const Bucket* const home = &buckets_[home_of(hash)];
      prefetch_memory(home);
      prefetch_memory(home + 1);
    }
  }
  /// Starts to load the string with `hash` that `find` will compare, if there is one.
  void prefetch_string(std::uint64_t hash) const;

  /// How many strings there are.
  std::size_t size() const { return starts_.size(); }
  /// The string numbered `index`. It stays in place.
  std::string_view operator[](std::size_t index) const { return key_of(&records_[starts_[index]]); }
  /// Removes all strings, and keeps the memory of a small table.
  void clear();

 private:
  static constexpr std::size_t kFitInCache = 1U << 15U;
  static constexpr std::size_t kSlots = 7;
  static constexpr std::size_t kHeaderWords = 2;

  // One line of the cache. Its slots are filled in order.
  struct alignas(64) Bucket {
    std::size_t count() const { return static_cast<std::size_t>(tags >> (8 * kSlots)); }

    std::uint64_t tags = 0;                      // A byte for each slot, and then the count.
    std::array<std::uint32_t, kSlots> hashes{};  // Their upper halves.
    std::array<std::uint32_t, kSlots> starts{};  // In `records_`.
  };

  static std::string_view key_of(const std::uint32_t* record) {
    return {reinterpret_cast<const char*>(record + kHeaderWords), record[1]};
  }
  std::size_t home_of(std::uint64_t hash) const {
    return static_cast<std::size_t>((hash >> 32U) * buckets_.size() >> 32U);
  }
  template <typename Test>
  const std::uint32_t* search(std::uint64_t hash, const Test& is_wanted) const;
  std::uint32_t add_record(std::string_view key);
  void place(std::uint64_t hash, std::uint32_t start);
  void grow();

  std::vector<Bucket, HugePageAllocator<Bucket>> buckets_;
  SegmentedVector<std::uint32_t> records_;  // Of each string: its number, its size, its bytes.
  SegmentedVector<std::uint32_t> starts_;   // In `records_`, by number.
};

}  // namespace xfac::internal
