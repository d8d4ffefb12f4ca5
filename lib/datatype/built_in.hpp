// The built-in simple types (XSD Part 2, section 3).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// The type of this local name in `version`, or null. It lives as long as the program.
const SimpleType* find_built_in(std::string_view name, XsdVersion version);

/// The local names of all of them, in any version.
std::vector<std::string> built_in_names();

/// A type that every version has.
inline const SimpleType& built_in(std::string_view name) {
  return *find_built_in(name, XsdVersion::v1_0);
}

/// A valid value of the built-in type that `type` is derived from. Its facets may refuse it.
std::string_view sample_of(const SimpleType& type);

}  // namespace xfac::internal
