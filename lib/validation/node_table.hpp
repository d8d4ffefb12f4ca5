// The keys that an element has from the scopes inside it (XSD Part 1, section 3.11.5).
//
// A keyref sees the keys of its own element and of all below. Two children that bring the same key
// cancel each other, but only at that element: further up, a third child may bring it again.
// The smaller table is always merged into the larger, so a key is copied at most log n times.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "base/key_table.hpp"

namespace xfac::internal {

/// The key sequences of one identity constraint at one element.
class NodeTable {
 public:
  /// Adds the finished table of a child.
  void add_child(NodeTable child);
  /// Ends the element: drops what two children have brought, and adds its `own` keys, which win.
  void finish(KeyTable own);
  /// Whether the finished table has `key`.
  bool contains(std::string_view key) const;
  /// Whether it has never had any.
  bool is_empty() const { return keys_.size() == 0; }

 private:
  enum class Entry : std::uint8_t { absent, present, conflicting };

  std::size_t number_of(std::string_view key);

  KeyTable keys_;
  std::vector<Entry> entries_;          // By the number of the key.
  std::vector<std::size_t> conflicts_;  // The numbers of those that are `conflicting`.
};

}  // namespace xfac::internal
