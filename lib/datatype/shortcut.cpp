// The facets of a type are folded into a few integers, each rounded to the safe side. With
// `minInclusive="0.01"`, say, the shortcut takes all numbers from 1 up, and leaves 0.5 to the full
// check. tests/datatype/shortcut_test.cpp holds the one to the other.
#include "datatype/shortcut.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>

#include "datatype/simple_type.hpp"
#include "value/usual_forms.hpp"

namespace xfac::internal {
namespace {

Shortcut::Kind shortcut_kind(const SimpleType& type) {
  using Kind = Shortcut::Kind;
  if (type.variety == Variety::list) {
    return type.summary.has_enumeration || type.summary.has_pattern ? Kind::none : Kind::list;
  }
  if (type.variety == Variety::union_of) {
    return type.facets.empty() ? Kind::union_of : Kind::none;
  }
  switch (type.primitive) {
    case Primitive::string:
      return Kind::string;
    case Primitive::uri:
      return Kind::uri;
    case Primitive::boolean:
      return Kind::boolean;
    case Primitive::decimal:
      return Kind::decimal;
    case Primitive::single_float:
    case Primitive::double_float:
      return std::ranges::any_of(type.facets, is_range, &Facet::kind) ? Kind::bounded_floating
                                                                      : Kind::floating;
    case Primitive::date:
      return Kind::date;
    case Primitive::date_time:
      return Kind::date_time;
    case Primitive::time:
      return Kind::time;
    default:
      return Kind::none;
  }
}

std::int64_t value_of_digits(std::string_view digits) {
  std::int64_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

// These three give the end of the safe range. `inwards` is 1 for a lower bound, -1 for an upper.

std::int64_t safe_end(const Decimal& bound, bool exclusive, int inwards) {
  constexpr std::int64_t kPastAllRanks = INT64_MAX / 2;
  const bool is_whole = bound.fraction.empty();
  const std::int64_t magnitude = bound.whole.size() > kMostUsualDigits
                                     ? kPastAllRanks
                                     : 2 * value_of_digits(bound.whole) + (is_whole ? 0 : 1);
  return (bound.negative ? -magnitude : magnitude) + (exclusive || !is_whole ? inwards : 0);
}

// Rounding takes no number past a whole one that the type has exactly.
std::optional<std::int64_t> safe_end(double bound, bool exclusive, int inwards) {
  constexpr double kLargestExact = 1U << 24U;
  const double lower = bound * inwards;
  const double whole = exclusive ? std::floor(lower) + 1 : std::ceil(lower);
  if (std::isnan(whole) || whole > kLargestExact) {
    return std::nullopt;
  }
  return 2 * static_cast<std::int64_t>(std::max(whole, -kLargestExact)) * inwards;
}

// Time zones make no difference where a whole month lies between two moments.
std::optional<std::int64_t> safe_end(const Moment& bound, int inwards) {
  if (bound.before_zero || bound.year.size() > 4) {
    return std::nullopt;
  }
  return value_of_digits(bound.year) * 12 + bound.month + std::int64_t{2} * inwards;
}

// These two return false for a facet that a shortcut can't check.

bool fold_bound(const Facet& facet, Shortcut& shortcut) {
  const int inwards = is_lower_bound(facet.kind) ? 1 : -1;
  std::optional<std::int64_t> end;
  if (const auto* decimal = std::get_if<Decimal>(&facet.bound.parsed)) {
    end = safe_end(*decimal, is_exclusive(facet.kind), inwards);
  } else if (const auto* number = std::get_if<double>(&facet.bound.parsed)) {
    end = safe_end(*number, is_exclusive(facet.kind), inwards);
  } else if (const auto* moment = std::get_if<Moment>(&facet.bound.parsed)) {
    end = shortcut.kind != Shortcut::Kind::time ? safe_end(*moment, inwards) : std::nullopt;
  }
  if (end && inwards > 0) {
    shortcut.least = std::max(shortcut.least, *end);
  } else if (end) {
    shortcut.most = std::min(shortcut.most, *end);
  }
  return end.has_value();
}

bool fold_facet(const Facet& facet, Shortcut& shortcut) {
  switch (facet.kind) {
    case FacetKind::total_digits:
      shortcut.most_digits = facet.number;
      return true;
    case FacetKind::fraction_digits:
      shortcut.most_fraction_digits = facet.number;
      return true;
    case FacetKind::enumeration:
      shortcut.enumeration = &facet;
      return true;
    case FacetKind::white_space:
    case FacetKind::pattern:
      return true;
    default:
      return is_length(facet.kind) || (is_range(facet.kind) && fold_bound(facet, shortcut));
  }
}

// A character is from one to four bytes, and collapsing white space only shortens a text.
void fold_lengths(const SimpleType& type, Shortcut& shortcut) {
  const FacetSummary& summary = type.summary;
  const std::uint64_t most = std::min<std::uint64_t>(summary.max_length, SIZE_MAX / 8);
  if (type.syntax != Syntax::any || summary.has_enumeration || summary.has_pattern ||
      summary.min_length > most ||
      (summary.min_length > 0 && type.white_space == WhiteSpace::collapse)) {
    return;
  }
  const std::uint64_t least = summary.min_length > 0 ? 4 * summary.min_length - 3 : 0;
  if (least <= most) {
    shortcut.least_size = static_cast<std::size_t>(least);
    shortcut.sizes = static_cast<std::size_t>(most - least + 1);
  }
}

}  // namespace

Shortcut shortcut_for(const SimpleType& type) {
  Shortcut shortcut;
  shortcut.kind = shortcut_kind(type);
  const auto fold = [&](const Facet* facet) { return fold_facet(*facet, shortcut); };
  if (!type.assertions.empty() || !std::ranges::all_of(type.facets, fold)) {
    return {};
  }
  if (shortcut.kind == Shortcut::Kind::string) {
    fold_lengths(type, shortcut);
  }
  if (type.syntax == Syntax::integer) {
    shortcut.most_fraction_digits = 0;
  }
  return shortcut;
}

}  // namespace xfac::internal
