#include "xml/scanner/classify.hpp"

#include "base/text.hpp"
#include "xml/words.hpp"

namespace xfac::internal::xml {
namespace {

// After the bits for the delimiters comes one for a byte that needs a closer look.
constexpr std::size_t kDoubtful = kDelimiters;

constexpr std::uint8_t classes_of(unsigned char byte) {
  const auto is_among = [byte](std::string_view set) {
    return set.find(static_cast<char>(byte)) != std::string_view::npos;
  };
  const std::array bits{
      is_among("<&]\r"),
      is_among("<&\"'") || byte < ' ',
      is_among(">/=") || byte <= ' ',
      byte > ' ',
      byte >= 0x80 || (byte < ' ' && !is_space(static_cast<char>(byte))),
  };
  unsigned classes = 0;
  for (std::size_t i = 0; i < bits.size(); ++i) {
    classes |= (bits[i] ? 1U : 0U) << i;
  }
  return static_cast<std::uint8_t>(classes);
}

constexpr auto kByteClasses = [] {
  std::array<std::uint8_t, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = classes_of(static_cast<unsigned char>(byte));
  }
  return table;
}();

// The bit `bit` of each byte of `word`. The product moves them all into the top byte.
std::uint8_t gather_bits(std::uint64_t word, std::size_t bit) {
  return static_cast<std::uint8_t>(((word >> bit) & 0x0101010101010101) * 0x0102040810204080 >>
                                   56U);
}

bool classify_portably(std::string_view text, Bitmaps bitmaps) {
  std::uint64_t seen = 0;
  for (std::size_t at = 0; at < text.size(); at += kWordBytes) {
    std::uint64_t classes = 0;
    for (std::size_t i = 0; i < kWordBytes; ++i) {
      classes |= std::uint64_t{kByteClasses[static_cast<unsigned char>(text[at + i])]} << (8 * i);
    }
    for (std::size_t delimiter = 0; delimiter < kDelimiters; ++delimiter) {
      bitmaps[delimiter][at / 8] = gather_bits(classes, delimiter);
    }
    seen |= classes;
  }
  const std::string_view before(text.data() - InstructionSet::kLookBehind,
                                InstructionSet::kLookBehind);
  for (const char c : before) {
    seen |= kByteClasses[static_cast<unsigned char>(c)];
  }
  return gather_bits(seen, kDoubtful) == 0;
}

}  // namespace

std::span<const InstructionSet> instruction_sets() {
  static const std::vector<InstructionSet> kSets = [] {
    std::vector<InstructionSet> sets = vector_instruction_sets();
    sets.push_back({"portable", classify_portably});
    return sets;
  }();
  return kSets;
}

}  // namespace xfac::internal::xml
