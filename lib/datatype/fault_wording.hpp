// Says why a value is not valid, and what was probably meant.
#pragma once

#include <string>

#include "base/rule_id.hpp"
#include "datatype/built_in.hpp"
#include "datatype/value_checker.hpp"

namespace xfac::internal {

/// A fault in words.
struct FaultWording {
  RuleId rule;                           ///< The specification's name for the constraint.
  std::string message;                   ///< Begins with the value in quotes.
  std::string help = {};                 ///< May be empty.
  const xml::Element* origin = nullptr;  ///< The facet or type in the schema; null if built in.
};

/// Words `fault`, in a time that does not grow with the length of an enumeration.
FaultWording word_fault(const Fault& fault);

}  // namespace xfac::internal
