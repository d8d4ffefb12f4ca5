// The rules that XSD names after each facet.
#pragma once

#include <array>

#include "base/rule_id.hpp"
#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// The two ways to break a facet.
struct FacetRuleIds {
  RuleId value;        ///< A value does not satisfy it.
  RuleId restriction;  ///< A restriction gives it a value that it cannot have there.
};

/// The rules of the facet `kind`.
inline FacetRuleIds rule_ids_of(FacetKind kind) {
  // In the order of `FacetKind`. No value can break whiteSpace.
  static constexpr std::array<FacetRuleIds, kFacetKinds> kIds{{
      {"cvc-length-valid", "length-valid-restriction"},
      {"cvc-minLength-valid", "minLength-valid-restriction"},
      {"cvc-maxLength-valid", "maxLength-valid-restriction"},
      {"cvc-minInclusive-valid", "minInclusive-valid-restriction"},
      {"cvc-minExclusive-valid", "minExclusive-valid-restriction"},
      {"cvc-maxInclusive-valid", "maxInclusive-valid-restriction"},
      {"cvc-maxExclusive-valid", "maxExclusive-valid-restriction"},
      {"cvc-totalDigits-valid", "totalDigits-valid-restriction"},
      {"cvc-fractionDigits-valid", "fractionDigits-valid-restriction"},
      {"cvc-datatype-valid.1.2.1", "whiteSpace-valid-restriction"},
      {"cvc-explicitTimezone-valid", "explicitTimezone-valid-restriction"},
      {"cvc-enumeration-valid", "enumeration-valid-restriction"},
      {"cvc-pattern-valid", "invalid-pattern"},
  }};
  return kIds[static_cast<std::size_t>(kind)];
}

}  // namespace xfac::internal
