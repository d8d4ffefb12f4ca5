// Casts between the built-in types (XPath 2.0 Functions and Operators, section 17).
#pragma once

#include <optional>

#include "value/atomic.hpp"

namespace xfac::internal {

/// `value` as an instance of the atomic type `target`, if it can be cast. No string can become an
/// `xs:QName` here, since that takes the prefixes of the place where it was written.
std::optional<Atomic> try_cast(const Atomic& value, BuiltIn target);

/// The same, but throws `DynamicError` if it can't be cast.
Atomic cast(const Atomic& value, BuiltIn target);

/// Whether the year of `value` has at most nine digits. XPath lets an implementation choose the
/// range outside which a cast or a sum is an error.
bool is_in_supported_years(const DateTime& value);

}  // namespace xfac::internal
