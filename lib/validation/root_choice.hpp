// What `ValidatorOptions::root`, `select` and `type` ask of the element that validation starts at.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// Whether `name` is what `pattern` means: a local name in any namespace, or `{uri}local`.
bool matches_name(std::string_view pattern, Name name);

/// The type that `ValidatorOptions::type` means by `pattern`. Throws `Failure` unless there is
/// exactly one.
const Type& type_called(std::string_view pattern, const Components& components);

/// A pattern for which `type_called` gives `type`.
std::string pattern_for(const Type& type, const Components& components);

}  // namespace xfac::internal
