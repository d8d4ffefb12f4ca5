// Finds the complex type that a user names.
#pragma once

#include <string_view>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// The type named as in `Diagnostic::component`, or as `{uri}local`. Throws `Failure` unless there
/// is exactly one, it is complex, and no part of it is in a document that was not read.
const ComplexType& type_called(const Components& components, std::string_view name);

/// The same for the type of the element `name`. A global element wins over local ones.
const ComplexType& type_of_element(const Components& components, std::string_view name);

}  // namespace xfac::internal
