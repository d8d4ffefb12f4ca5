#include "datatype/facet_rules.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"

namespace xfac::internal {
namespace {

bool is_floating_point(Primitive primitive) {
  return primitive == Primitive::single_float || primitive == Primitive::double_float;
}

bool is_ordered(Primitive primitive) {
  return primitive == Primitive::decimal || is_floating_point(primitive) ||
         primitive == Primitive::duration || moment_form(primitive).has_value();
}

// The table in Part 2, section 4.1.5.
bool applies_to(FacetKind kind, const SimpleType& base) {
  if (base.is_special) {
    return false;
  }
  if (base.variety == Variety::union_of) {
    return has_alternatives(kind);
  }
  if (kind == FacetKind::pattern || kind == FacetKind::white_space) {
    return true;
  }
  if (base.variety == Variety::list) {
    return is_length(kind) || kind == FacetKind::enumeration;
  }
  if (is_length(kind)) {
    return !is_ordered(base.primitive) && base.primitive != Primitive::boolean;
  }
  if (is_range(kind)) {
    return is_ordered(base.primitive);
  }
  if (counts_digits(kind)) {
    return base.primitive == Primitive::decimal;
  }
  if (kind == FacetKind::explicit_timezone) {
    return moment_form(base.primitive).has_value();
  }
  return base.primitive != Primitive::boolean;
}

// What the author may have wanted of a facet that doesn't apply.
std::string instead_of(FacetKind kind, const SimpleType& base) {
  if (base.is_special) {
    return "restrict a more definite type, such as xs:string";
  }
  if (base.variety == Variety::union_of) {
    return "a union takes only pattern and enumeration; put other facets on its members";
  }
  if (base.variety == Variety::list) {
    return "the facets of a list are about the whole list; put this one on the item type";
  }
  if (base.primitive == Primitive::boolean) {
    return "to allow only some of true, false, 1 and 0, use a pattern";
  }
  if (is_length(kind)) {
    return base.primitive == Primitive::decimal
               ? "limit the digits with totalDigits, or the value with minInclusive and "
                 "maxInclusive"
               : "limit the value with minInclusive and maxInclusive, or its text with a pattern";
  }
  if (counts_digits(kind) && is_floating_point(base.primitive)) {
    return "only xs:decimal and the integer types count digits; restrict one of those";
  }
  return base.primitive == Primitive::string && kind != FacetKind::explicit_timezone
             ? "limit a string's length with minLength and maxLength; for a number, restrict "
               "xs:decimal or xs:integer"
             : "";
}

Diagnostic conflict(const Facet& facet, const Facet& other, RuleId rule,
                    std::string_view relation) {
  Diagnostic error =
      error_at(*facet.origin, rule,
               fmt::format("{} {} {} {} {}", name_of(facet.kind), clipped(facet.text), relation,
                           name_of(other.kind), clipped(other.text)));
  relate(error, other.origin, "the other facet");
  return error;
}

// Greater if the bound of `facet` lies further into the range than that of `other`.
std::partial_ordering inwards(const Facet& facet, const Facet& other) {
  return is_lower_bound(facet.kind) ? compare(facet.bound, other.bound)
                                    : compare(other.bound, facet.bound);
}

bool limit_the_same(FacetKind first, FacetKind second) {
  return first == second || (is_lower_bound(first) && is_lower_bound(second)) ||
         (is_upper_bound(first) && is_upper_bound(second));
}

// Greater if `facet` admits fewer values than `other`, which limits the same thing.
std::partial_ordering strictness(const Facet& facet, const Facet& other) {
  if (is_range(facet.kind)) {
    // By their text, since NaN is not equal to itself.
    const bool same_bound = facet.text == other.text || std::is_eq(inwards(facet, other));
    return same_bound ? is_exclusive(facet.kind) <=> is_exclusive(other.kind)
                      : inwards(facet, other);
  }
  switch (facet.kind) {
    case FacetKind::length:
      return facet.number == other.number ? std::partial_ordering::equivalent
                                          : std::partial_ordering::unordered;
    case FacetKind::min_length:
      return facet.number <=> other.number;
    case FacetKind::white_space:  // One that is weaker has been refused before.
      return facet.text == other.text ? std::partial_ordering::equivalent
                                      : std::partial_ordering::greater;
    case FacetKind::explicit_timezone:
      if (facet.text != other.text && facet.text != "optional" && other.text != "optional") {
        return std::partial_ordering::unordered;
      }
      return (facet.text != "optional") <=> (other.text != "optional");
    default:
      return other.number <=> facet.number;
  }
}

IllegalRestriction illegal_restriction(const Facet& facet, const Facet& inherited,
                                       const SimpleType& base) {
  using Meaning = IllegalRestriction::Meaning;
  const std::partial_ordering order = strictness(facet, inherited);
  const bool is_fixed = inherited.fixed && inherited.kind == facet.kind;
  const std::string_view verb = is_fixed            ? "changes the base type's fixed"
                                : std::is_lt(order) ? "goes beyond the base type's"
                                                    : "does not agree with the base type's";
  Diagnostic error = conflict(facet, inherited, restriction_rule(facet.kind), verb);
  if (inherited.origin == nullptr) {
    error.message += fmt::format(", which is that of {}", describe(built_in_ancestor(base)));
  }
  if (facet.kind == FacetKind::fraction_digits && base.syntax == Syntax::integer) {
    error.help = "an integer has no fraction; restrict xs:decimal";
  } else if (!std::is_gt(order)) {
    error.help = "a restriction can only narrow its base; to allow more, restrict a wider type";
  }
  if (order == std::partial_ordering::unordered) {
    return {std::move(error), Meaning::unclear};
  }
  return {std::move(error), std::is_gt(order) ? Meaning::own_facet : Meaning::base_facet};
}

// An error at `facet`, if it is `low` or `high` and those two are out of order.
std::optional<Diagnostic> check_at_most(const Facet& facet, const Facet* low, const Facet* high,
                                        RuleId rule) {
  if (low == nullptr || high == nullptr || (&facet != low && &facet != high) ||
      low->number <= high->number) {
    return std::nullopt;
  }
  return &facet == low ? conflict(facet, *high, rule, "is above")
                       : conflict(facet, *low, rule, "is below");
}

std::optional<Diagnostic> check_lengths(const Facet& facet, const SimpleType& type,
                                        const SimpleType& base) {
  const Facet* exact = type.facet(FacetKind::length);
  const Facet* least = type.facet(FacetKind::min_length);
  const Facet* most = type.facet(FacetKind::max_length);
  const Facet* inherited = base.facet(facet.kind);
  // Beside a length, the other two may only repeat the base's.
  if (exact != nullptr && &facet != exact &&
      (inherited == nullptr || inherited->number != facet.number)) {
    Diagnostic error = conflict(facet, *exact, "length-minLength-maxLength", "cannot stand with");
    error.help = "length is exact: use either it, or minLength and maxLength";
    return error;
  }
  if (auto error = check_at_most(facet, least, exact, "length-minLength-maxLength")) {
    return error;
  }
  if (auto error = check_at_most(facet, exact, most, "length-minLength-maxLength")) {
    return error;
  }
  return check_at_most(facet, least, most, "minLength-less-than-equal-to-maxLength");
}

RuleId order_rule(const Facet& lower, const Facet& upper) {
  if (is_exclusive(lower.kind)) {
    return is_exclusive(upper.kind) ? RuleId("minExclusive-less-than-equal-to-maxExclusive")
                                    : RuleId("minExclusive-less-than-maxInclusive");
  }
  return is_exclusive(upper.kind) ? RuleId("minInclusive-less-than-maxExclusive")
                                  : RuleId("minInclusive-less-than-equal-to-maxInclusive");
}

std::optional<Diagnostic> check_two_bounds(const Facet& facet, const Facet& other,
                                           bool other_is_inherited) {
  const bool is_lower = is_lower_bound(facet.kind);
  if (limit_the_same(facet.kind, other.kind)) {
    if (other_is_inherited) {
      return std::nullopt;  // That is for `check_restricts`.
    }
    return conflict(
        facet, other,
        is_lower ? RuleId("minInclusive-minExclusive") : RuleId("maxInclusive-maxExclusive"),
        "cannot stand with");
  }
  // Two exclusive bounds of one restriction may be equal, though no value lies between them.
  const bool may_be_equal = is_exclusive(facet.kind) == is_exclusive(other.kind) &&
                            !(other_is_inherited && is_exclusive(other.kind));
  const std::partial_ordering order = inwards(facet, other);
  if (!std::is_gt(order) && (may_be_equal || !std::is_eq(order))) {
    return std::nullopt;
  }
  return conflict(facet, other, is_lower ? order_rule(facet, other) : order_rule(other, facet),
                  "leaves no value with");
}

std::optional<Diagnostic> check_bounds(const Facet& facet, const SimpleType& type,
                                       const SimpleType& base) {
  for (const SimpleType* owner : {&base, &type}) {
    for (const Facet* other : owner->facets) {
      if (other == &facet || !is_range(other->kind)) {
        continue;
      }
      if (auto error = check_two_bounds(facet, *other, other == base.facet(other->kind))) {
        return error;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Diagnostic> check_applicable(FacetKind kind, const xml::Element& element,
                                           const SimpleType& base) {
  if (applies_to(kind, base)) {
    return std::nullopt;
  }
  Diagnostic error =
      error_at(element, "cos-applicable-facets",
               fmt::format("the facet {} does not apply to {}", name_of(kind), describe(base)));
  error.help = instead_of(kind, base);
  return error;
}

std::optional<IllegalRestriction> check_restricts(const Facet& facet, const SimpleType& base) {
  if (has_alternatives(facet.kind)) {
    return std::nullopt;  // A value must satisfy those of the base as well.
  }
  if (facet.kind == FacetKind::white_space &&
      is_weaker(white_space_named(facet.text), base.white_space)) {
    return IllegalRestriction{error_at(*facet.origin, restriction_rule(facet.kind),
                                       fmt::format("whiteSpace {} is weaker than that of {}",
                                                   facet.text, describe(base))),
                              IllegalRestriction::Meaning::base_facet};
  }
  const Facet* changed_fixed = nullptr;
  for (const Facet* inherited : base.facets) {
    if (!limit_the_same(facet.kind, inherited->kind)) {
      continue;
    }
    const std::partial_ordering order = strictness(facet, *inherited);
    if (!std::is_gteq(order)) {
      return illegal_restriction(facet, *inherited, base);
    }
    if (std::is_gt(order) && inherited->fixed && inherited->kind == facet.kind) {
      changed_fixed = inherited;
    }
  }
  return changed_fixed == nullptr ? std::nullopt
                                  : std::optional(illegal_restriction(facet, *changed_fixed, base));
}

std::optional<Diagnostic> check_consistent(const Facet& facet, const SimpleType& type,
                                           const SimpleType& base) {
  if (is_length(facet.kind)) {
    return check_lengths(facet, type, base);
  }
  if (is_range(facet.kind)) {
    return check_bounds(facet, type, base);
  }
  return check_at_most(facet, type.facet(FacetKind::fraction_digits),
                       type.facet(FacetKind::total_digits), "fractionDigits-totalDigits");
}

}  // namespace xfac::internal
