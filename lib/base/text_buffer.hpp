// A buffer for text that is filled and emptied millions of times.
#pragma once

#include <cstring>
#include <string_view>
#include <vector>

namespace xfac::internal {

/// Copies `text` to `to`. A short one takes two moves that may overlap, and no call.
inline void copy_text(std::string_view text, char* to) {
  const char* const from = text.data();
  const std::size_t size = text.size();
  if (size > 16) {
    std::memcpy(to, from, size);
  } else if (size >= 8) {
    std::memcpy(to, from, 8);
    std::memcpy(to + size - 8, from + size - 8, 8);
  } else if (size >= 4) {
    std::memcpy(to, from, 4);
    std::memcpy(to + size - 4, from + size - 4, 4);
  } else if (size > 0) {
    to[0] = from[0];
    to[size / 2] = from[size / 2];
    to[size - 1] = from[size - 1];
  }
}

/// Like a `std::string`, but appending is inline and writes no terminator.
class TextBuffer {
 public:
  /// All since the last `truncate`, until the next change.
  std::string_view view() const { return {bytes_.data(), size_}; }
  /// How long it is.
  std::size_t size() const { return size_; }
  /// Shortens it to `size`, and keeps the memory.
  void truncate(std::size_t size = 0) { size_ = size; }

  /// Replaces all by `text`.
  void assign(std::string_view text) {
    truncate();
    *this += text;
  }
  /// Adds to the end.
  void operator+=(std::string_view text) { copy_text(text, extend(text.size())); }
  /// Adds to the end.
  void operator+=(char c) { *extend(1) = c; }

 private:
  char* extend(std::size_t more) {
    if (bytes_.size() - size_ < more) [[unlikely]] {
      grow(more);
    }
    size_ += more;
    return bytes_.data() + size_ - more;
  }

  [[gnu::noinline]] void grow(std::size_t more) {
    bytes_.resize(size_ + more + std::min(size_ + kSpare, kMostSpare));
  }

  static constexpr std::size_t kSpare = 64;
  static constexpr std::size_t kMostSpare = 1U << 16U;  // The vector itself grows by doubling.

  std::vector<char> bytes_;
  std::size_t size_ = 0;
};

}  // namespace xfac::internal
