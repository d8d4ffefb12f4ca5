// Looks at text eight bytes at a time, with the instructions that every processor has.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace xfac::internal::xml {

/// How many bytes a word has.
inline constexpr std::size_t kWordBytes = sizeof(std::uint64_t);

/// The word at `bytes`, with the first byte as its lowest.
inline std::uint64_t load_word(const void* bytes) {
  std::uint64_t word = 0;
  if constexpr (std::endian::native == std::endian::little) {
    std::memcpy(&word, bytes, kWordBytes);
  } else {
    for (std::size_t i = kWordBytes; i-- > 0;) {
      word = word << 8U | static_cast<const unsigned char*>(bytes)[i];
    }
  }
  return word;
}

/// How many of the first bytes of `text` are ASCII, and no control characters but for DEL. A word
/// must be readable at each of its bytes.
inline std::size_t count_printable_ascii(std::string_view text) {
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  for (std::size_t at = 0; at < text.size(); at += kWordBytes) {
    const std::uint64_t word = load_word(text.data() + at);
    // A byte below the space borrows, which spoils only the bytes after it.
    const std::uint64_t others = (word | (word - ' ' * kEachByte)) & 0x80 * kEachByte;
    if (others != 0) {
      return std::min(at + static_cast<std::size_t>(std::countr_zero(others)) / 8, text.size());
    }
  }
  return text.size();
}

}  // namespace xfac::internal::xml
