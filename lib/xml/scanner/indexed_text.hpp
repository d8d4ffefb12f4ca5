// The text that the scanner has yet to read, with its characters checked and its delimiters marked.
#pragma once

#include <bit>
#include <string_view>
#include <vector>

#include "xml/scanner/classify.hpp"
#include "xml/text_supply.hpp"
#include "xml/words.hpp"

namespace xfac::internal::xml {

/// A stretch of a window's text, made only of characters that XML allows. The byte after it can be
/// read, and is neither white space nor a character of markup.
class IndexedText {
 public:
  /// `instruction_set` must outlive this.
  explicit IndexedText(const InstructionSet& instruction_set) : instruction_set_(instruction_set) {}

  /// Takes the text from `begin` to the first bad character, or to the last whole one. It is valid
  /// until the window changes.
  void build(const TextSupply& supply, Offset begin);

  /// The characters.
  std::string_view text() const { return text_; }
  /// The place in the document of `text()[at]`.
  Offset offset(std::size_t at) const { return begin_ + at; }
  /// Whether no more text will follow, for the document ends or a bad character comes next.
  bool is_final() const { return is_final_; }

  /// The first `delimiter` from `at` on, or else the size of the text.
  std::size_t next(Delimiter delimiter, std::size_t at) const {
    const std::uint8_t* const bitmap = bitmaps_[static_cast<std::size_t>(delimiter)];
    std::uint64_t bits = load_word(bitmap + at / 8) >> (at % 8);
    while (bits == 0)
      [[unlikely]] {
        at = (at / 8 + kWordBytes) * 8;
        bits = load_word(bitmap + at / 8);
      }
    return at + static_cast<unsigned>(std::countr_zero(bits));
  }

 private:
  bool classify();
  bool classify_copy(std::size_t at);
  Bitmaps bitmaps_from(std::size_t at) const;

  const InstructionSet& instruction_set_;
  std::string_view text_;
  Offset begin_ = 0;
  bool is_final_ = false;
  Bitmaps bitmaps_{};
  std::vector<std::uint8_t> bits_;
};

}  // namespace xfac::internal::xml
