// Whether a type has room for several children of one name.
#pragma once

#include "schema/component/components.hpp"

namespace xfac::internal {

/// Whether the bounds in the model of `type`, or its open content, allow two children `name`.
bool may_repeat(const ComplexType& type, Name name, const Components& components);

}  // namespace xfac::internal
