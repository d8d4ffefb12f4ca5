// The elements that the scanner is in, and where their start tags are.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "xml/reader.hpp"
#include "xml/scanner/qualified_names.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

/// A stack of start tags. The place of one is an offset, until somebody wants its line or the
/// window lets go of it. The root has the depth 0.
class OpenElements {
 public:
  /// `window` has the tags, and must outlive this.
  explicit OpenElements(TextWindow& window) : window_(window) {}

  /// How many there are.
  std::size_t size() const { return size_; }
  /// The name of the innermost.
  const Spelling& innermost() const { return *tags_[size_ - 1].name; }

  /// Whether `push` may be called.
  bool has_room() const { return size_ < room_; }
  /// Makes it so. Throws `Failure` at the limit on depth.
  void make_room(const Limits& limits);
  /// Opens an element whose `<` is at `offset`. `name` must stay in place.
  void push(const Spelling& name, Offset offset) { tags_[size_++] = {&name, offset}; }
  /// Closes the innermost.
  void pop() { --size_; }

  /// Works out the places of all, so that the window can let go of their tags.
  void pin();
  /// The place of one.
  Location locate(std::size_t depth) const;
  /// The same without an excerpt.
  TagPosition position(std::size_t depth);

 private:
  struct Tag {
    const Spelling* name;
    Offset offset;
  };

  bool is_pinned(std::size_t depth) const;

  TextWindow& window_;
  std::size_t size_ = 0;
  std::size_t room_ = 0;
  std::vector<Tag> tags_;
  std::vector<std::pair<Offset, Location>> pinned_;  // An entry holds if its offset is the tag's.
};

}  // namespace xfac::internal::xml
