#include "xml/text_window.hpp"

#include <algorithm>
#include <cstring>

#include "base/text.hpp"

namespace xfac::internal::xml {
namespace {

constexpr std::size_t kBytesBetweenMarks = 4096;

// Counts in byte-sized sums over blocks of a fixed size, which compilers turn into vector code.
template <typename Predicate>
std::uint64_t count_bytes(std::string_view text, const Predicate& counts) {
  constexpr std::size_t kBlock = 128;
  std::uint64_t total = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    std::uint8_t sum = 0;
    for (std::size_t i = 0; i < kBlock; ++i) {
      sum = static_cast<std::uint8_t>(sum + (counts(text[i]) ? 1 : 0));
    }
    total += sum;
  }
  return total + static_cast<std::uint64_t>(std::ranges::count_if(text, counts));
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

// Those that no line feed follows.
std::uint64_t count_lone_returns(std::string_view text) {
  std::uint64_t count = 0;
  for (std::size_t at = text.find('\r'); at != std::string_view::npos;
       at = text.find('\r', at + 1)) {
    count += at + 1 == text.size() || text[at + 1] != '\n' ? 1U : 0U;
  }
  return count;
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

  const std::uint64_t ends =
      count_bytes(text, [](char c) { return c == '\n'; }) + count_lone_returns(text);
  line += ends - (after_return && text.front() == '\n' ? 1 : 0);
  const std::string_view tail = ends > 0 ? text.substr(last_line_start(text)) : text;
  column = (ends > 0 ? 1 : column) + count_bytes(tail, [](char c) { return !is_continuation(c); });
  after_return = text.back() == '\r';
  offset += text.size();
}

std::size_t TextWindow::index(Offset offset) const {
  return std::clamp(offset, begin_, end()) - begin_;
}

void TextWindow::append(std::string_view text) {
  text_ += text;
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
  text_.erase(0, index(marks_.front().offset));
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
  set_excerpt(location, text_, index(offset));
  return location;
}

Offset TextWindow::tag_start(Offset offset) const {
  const std::string_view before = std::string_view(text_).substr(0, index(offset));
  const std::size_t start =
      before.ends_with(';') ? before.find_last_of("&%") : find_last(before, '<');
  return start == std::string_view::npos ? offset : begin_ + start;
}

Location TextWindow::locate_tag(Offset offset) const {
  return locate(tag_start(offset));
}

std::pair<std::uint64_t, std::uint64_t> TextWindow::find_tag(Offset offset) {
  recent_ = mark_at(tag_start(offset), recent_);
  return {recent_.line, recent_.column};
}

}  // namespace xfac::internal::xml
