// Proves that one simple type accepts every text that another does.
#pragma once

#include "datatype/value_checker.hpp"

namespace xfac::internal {

/// True only if every text valid for `narrow` is valid for `wide`; false means "not proved".
/// `wide_checker` is that of the wide type's schema.
bool proves_inclusion(const SimpleType& narrow, const SimpleType& wide, ValueChecker& wide_checker,
                      const Limits& limits);

}  // namespace xfac::internal
