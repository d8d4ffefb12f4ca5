#include "datatype/facet.hpp"

#include <algorithm>
#include <array>

namespace xfac::internal {
namespace {

struct FacetNames {
  FacetKind kind;
  std::string_view element;
  RuleId value_rule;
  RuleId restriction_rule;
};

// No value can break whiteSpace, so it has no rule of its own for that.
constexpr auto kFacetNames = std::to_array<FacetNames>({
    {FacetKind::length, "length", "cvc-length-valid", "length-valid-restriction"},
    {FacetKind::min_length, "minLength", "cvc-minLength-valid", "minLength-valid-restriction"},
    {FacetKind::max_length, "maxLength", "cvc-maxLength-valid", "maxLength-valid-restriction"},
    {FacetKind::min_inclusive, "minInclusive", "cvc-minInclusive-valid",
     "minInclusive-valid-restriction"},
    {FacetKind::min_exclusive, "minExclusive", "cvc-minExclusive-valid",
     "minExclusive-valid-restriction"},
    {FacetKind::max_inclusive, "maxInclusive", "cvc-maxInclusive-valid",
     "maxInclusive-valid-restriction"},
    {FacetKind::max_exclusive, "maxExclusive", "cvc-maxExclusive-valid",
     "maxExclusive-valid-restriction"},
    {FacetKind::total_digits, "totalDigits", "cvc-totalDigits-valid",
     "totalDigits-valid-restriction"},
    {FacetKind::fraction_digits, "fractionDigits", "cvc-fractionDigits-valid",
     "fractionDigits-valid-restriction"},
    {FacetKind::white_space, "whiteSpace", "cvc-datatype-valid.1.2.1",
     "whiteSpace-valid-restriction"},
    {FacetKind::explicit_timezone, "explicitTimezone", "cvc-explicitTimezone-valid",
     "explicitTimezone-valid-restriction"},
    {FacetKind::enumeration, "enumeration", "cvc-enumeration-valid",
     "enumeration-valid-restriction"},
    {FacetKind::pattern, "pattern", "cvc-pattern-valid", "invalid-pattern"},
});

const FacetNames& names_of(FacetKind kind) {
  return *std::ranges::find(kFacetNames, kind, &FacetNames::kind);
}

}  // namespace

std::string_view name_of(FacetKind kind) {
  return names_of(kind).element;
}

std::optional<FacetKind> facet_named(std::string_view name) {
  const auto* const found = std::ranges::find(kFacetNames, name, &FacetNames::element);
  return found == kFacetNames.end() ? std::nullopt : std::optional(found->kind);
}

RuleId value_rule(FacetKind kind) {
  return names_of(kind).value_rule;
}

RuleId restriction_rule(FacetKind kind) {
  return names_of(kind).restriction_rule;
}

WhiteSpace white_space_named(std::string_view name) {
  if (name == "collapse") {
    return WhiteSpace::collapse;
  }
  return name == "replace" ? WhiteSpace::replace : WhiteSpace::preserve;
}

}  // namespace xfac::internal
