#include "pattern/unicode.hpp"

#include <unicode/uchar.h>
#include <unicode/uset.h>

#include <algorithm>
#include <string>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

// Takes the strings out of `set`, and returns the characters.
SymbolSet from_icu(USet* set) {
  uset_removeAllStrings(set);
  std::vector<SymbolRange> ranges;
  for (std::int32_t i = 0; i < uset_getItemCount(set); ++i) {
    UChar32 first = 0;
    UChar32 last = 0;
    UErrorCode status = U_ZERO_ERROR;
    uset_getItem(set, i, &first, &last, nullptr, 0, &status);
    ranges.push_back({static_cast<Symbol>(first), static_cast<Symbol>(last)});
  }
  return SymbolSet(std::move(ranges));
}

icu::LocalUSetPointer owned(USet* set) {
  if (set == nullptr) {
    throw std::bad_alloc();
  }
  return icu::LocalUSetPointer(set);
}

// Code points in a row that have the same general category.
struct CategoryRun {
  SymbolRange range;
  std::uint32_t mask;
};

// ICU's own sets would look up thousands of code points for each set. This walks ICU's table
// once, the first time that a pattern names a category.
const std::vector<CategoryRun>& category_runs() {
  static const std::vector<CategoryRun> kRuns = [] {
    std::vector<CategoryRun> runs;
    const auto add = [](const void* context, UChar32 start, UChar32 end, UCharCategory category) {
      const SymbolRange range{static_cast<Symbol>(start), static_cast<Symbol>(end - 1)};
      (*static_cast<std::vector<CategoryRun>* const*>(context))
          ->push_back({range, U_MASK(category)});
      return UBool{1};
    };
    std::vector<CategoryRun>* const target = &runs;
    u_enumCharTypes(add, &target);
    return runs;
  }();
  return kRuns;
}

SymbolSet in_categories(std::uint32_t mask) {
  std::vector<SymbolRange> ranges;
  for (const CategoryRun& run : category_runs()) {
    if ((run.mask & mask) != 0) {
      ranges.push_back(run.range);
    }
  }
  return SymbolSet(std::move(ranges));
}

// A block is one range, which begins and ends at a multiple of 16.
SymbolSet in_block(std::int32_t block) {
  constexpr Symbol kStep = 16;
  const auto is_inside = [block](Symbol code) {
    return code <= kLastCodePoint && ublock_getCode(static_cast<UChar32>(code)) == block;
  };
  Symbol first = 0;
  while (first <= kLastCodePoint && !is_inside(first)) {
    first += kStep;
  }
  Symbol end = first;
  while (is_inside(end)) {
    end += kStep;
  }
  return first == end ? SymbolSet() : SymbolSet(first, end - 1);
}

// These two are most of the escapes in real schemas.
const SymbolSet& decimal_digits() {
  static const SymbolSet kDigits = in_categories(U_GC_ND_MASK);
  return kDigits;
}

const SymbolSet& word_characters() {
  static const SymbolSet kWord = in_categories(~(U_GC_P_MASK | U_GC_Z_MASK | U_GC_C_MASK));
  return kWord;
}

SymbolSet from_ranges(std::span<const CodeRange> codes) {
  std::vector<SymbolRange> ranges;
  for (const CodeRange range : codes) {
    ranges.push_back({range.first, range.last});
  }
  return SymbolSet(std::move(ranges));
}

// ICU has the words of a block's name, as in "Latin_Extended_A", but not how Unicode joins them.
std::string block_name(std::int32_t block) {
  const char* const icu_name = u_getPropertyValueName(UCHAR_BLOCK, block, U_LONG_PROPERTY_NAME);
  std::string spaced = icu_name != nullptr ? icu_name : "";
  std::ranges::replace(spaced, '_', ' ');
  std::string name;
  std::string_view previous;
  for (const std::string_view word : split_words(spaced)) {
    const bool is_lettered = word.size() == 1 && previous != "Extension" && previous != "Linear";
    name += is_lettered || previous == "Phags" || previous == "Cypro" ? "-" : "";
    name +=
        word == "And" || word == "For" || previous == "Phags" ? lowercase(word) : std::string(word);
    previous = word;
  }
  return name;
}

// ICU takes abbreviations, and ignores case, spaces, hyphens and underscores.
std::int32_t loosely_named(UProperty property, std::string_view name) {
  return u_getPropertyValueEnum(property, std::string(name).c_str());
}

std::optional<std::string> closest_block(std::string_view written) {
  std::vector<std::string> names;
  for (std::int32_t block = 1; block <= u_getIntPropertyMaxValue(UCHAR_BLOCK); ++block) {
    names.push_back("Is" + block_name(block));
  }
  const auto index = closest(written, names);
  return index ? std::optional(names[*index]) : std::nullopt;
}

}  // namespace

SymbolSet all_characters() {
  return {0, kLastCodePoint};
}

SymbolSet characters(std::string_view members) {
  std::vector<SymbolRange> ranges;
  for (const char member : members) {
    ranges.push_back({static_cast<Symbol>(member), static_cast<Symbol>(member)});
  }
  return SymbolSet(std::move(ranges));
}

std::optional<SymbolSet> unicode_category(std::string_view name) {
  const auto mask = loosely_named(UCHAR_GENERAL_CATEGORY_MASK, name);
  // ICU also takes long names and any case, and knows two categories that XSD doesn't.
  if (mask == UCHAR_INVALID_CODE || name == "LC" || name == "Cs" ||
      name != u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, mask, U_SHORT_PROPERTY_NAME)) {
    return std::nullopt;
  }
  return in_categories(static_cast<std::uint32_t>(mask));
}

std::optional<SymbolSet> unicode_block(std::string_view name) {
  if (name == "PrivateUse") {  // Three blocks had this name in Unicode 3.1.
    return SymbolSet({{0xE000, 0xF8FF}, {0xF0000, 0xFFFFD}, {0x100000, 0x10FFFD}});
  }
  const std::int32_t block = loosely_named(UCHAR_BLOCK, name);
  const bool renamed_since =
      name == "Greek" || name == "CombiningMarksforSymbols" || name == "CyrillicSupplementary";
  if (block <= UBLOCK_NO_BLOCK || (!renamed_since && name != block_name(block))) {
    return std::nullopt;
  }
  return in_block(block);
}

std::optional<std::string> intended_property(std::string_view written) {
  const std::string prefix = lowercase(written.substr(0, 2));
  const std::string_view bare = prefix == "is" || prefix == "in" ? written.substr(2) : written;
  for (const std::string_view name : {written, bare}) {
    if (const auto mask = loosely_named(UCHAR_GENERAL_CATEGORY_MASK, name);
        mask != UCHAR_INVALID_CODE) {
      const std::string category =
          u_getPropertyValueName(UCHAR_GENERAL_CATEGORY_MASK, mask, U_SHORT_PROPERTY_NAME);
      return unicode_category(category) ? std::optional(category) : std::nullopt;
    }
    if (const auto block = loosely_named(UCHAR_BLOCK, name); block > UBLOCK_NO_BLOCK) {
      return "Is" + block_name(block);
    }
  }
  return closest_block(written);
}

std::optional<SymbolSet> posix_class(std::string_view name) {
  const auto known =
      split_words("alnum alpha blank cntrl digit graph lower print punct space upper xdigit");
  if (std::ranges::find(known, name) == known.end()) {
    return std::nullopt;
  }
  if (name == "digit" || name == "xdigit") {
    return characters(name == "digit" ? "0123456789" : "0123456789abcdefABCDEF");
  }
  UErrorCode status = U_ZERO_ERROR;
  const std::u16string pattern = u"[[:" + std::u16string(name.begin(), name.end()) + u":]]";
  const SymbolSet set = from_icu(owned(uset_openPattern(pattern.c_str(), -1, &status)).getAlias());
  return name == "punct" ? set | characters("$+<=>^`|~") : set;
}

std::optional<SymbolSet> class_escape(char32_t letter) {
  if (letter >= 'A' && letter <= 'Z') {
    const auto opposite = class_escape(letter - 'A' + 'a');
    return opposite ? std::optional(all_characters() - *opposite) : std::nullopt;
  }
  switch (letter) {
    case 'd':
      return decimal_digits();
    case 's':
      return characters(" \t\n\r");
    case 'w':
      return word_characters();
    case 'i':
      return from_ranges(name_start_characters());
    case 'c':
      return from_ranges(name_start_characters()) | from_ranges(name_rest_characters());
    default:
      return std::nullopt;
  }
}

bool is_word_character(Symbol symbol) {
  return symbol == '_' ||
         (symbol <= kLastCodePoint &&
          u_hasBinaryProperty(static_cast<UChar32>(symbol), UCHAR_POSIX_ALNUM) != 0);
}

SymbolSet with_other_cases(const SymbolSet& set) {
  const icu::LocalUSetPointer cased = owned(uset_openEmpty());
  const SymbolSet valid = set & all_characters();
  for (const SymbolRange range : valid.ranges()) {
    uset_addRange(cased.getAlias(), static_cast<UChar32>(range.first),
                  static_cast<UChar32>(range.last));
  }
  uset_closeOver(cased.getAlias(), USET_CASE_INSENSITIVE);
  return set | from_icu(cased.getAlias());
}

Symbol readable_character(const SymbolSet& set) {
  for (const SymbolSet& preferred :
       {SymbolSet('a', 'z'), SymbolSet('A', 'Z'), SymbolSet('1', '9'), SymbolSet('!', '~'),
        SymbolSet(0xA1, 0xD7FF), SymbolSet(' ')}) {
    if (set.meets(preferred)) {
      return (set & preferred).front();
    }
  }
  return set.front();
}

}  // namespace xfac::internal
