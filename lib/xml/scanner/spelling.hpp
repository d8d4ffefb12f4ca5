// Compares and finds names as they are written, a word at a time.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "xml/words.hpp"

namespace xfac::internal::xml {

/// A name's bytes, with the first and the last word at hand. Up to sixteen bytes these say it all.
class Spelling {
 public:
  /// One that no text has.
  Spelling() = default;
  /// A word must be readable at the start of `name`, however short that is.
  explicit Spelling(std::string_view name)
      : mask_(kMasks[std::min(name.size(), kWordBytes)]),
        last_at_(std::max(name.size(), kWordBytes) - kWordBytes),
        first_(load_word(name.data()) & mask_),
        last_(load_word(name.data() + last_at_) & mask_),
        text_(name) {}

  /// The bytes.
  std::string_view text() const { return text_; }

  /// Whether they stand at `bytes`, where as many and at least a word must be readable.
  bool is_at(const char* bytes) const {
    const std::uint64_t differences =
        (load_word(bytes) ^ first_) | (load_word(bytes + last_at_) ^ last_);
    return (differences & mask_) == 0 && has_same_middle(bytes);
  }

  /// Whether the bytes are the same.
  bool operator==(const Spelling& other) const {
    return first_ == other.first_ && last_ == other.last_ && text_.size() == other.text_.size() &&
           other.has_same_middle(text_.data());
  }

  /// A number whose high bits depend on all of the bytes.
  std::uint64_t hash() const {
    constexpr std::uint64_t kOdd = 0x9E3779B97F4A7C15;
    constexpr std::uint64_t kOtherOdd = 0xD6E8FEB86659FD93;
    std::uint64_t sum = first_ * kOdd + last_ * kOtherOdd;
    for (std::size_t at = kWordBytes; at < last_at_; at += kWordBytes) {
      sum = (sum + load_word(text_.data() + at)) * kOdd;
    }
    return sum;
  }

 private:
  // For each count of bytes, a word with that many set.
  static constexpr std::array<std::uint64_t, kWordBytes + 1> kMasks{
      0,         0xFF, 0xFFFF, 0xFFFFFF, 0xFFFFFFFF, 0xFFFFFFFFFF, 0xFFFFFFFFFFFF, 0xFFFFFFFFFFFFFF,
      UINT64_MAX};

  bool has_same_middle(const char* bytes) const {
    for (std::size_t at = kWordBytes; at < last_at_; at += kWordBytes) {
      if (load_word(bytes + at) != load_word(text_.data() + at)) {
        return false;
      }
    }
    return true;
  }

  std::uint64_t mask_ = UINT64_MAX;
  std::size_t last_at_ = 0;
  std::uint64_t first_ = UINT64_MAX;  // No UTF-8 has the byte 0xFF.
  std::uint64_t last_ = UINT64_MAX;
  std::string_view text_;
};

}  // namespace xfac::internal::xml
