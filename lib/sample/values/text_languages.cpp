#include "sample/values/text_languages.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "expression/normal_form.hpp"
#include "pattern/unicode.hpp"
#include "pattern/xsd_syntax.hpp"

namespace xfac::internal {
namespace {

SymbolSet xml_characters() {
  return SymbolSet(
      {{'\t', '\n'}, {'\r', '\r'}, {' ', 0xD7FF}, {0xE000, 0xFFFD}, {0x10000, kLastCodePoint}});
}

constexpr std::string_view kOneWord = R"([0-9A-Za-z+\-.:]+)";

// Exact for the string types. For the others, what all their forms have in common.
std::string_view built_in_pattern(const SimpleType& type) {
  switch (type.syntax) {
    case Syntax::integer:
      return R"([+\-]?[0-9]+)";
    case Syntax::language:
      return "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*";
    case Syntax::nmtoken:
      return R"(\c+)";
    case Syntax::name:
      return R"(\i\c*)";
    case Syntax::ncname:
      return R"([\i-[:]][\c-[:]]*)";
    case Syntax::year_month:
      return "-?P[0-9YM]+";
    case Syntax::day_time:
      return "-?P[0-9.DTHMS]+";
    case Syntax::any:
      break;
  }
  switch (type.primitive) {
    case Primitive::boolean:
      return "true|false|1|0";
    case Primitive::decimal:
      return R"([+\-]?([0-9]+(\.[0-9]*)?|\.[0-9]+))";
    case Primitive::single_float:
    case Primitive::double_float:
    case Primitive::duration:
      return kOneWord;
    default:
      return moment_form(type.primitive) ? kOneWord : "";
  }
}

// The keys have the values after normalization.
Term enumerated_texts(const Facet& enumeration) {
  Term choice = Term::group(TermKind::choice, {});
  for (std::size_t i = 0; i < enumeration.keys.size(); ++i) {
    const std::string_view text = text_in_key(enumeration.keys[i]);
    Term& word = choice.children.emplace_back();
    for (std::size_t at = 0; at < text.size();) {
      word.children.push_back(word_of(next_code_point(text, at)));
    }
  }
  return choice;
}

// `[a-z]+` with a length of at most 5 is `[a-z]{1,5}`, which neither says alone.
void apply_length(Term& pattern, const Bounds& length) {
  if (pattern.is_leaf()) {
    pattern.bounds.min = std::max(pattern.bounds.min, length.min);
    pattern.bounds.max =
        length.max && pattern.bounds.reaches(*length.max) ? length.max : pattern.bounds.max;
    pattern =
        pattern.bounds.reaches(pattern.bounds.min) ? pattern : Term::group(TermKind::choice, {});
  }
}

}  // namespace

Term any_text(Bounds length) {
  return Term::leaf(xml_characters(), std::move(length));
}

Bounds length_range(const SimpleType& type) {
  Bounds range = Bounds::star();
  for (const Facet* facet : type.facets) {
    const BigInt number = static_cast<std::int64_t>(facet->number);
    if (facet->kind == FacetKind::length || facet->kind == FacetKind::min_length) {
      range.min = std::max(range.min, number);
    }
    if ((facet->kind == FacetKind::length || facet->kind == FacetKind::max_length) &&
        range.reaches(number)) {
      range.max = number;
    }
  }
  return range;
}

bool is_text(const SimpleType& type) {
  return type.variety == Variety::atomic &&
         (type.primitive == Primitive::string || type.primitive == Primitive::uri);
}

std::vector<Term> text_languages(const SimpleType& type) {
  const Bounds length = is_text(type) ? length_range(type) : Bounds::star();
  std::vector<Term> languages;
  for (const Facet* facet : type.facets) {
    if (facet->kind == FacetKind::pattern ||
        (facet->kind == FacetKind::enumeration && is_text(type))) {
      languages.push_back(facet->kind == FacetKind::pattern ? facet->term
                                                            : enumerated_texts(*facet));
    }
  }
  if (type.variety == Variety::atomic && !built_in_pattern(type).empty()) {
    languages.push_back(parse_xsd_pattern(built_in_pattern(type), XsdVersion::v1_0, {}));
  }
  const SymbolSet possible = xml_characters();
  for (Term& language : languages) {
    for_each_term(language, [&](Term& part) { part.symbols = part.symbols & possible; });
    language = simplified(std::move(language));
    apply_length(language, length);
  }
  languages.push_back(any_text(length));
  return languages;
}

Inclusion compare_texts(const Term& narrow, const Term& wide, const Limits& limits) {
  constexpr std::uint64_t kShareOfBudget = 10;
  Comparison how{.limits = limits, .pick = readable_character};
  how.limits.search_steps /= kShareOfBudget;
  return check_inclusion({narrow}, {wide}, how);
}

std::optional<std::string> text_of(const Word& word) {
  if (length_of(word) > kLongestSample) {
    return std::nullopt;
  }
  std::string text;
  for_each_symbol(word, [&](Symbol symbol) { append_utf8(text, symbol); });
  return text;
}

}  // namespace xfac::internal
