#include "xml/text_window.hpp"

#include <algorithm>
#include <cstring>

#include "base/text.hpp"
#include "xml/words.hpp"

namespace xfac::internal::xml {
namespace {

constexpr std::size_t kBytesBetweenMarks = 4096;

// How many of the indices below `size` count. Byte-sized sums over blocks of a fixed size are what
// compilers turn into vector code.
template <typename Predicate>
std::uint64_t count_indices(std::size_t size, const Predicate& counts) {
  constexpr std::size_t kBlock = 128;
  std::uint64_t total = 0;
  std::size_t at = 0;
  for (; size - at >= kBlock; at += kBlock) {
    std::uint8_t sum = 0;
    for (std::size_t i = 0; i < kBlock; ++i) {
      sum = static_cast<std::uint8_t>(sum + counts(at + i));
    }
    total += sum;
  }
  for (; at < size; ++at) {
    total += counts(at) ? 1U : 0U;
  }
  return total;
}

// `rfind`, which the standard library does a byte at a time.
std::size_t find_last(std::string_view text, char wanted) {
  const void* found = text.empty() ? nullptr : memrchr(text.data(), wanted, text.size());
  return found == nullptr ? std::string_view::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

// `text` is not empty. A carriage return at its end counts, whatever follows.
std::uint64_t count_line_ends(std::string_view text) {
  const std::uint64_t feeds =
      count_indices(text.size(), [text](std::size_t i) { return text[i] == '\n'; });
  if (text.find('\r') == std::string_view::npos) {
    return feeds;
  }
  const auto is_lone_return = [text](std::size_t i) {
    const bool is_before_feed = text[i + 1] == '\n';
    return text[i] == '\r' && !is_before_feed;
  };
  return feeds + count_indices(text.size() - 1, is_lone_return) + (text.back() == '\r' ? 1 : 0);
}

// Where the line that `text` ends in starts, or 0.
std::size_t last_line_start(std::string_view text) {
  const std::size_t start = find_last(text, '\n') + 1;
  return start + find_last(text.substr(start), '\r') + 1;
}

void set_excerpt(Location& location, std::string_view text, std::size_t at) {
  constexpr std::size_t kBefore = 60;
  constexpr std::size_t kAfter = 100;
  std::size_t begin = at - std::min(at, kBefore);
  std::size_t end = std::min(text.size(), at + kAfter);
  begin += last_line_start(text.substr(begin, at - begin));
  end = std::min(end, text.substr(0, end).find_first_of("\r\n", at));
  while (begin < at && is_continuation(text[begin])) {
    ++begin;
  }
  while (end > at && end < text.size() && is_continuation(text[end])) {
    --end;
  }
  location.excerpt = begin > 0 && !is_line_end(text[begin - 1]) ? "..." : "";
  location.caret = location.excerpt.size() + at - begin;
  location.excerpt += text.substr(begin, end - begin);
  location.excerpt += end < text.size() && !is_line_end(text[end]) ? "..." : "";
}

}  // namespace

void TextWindow::Mark::advance(std::string_view text) {
  if (text.empty()) {
    return;
  }

  const std::uint64_t ends = count_line_ends(text);
  line += ends - (after_return && text.front() == '\n' ? 1 : 0);
  const std::string_view tail = ends > 0 ? text.substr(last_line_start(text)) : text;
  column = (ends > 0 ? 1 : column) +
           count_indices(tail.size(), [tail](std::size_t i) { return !is_continuation(tail[i]); });
  after_return = text.back() == '\r';
  offset += text.size();
}

// The same, at less cost for a line or two: printable ASCII is passed a word at a time.
void TextWindow::Mark::advance_a_little(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t plain = count_printable_ascii(text.substr(at));
    at += plain;
    column += plain;
    after_return = after_return && plain == 0;
    if (at < text.size()) {
      const char c = text[at++];
      line += c == '\r' || (c == '\n' && !after_return) ? 1 : 0;
      column = is_line_end(c) ? 1 : column + (is_continuation(c) ? 0 : 1);
      after_return = c == '\r';
    }
  }
  offset += text.size();
}

std::size_t TextWindow::index(Offset offset) const {
  return std::clamp(offset, begin_, end()) - begin_;
}

void TextWindow::append(std::string_view text) {
  bytes_.insert(bytes_.size() - kPadding, text);
  while (end() - marks_.back().offset >= kBytesBetweenMarks) {
    Mark mark = marks_.back();
    mark.advance(from(mark.offset).substr(0, kBytesBetweenMarks));
    marks_.push_back(mark);
  }
}

void TextWindow::release_before(Offset offset) {
  while (marks_.size() > 1 && marks_[1].offset <= offset) {
    marks_.pop_front();
  }
  bytes_.erase(0, index(marks_.front().offset));
  begin_ = marks_.front().offset;
}

TextWindow::Mark TextWindow::mark_at(Offset offset, Mark nearby) const {
  const std::size_t at = index(offset);
  const Mark& regular = marks_[at / kBytesBetweenMarks];
  Mark mark = nearby.offset > regular.offset && nearby.offset <= begin_ + at ? nearby : regular;
  mark.advance(from(mark.offset).substr(0, begin_ + at - mark.offset));
  return mark;
}

Location TextWindow::locate(Offset offset) const {
  const Mark mark = mark_at(offset, recent_);
  Location location;
  location.file = file_;
  location.line = mark.line;
  location.column = mark.column;
  set_excerpt(location, text(), index(offset));
  return location;
}

Offset TextWindow::tag_start(Offset offset) const {
  const std::string_view before = text().substr(0, index(offset));
  const std::size_t start =
      before.ends_with(';') ? before.find_last_of("&%") : find_last(before, '<');
  return start == std::string_view::npos ? offset : begin_ + start;
}

Location TextWindow::locate_tag(Offset offset) const {
  return locate(tag_start(offset));
}

std::pair<std::uint64_t, std::uint64_t> TextWindow::find(Offset offset) {
  constexpr std::size_t kALittle = 256;
  if (recent_.offset >= begin_ && offset - recent_.offset < kALittle && offset <= end()) {
    recent_.advance_a_little({&bytes_[recent_.offset - begin_], offset - recent_.offset});
  } else {
    recent_ = mark_at(offset, recent_);
  }
  return {recent_.line, recent_.column};
}

}  // namespace xfac::internal::xml
