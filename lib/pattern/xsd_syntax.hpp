// The regular expressions of `xs:pattern` (XSD Part 2, appendix F; G in 1.1).
#pragma once

#include <string_view>

#include "expression/term.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// Parses a pattern into a term over code points. Throws `Failure`: with `Status::failed` and the
/// character's column for a syntax error, and `Status::undecided` at a limit.
Term parse_xsd_pattern(std::string_view text, XsdVersion version, const Limits& limits);

}  // namespace xfac::internal
