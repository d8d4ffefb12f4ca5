// Entity references in somebody else's libxml2 parse, which may not have asked to have them
// expanded.
#pragma once

#include <string>
#include <string_view>

#include "base/failure.hpp"

namespace xfac::internal {

/// The failure for a reference to the entity `name`, whose text the parser has not supplied.
Failure unexpanded_entity(std::string_view name);

/// An attribute's value or a namespace as libxml2 gives it without `XML_PARSE_NOENT`, with `&#38;`
/// made `&` again. Throws `Failure` if it has a reference to an entity.
std::string with_ampersands(std::string_view text);

}  // namespace xfac::internal
