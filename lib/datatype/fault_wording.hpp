// Says why a value is not valid, and what was probably meant.
#pragma once

#include <string>

#include "base/rule_id.hpp"
#include "datatype/value_checker.hpp"

namespace xfac::internal {

/// A fault in words.
struct FaultWording {
  RuleId rule;                 ///< The specification's name for the constraint.
  std::string message;         ///< Begins with the value in quotes.
  std::string help;            ///< May be empty.
  const xml::Element* origin;  ///< The facet or type in the schema; null if built in.
};

/// Words `fault`.
FaultWording word_fault(const Fault& fault);

/// A valid value of the built-in type that `type` is derived from. Its facets may refuse it.
std::string_view sample_of(const SimpleType& type);

}  // namespace xfac::internal
