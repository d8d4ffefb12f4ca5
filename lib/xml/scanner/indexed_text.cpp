#include "xml/scanner/indexed_text.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "xml/syntax_error.hpp"

namespace xfac::internal::xml {
namespace {

// `text` without a last character whose first byte promises more bytes than there are.
std::string_view whole_characters(std::string_view text) {
  for (std::size_t back = 1; back <= std::min(text.size(), InstructionSet::kLookBehind); ++back) {
    const char byte = text[text.size() - back];
    if (!is_continuation(byte)) {
      const int promised = std::countl_one(static_cast<unsigned char>(byte));
      return text.substr(0, text.size() - (static_cast<std::size_t>(promised) > back ? back : 0));
    }
  }
  return text;
}

// XML 1.1 restricts DEL, and characters whose first byte is C2.
bool may_have_restricted_character(std::string_view text) {
  return text.find('\x7F') != std::string_view::npos || text.find('\xC2') != std::string_view::npos;
}

// Where the first byte is that begins no character of XML, or else the size of `text`.
std::size_t first_bad_character(std::string_view text, bool is_xml_1_1) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t code = next_code_point(text, at);
    if (code == kBadByte || !is_xml_character(code) || (is_xml_1_1 && is_restricted_in_1_1(code))) {
      return start;
    }
  }
  return text.size();
}

}  // namespace

void IndexedText::build(const TextSupply& supply, Offset begin) {
  begin_ = begin;
  text_ = whole_characters(supply.window().from(begin));
  is_final_ = supply.is_complete();

  const std::size_t bitmap_size = (text_.size() + InstructionSet::kBlockSize) / 8 + kWordBytes;
  bits_.resize(std::max(bits_.size(), kDelimiters * bitmap_size));
  for (std::size_t delimiter = 0; delimiter < kDelimiters; ++delimiter) {
    bitmaps_[delimiter] = &bits_[delimiter * bitmap_size];
  }

  const bool is_xml_1_1 = supply.decoder().is_xml_1_1();
  if (!classify() || (is_xml_1_1 && may_have_restricted_character(text_))) {
    const std::size_t good = first_bad_character(text_, is_xml_1_1);
    is_final_ = is_final_ || good < text_.size();
    text_ = text_.substr(0, good);
  }
  for (std::uint8_t* const bitmap : bitmaps_) {  // Every search stops at the end.
    bitmap[text_.size() / 8] |= static_cast<std::uint8_t>(1U << (text_.size() % 8));
  }
}

// Nothing may be read before the first block or after the last, so those two are copied.
bool IndexedText::classify() {
  constexpr std::size_t kBlock = InstructionSet::kBlockSize;
  const std::size_t last = text_.size() / kBlock * kBlock;
  bool is_good = classify_copy(0);
  if (last > kBlock) {
    is_good &= instruction_set_.classify(text_.substr(kBlock, last - kBlock), bitmaps_from(kBlock));
  }
  if (last > 0) {
    is_good &= classify_copy(last);
  }
  return is_good;
}

bool IndexedText::classify_copy(std::size_t at) {
  std::array<char, InstructionSet::kLookBehind + InstructionSet::kBlockSize> copy{};
  copy.fill(' ');
  char* const block = &copy[InstructionSet::kLookBehind];
  const std::size_t behind = std::min(at, InstructionSet::kLookBehind);
  text_.copy(block - behind, behind + InstructionSet::kBlockSize, at - behind);
  return instruction_set_.classify({block, InstructionSet::kBlockSize}, bitmaps_from(at));
}

Bitmaps IndexedText::bitmaps_from(std::size_t at) const {
  Bitmaps bitmaps = bitmaps_;
  for (std::uint8_t*& bitmap : bitmaps) {
    bitmap += at / 8;
  }
  return bitmaps;
}

}  // namespace xfac::internal::xml
