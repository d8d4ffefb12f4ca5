// The constraining facets (XSD Part 2, section 4.3).
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automaton/automaton.hpp"
#include "base/key_table.hpp"
#include "base/lazy.hpp"
#include "base/rule_id.hpp"
#include "datatype/spelling_index.hpp"
#include "value/value.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// The kinds of facet, in the order in which a value is checked: the lengths first, since they can
/// often be skipped together, and the patterns last, since they cost most.
enum class FacetKind : std::uint8_t {
  length,
  min_length,
  max_length,
  min_inclusive,
  min_exclusive,
  max_inclusive,
  max_exclusive,
  total_digits,
  fraction_digits,
  white_space,
  explicit_timezone,
  enumeration,
  pattern,
};

/// Whether `kind` is `length`, `minLength` or `maxLength`.
constexpr bool is_length(FacetKind kind) {
  return kind == FacetKind::length || kind == FacetKind::min_length ||
         kind == FacetKind::max_length;
}

/// Whether `kind` is `minInclusive` or `minExclusive`.
constexpr bool is_lower_bound(FacetKind kind) {
  return kind == FacetKind::min_inclusive || kind == FacetKind::min_exclusive;
}

/// Whether `kind` is `maxInclusive` or `maxExclusive`.
constexpr bool is_upper_bound(FacetKind kind) {
  return kind == FacetKind::max_inclusive || kind == FacetKind::max_exclusive;
}

/// Whether `kind` is one of the four bounds of an ordered type.
constexpr bool is_range(FacetKind kind) {
  return is_lower_bound(kind) || is_upper_bound(kind);
}

/// Whether `kind` is `minExclusive` or `maxExclusive`.
constexpr bool is_exclusive(FacetKind kind) {
  return kind == FacetKind::min_exclusive || kind == FacetKind::max_exclusive;
}

/// Whether `kind` is `totalDigits` or `fractionDigits`.
constexpr bool counts_digits(FacetKind kind) {
  return kind == FacetKind::total_digits || kind == FacetKind::fraction_digits;
}

/// Whether one restriction may have several elements of `kind`, of which a value must satisfy one.
constexpr bool has_alternatives(FacetKind kind) {
  return kind == FacetKind::enumeration || kind == FacetKind::pattern;
}

/// Whether a value that has `order` to the bound of the range facet `kind` satisfies it.
constexpr bool within_bound(FacetKind kind, std::partial_ordering order) {
  if (std::is_eq(order)) {
    return !is_exclusive(kind);
  }
  return is_lower_bound(kind) ? std::is_gt(order) : std::is_lt(order);
}

/// The local name of a facet's element.
std::string_view name_of(FacetKind kind);
/// The facet that an element's local name stands for.
std::optional<FacetKind> facet_named(std::string_view name);

/// The rule that a value breaks if it does not satisfy a facet of `kind`.
RuleId value_rule(FacetKind kind);
/// The rule that a restriction breaks if it gives a facet of `kind` a value that it can't have.
RuleId restriction_rule(FacetKind kind);

/// The values of the `whiteSpace` facet.
enum class WhiteSpace : std::uint8_t { preserve, replace, collapse };

/// The setting that the value of a `whiteSpace` facet names.
WhiteSpace white_space_named(std::string_view name);

/// Whether `first` leaves some white space as it is that `second` changes.
constexpr bool is_weaker(WhiteSpace first, WhiteSpace second) {
  return first != second && (first == WhiteSpace::preserve || second == WhiteSpace::collapse);
}

/// The facet elements of one kind in one restriction. Only the fields for its kind are set.
struct Facet {
  FacetKind kind = FacetKind::length;     ///< Says which of the other fields are used.
  const xml::Element* origin = nullptr;   ///< The first of the elements; null if built in.
  bool fixed = false;                     ///< Whether derived types must keep its value.
  std::string text;                       ///< The value as written, unless it has alternatives.
  std::uint64_t number = 0;               ///< Of a length or a count of digits.
  Value bound;                            ///< Of a range. It views `text`.
  std::vector<std::string> alternatives;  ///< Of an enumeration or a pattern, as text.
  KeyTable keys;                          ///< Of an enumeration: its values. See `append_key`.
  Lazy<SpellingIndex> spellings;          ///< Of an enumeration: for "did you mean".
  Term term;                              ///< Of a pattern: the choice of its alternatives.
  std::size_t pattern_number = 0;         ///< Of a pattern: its index among those of the schema.
  Lazy<Automaton> automaton;              ///< Of a pattern: made when a value first needs it.
  /// Where each of `alternatives` stands.
  std::vector<const xml::Element*> alternative_origins;
};

}  // namespace xfac::internal
