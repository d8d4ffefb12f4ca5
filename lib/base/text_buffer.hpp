// A buffer for text that is filled and emptied millions of times.
#pragma once

#include <cstring>
#include <string_view>
#include <vector>

namespace xfac::internal {

/// Like a `std::string`, but appending is inline and writes no terminator.
class TextBuffer {
 public:
  /// All since the last `truncate`, until the next change.
  std::string_view view() const { return {bytes_.data(), size_}; }
  /// How long it is.
  std::size_t size() const { return size_; }
  /// Shortens it to `size`, and keeps the memory.
  void truncate(std::size_t size = 0) { size_ = size; }

  /// Adds to the end.
  void operator+=(std::string_view text) {
    char* const end = extend(text.size());
    if (!text.empty()) {
      std::memcpy(end, text.data(), text.size());
    }
  }
  /// Adds to the end.
  void operator+=(char c) { *extend(1) = c; }

 private:
  char* extend(std::size_t more) {
    if (bytes_.size() - size_ < more) [[unlikely]] {
      bytes_.resize(size_ + more + std::min(size_ + kSpare, kMostSpare));
    }
    size_ += more;
    return bytes_.data() + size_ - more;
  }

  static constexpr std::size_t kSpare = 64;
  static constexpr std::size_t kMostSpare = 1U << 16U;  // The vector itself grows by doubling.

  std::vector<char> bytes_;
  std::size_t size_ = 0;
};

}  // namespace xfac::internal
