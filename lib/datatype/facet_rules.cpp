#include "datatype/facet_rules.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"
#include "datatype/facet_rule_ids.hpp"

namespace xfac::internal {
namespace {

using Finding = std::optional<Diagnostic>;

Diagnostic conflict(const Facet& facet, const Facet& other, RuleId rule,
                    std::string_view relation) {
  Diagnostic error =
      error_at(*facet.origin, rule,
               fmt::format("{} {} {} {} {}", name_of(facet.kind), clipped(facet.text), relation,
                           name_of(other.kind), clipped(other.text)));
  relate(error, other.origin, "the other facet");
  return error;
}

Diagnostic loosens(const Facet& facet, const Facet& inherited) {
  return conflict(facet, inherited, rule_ids_of(facet.kind).restriction,
                  "goes beyond the base type's");
}

std::partial_ordering order_of(const Facet& left, const Facet& right) {
  if (is_range(left.kind)) {
    return compare(left.bound, right.bound);
  }
  const bool named =
      left.kind == FacetKind::white_space || left.kind == FacetKind::explicit_timezone;
  return named ? left.text <=> right.text : left.number <=> right.number;
}

// Against the base's facet of the same kind.
Finding check_narrows(const Facet& facet, const SimpleType& base) {
  const Facet* inherited = base.facet(facet.kind);
  if (inherited == nullptr || std::is_eq(order_of(facet, *inherited))) {
    return std::nullopt;
  }
  if (inherited->fixed) {
    return conflict(facet, *inherited, rule_ids_of(facet.kind).restriction,
                    "changes the base type's fixed");
  }
  const bool narrows = facet.kind == FacetKind::min_length ? facet.number > inherited->number
                       : facet.kind == FacetKind::explicit_timezone
                           ? inherited->text == "optional"
                           : facet.kind != FacetKind::length && facet.number <= inherited->number;
  return narrows ? Finding() : loosens(facet, *inherited);
}

Finding check_white_space(const Facet& facet, const SimpleType& base) {
  if (white_space_named(facet.text) >= base.white_space) {
    return std::nullopt;
  }
  return error_at(
      *facet.origin, "whiteSpace-valid-restriction",
      fmt::format("whiteSpace {} is weaker than that of {}", facet.text, describe(base)));
}

Finding check_at_most(const Facet& facet, const Facet* low, const Facet* high, RuleId rule) {
  if (low == nullptr || high == nullptr || (&facet != low && &facet != high) ||
      low->number <= high->number) {
    return std::nullopt;
  }
  return conflict(facet, &facet == low ? *high : *low, rule,
                  &facet == low ? "is above" : "is below");
}

Finding check_lengths(const Facet& facet, const SimpleType& type, const SimpleType& base) {
  const Facet* exact = type.facet(FacetKind::length);
  const Facet* least = type.facet(FacetKind::min_length);
  const Facet* most = type.facet(FacetKind::max_length);
  const Facet* inherited = base.facet(facet.kind);
  // Beside a length, the other two may only stay as they were.
  if (exact != nullptr && &facet != exact &&
      (inherited == nullptr || inherited->number != facet.number)) {
    return conflict(facet, *exact, "length-minLength-maxLength", "cannot stand with");
  }
  Finding error = check_at_most(facet, least, exact, "length-minLength-maxLength");
  error = error ? error : check_at_most(facet, exact, most, "length-minLength-maxLength");
  return error ? error
               : check_at_most(facet, least, most, "minLength-less-than-equal-to-maxLength");
}

RuleId order_rule(const Facet& lower, const Facet& upper) {
  if (is_exclusive(lower.kind)) {
    return is_exclusive(upper.kind) ? RuleId("minExclusive-less-than-equal-to-maxExclusive")
                                    : RuleId("minExclusive-less-than-maxInclusive");
  }
  return is_exclusive(upper.kind) ? RuleId("minInclusive-less-than-maxExclusive")
                                  : RuleId("minInclusive-less-than-equal-to-maxInclusive");
}

Finding check_against_bound(const Facet& facet, const Facet& other, bool inherited) {
  const bool lower = is_lower_bound(facet.kind);
  const auto inwards = lower ? order_of(facet, other) : order_of(other, facet);
  if (lower == is_lower_bound(other.kind)) {
    if (!inherited) {
      return conflict(
          facet, other,
          lower ? RuleId("minInclusive-minExclusive") : RuleId("maxInclusive-maxExclusive"),
          "cannot stand with");
    }
    const bool may_equal = is_exclusive(facet.kind) || !is_exclusive(other.kind);
    const bool within =
        std::is_gt(inwards) || (may_equal && (std::is_eq(inwards) || facet.text == other.text));
    return within ? Finding() : loosens(facet, other);
  }
  const bool may_equal = is_exclusive(facet.kind) == is_exclusive(other.kind) &&
                         !(inherited && is_exclusive(other.kind));
  if (!std::is_gt(inwards) && (may_equal || !std::is_eq(inwards))) {
    return std::nullopt;
  }
  return conflict(facet, other, lower ? order_rule(facet, other) : order_rule(other, facet),
                  "leaves no value with");
}

Finding check_range(const Facet& facet, const SimpleType& type, const SimpleType& base) {
  for (const SimpleType* owner : {&base, &type}) {
    for (const Facet* other : owner->facets) {
      if (other == &facet || !is_range(other->kind)) {
        continue;
      }
      if (auto error = check_against_bound(facet, *other, other == base.facet(other->kind))) {
        return error;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

WhiteSpace white_space_named(std::string_view name) {
  return name == "collapse"  ? WhiteSpace::collapse
         : name == "replace" ? WhiteSpace::replace
                             : WhiteSpace::preserve;
}

bool applies_to(FacetKind kind, const SimpleType& base) {
  const Primitive primitive = base.primitive;
  if (base.is_special) {
    return false;
  }
  if (base.variety == Variety::union_of) {
    return kind >= FacetKind::enumeration;
  }
  if (kind == FacetKind::pattern || kind == FacetKind::white_space) {
    return true;
  }
  if (base.variety == Variety::list) {
    return kind <= FacetKind::max_length || kind == FacetKind::enumeration;
  }
  const bool ordered = primitive >= Primitive::decimal && primitive <= Primitive::month;
  if (kind <= FacetKind::max_exclusive) {
    return is_range(kind) ? ordered : !ordered && primitive != Primitive::boolean;
  }
  if (kind == FacetKind::explicit_timezone) {
    return moment_form(primitive).has_value();
  }
  return kind == FacetKind::enumeration ? primitive != Primitive::boolean
                                        : primitive == Primitive::decimal;
}

std::optional<Diagnostic> check_facet(const Facet& facet, const SimpleType& type,
                                      const SimpleType& base) {
  if (facet.kind >= FacetKind::enumeration) {
    return std::nullopt;
  }
  if (auto error = check_narrows(facet, base)) {
    return error;
  }
  if (facet.kind <= FacetKind::max_length) {
    return check_lengths(facet, type, base);
  }
  if (is_range(facet.kind)) {
    return check_range(facet, type, base);
  }
  if (facet.kind == FacetKind::white_space) {
    return check_white_space(facet, base);
  }
  return check_at_most(facet, type.facet(FacetKind::fraction_digits),
                       type.facet(FacetKind::total_digits), "fractionDigits-totalDigits");
}

}  // namespace xfac::internal
