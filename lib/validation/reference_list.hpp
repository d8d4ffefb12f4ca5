// The values of a keyref, or the IDREFs, whose keys have not been seen yet.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/key_table.hpp"
#include "base/text_buffer.hpp"
#include "validation/position_list.hpp"
#include "validation/reporter.hpp"

namespace xfac::internal {

/// Looks references up in one table of keys, and keeps those that point forward or nowhere.
class ReferenceList {
 public:
  /// A reference whose key is not in the table.
  struct Unresolved {
    std::string_view key;   ///< What is compared.
    std::string_view text;  ///< What is shown.
    std::size_t index;      ///< For `bookmark`.
  };

  /// Takes a reference in the innermost element. `keys` is the same in every call, and only grows.
  void add(const HashedText& key, std::string_view text, const KeyTable& keys, Reporter& reporter) {
    if (!keys.contains(key)) {
      keep(key, text, reporter);
    }
  }
  /// Whether some reference has not found its key when it came.
  bool has_unresolved() const { return entries_.size() > 0; }
  /// Calls `visit` on each reference that the finished `keys` lack, until it returns false.
  void for_each_unresolved(const KeyTable& keys,
                           const std::function<bool(const Unresolved&)>& visit);
  /// Where `reference` stands.
  Bookmark bookmark(const Unresolved& reference) const;
  /// Forgets all references.
  void clear();

 private:
  static constexpr std::size_t kNoStep = SIZE_MAX;

  struct Entry {
    std::uint64_t hash;
    const char* bytes;  // The key, and then the text.
    std::uint32_t key_size;
    std::uint32_t text_size;
    std::size_t last_step;  // Of its element's path.
  };

  // The paths of the entries form a tree.
  struct Step {
    std::size_t previous;
    const KnownName* name;
    std::uint64_t ordinal;
  };

  struct OpenStep {
    std::uint64_t serial;  // Of the element.
    std::size_t step;
  };

  struct Excerpt {
    std::string text;
    std::size_t caret = 0;
  };

  void keep(const HashedText& key, std::string_view text, Reporter& reporter);
  std::size_t note_path(const Stack& stack);

  SegmentedVector<Entry> entries_;
  SegmentedVector<char> bytes_;
  PositionList positions_;         // By entry.
  std::vector<Excerpt> excerpts_;  // Of the first entries.
  SegmentedVector<Step> steps_;
  std::vector<OpenStep> last_path_;  // From the root down.
};

}  // namespace xfac::internal
