// The canonical lexical representations of XSD 1.0 (Part 2, section 2.3.1).
#pragma once

#include <string>
#include <string_view>

#include "datatype/value_checker.hpp"

namespace xfac::internal {

/// The canonical spelling of `text`, which must be valid for `type`: "1.5" for the decimal "01.50".
/// A value of a type that has no such spelling stays as it is. `checker` is used for unions.
std::string canonical_form(const SimpleType& type, std::string_view text,
                           const PrefixResolver& prefixes, ValueChecker& checker);

}  // namespace xfac::internal
