// A hash table for millions of short strings: IDs, keys and enumerations.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace xfac::internal {

/// Numbers distinct strings from 0. Open addressing over one block of text, so that an entry
/// costs no allocation of its own.
class KeyTable {
 public:
  /// What `find` returns for a string that is not there.
  static constexpr std::size_t kAbsent = SIZE_MAX;

  /// The number of `key`, and whether it is new.
  std::pair<std::size_t, bool> insert(std::string_view key);
  /// The number of `key`, or `kAbsent`.
  std::size_t find(std::string_view key) const;
  /// Whether `key` is there.
  bool contains(std::string_view key) const { return find(key) != kAbsent; }

  /// How many strings there are.
  std::size_t size() const { return ends_.size(); }
  /// The string numbered `index`, until the next insertion.
  std::string_view operator[](std::size_t index) const;

 private:
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = 0;  // One more than the index; 0 for a free slot.
  };

  std::size_t slot_for(std::string_view key, std::uint32_t hash) const;
  void grow();

  std::vector<Slot> slots_;
  std::vector<std::size_t> ends_;
  std::string text_;
};

}  // namespace xfac::internal
