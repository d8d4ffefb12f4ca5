// Gives `default` and `fixed` their values, which needs all the types to be complete.
#pragma once

#include "schema/component/components.hpp"

namespace xfac::internal {

/// Sets the key of every value constraint, and adds to `result` those that are not valid.
void evaluate_values(Components& components, const SchemaOptions& options, Result& result);

}  // namespace xfac::internal
