// The recent part of a document's text, from which places are worked out when they are needed.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "xfac/diagnostic.hpp"

namespace xfac::internal::xml {

/// A number of bytes from the start of a document's text in UTF-8.
using Offset = std::uint64_t;

/// A stretch of text that grows at the end and is let go at the start. With it a place can be one
/// integer until somebody wants its line.
class TextWindow {
 public:
  /// `file` goes into the locations.
  explicit TextWindow(std::string file)
      : file_(std::move(file)), bytes_(kPadding, '\0'), marks_(1) {}

  /// How many zeros follow the text in memory, so that it can be read a word at a time.
  static constexpr std::size_t kPadding = 16;

  /// The file's name.
  const std::string& file() const { return file_; }
  /// Where the text that is still there starts.
  Offset begin() const { return begin_; }
  /// Where it ends.
  Offset end() const { return begin_ + text().size(); }
  /// The text from `offset`, or from the nearest place that is there, to the end.
  std::string_view from(Offset offset) const { return text().substr(index(offset)); }

  /// Adds to the end.
  void append(std::string_view text);
  /// Lets go of some or all of the text before `offset`.
  void release_before(Offset offset);

  /// The place of the byte at `offset`.
  Location locate(Offset offset) const;
  /// The place of the `<` of the tag that ends at `offset`, or of the reference that stands for it.
  Location locate_tag(Offset offset) const;

  /// The line and column that `locate` would give. Calls with growing offsets together read the
  /// text only once.
  std::pair<std::uint64_t, std::uint64_t> find(Offset offset);
  /// The same for `locate_tag`.
  std::pair<std::uint64_t, std::uint64_t> find_tag(Offset offset) {
    return find(tag_start(offset));
  }

 private:
  // A known line and column, from which later ones are counted.
  struct Mark {
    Offset offset = 0;
    std::uint64_t line = 1;
    std::uint64_t column = 1;
    bool after_return = false;

    void advance(std::string_view text);
    void advance_a_little(std::string_view text);
  };

  std::string_view text() const { return {bytes_.data(), bytes_.size() - kPadding}; }
  std::size_t index(Offset offset) const;
  Offset tag_start(Offset offset) const;
  Mark mark_at(Offset offset, Mark nearby) const;

  std::string file_;
  std::string bytes_;  // The text and the padding.
  Offset begin_ = 0;
  std::deque<Mark> marks_;  // Every few kilobytes; the first is at `begin_`.
  Mark recent_;
};

}  // namespace xfac::internal::xml
