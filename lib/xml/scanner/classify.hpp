// The scanner's first stage: which bytes of a text may end a piece of syntax.
//
// The idea is that of simdjson's stage 1 (Langdale and Lemire, "Parsing gigabytes of JSON per
// second", 2019) and of Parabix (Cameron and others, 2008): test many bytes at once and keep one
// bit for each, so that the second stage jumps from one delimiter to the next.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace xfac::internal::xml {

/// The sets of bytes that the scanner looks for. A control character is a byte below the space.
enum class Delimiter : std::uint8_t {
  of_text,         ///< `<`, `&`, `]` and the carriage return.
  of_value,        ///< `<`, `&`, both quotes and the control characters.
  of_name,         ///< `>`, `/`, `=`, the space and the control characters.
  of_white_space,  ///< All but the space and the control characters.
};

/// How many of those sets there are.
inline constexpr std::size_t kDelimiters = 4;

/// For each `Delimiter`, a bit for each byte; the first byte has the lowest bit.
using Bitmaps = std::array<std::uint8_t*, kDelimiters>;

/// One way to classify text.
struct InstructionSet {
  /// The size of the text must be a multiple of this.
  static constexpr std::size_t kBlockSize = 64;
  /// How many bytes before the text are read, for a character that begins there.
  static constexpr std::size_t kLookBehind = 3;

  std::string_view name;  ///< As the processor's makers call it.
  /// Fills `bitmaps`, and may spoil the eight bytes after each. True only if `text` is UTF-8 with
  /// none but the characters of XML 1.0, apart from a character that its end cuts short.
  bool (*classify)(std::string_view text, Bitmaps bitmaps);
};

/// Those that this processor has, the fastest first. The last one is plain C++.
std::span<const InstructionSet> instruction_sets();

/// All but that last one.
std::vector<InstructionSet> vector_instruction_sets();

}  // namespace xfac::internal::xml
