// The regular expressions of `xs:pattern` (XSD Part 2, appendix F; G in 1.1).
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "expression/term.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// A backslash before a character that needs none, as in `\$`. Other dialects allow it; XSD
/// doesn't.
struct NeedlessEscape {
  std::size_t offset;  ///< The byte of the pattern at which the backslash is.
  char character;      ///< What follows it: ASCII, and neither a letter nor a digit.
};

/// Parses a pattern into a term over code points. Throws `Failure`: with `Status::failed` and the
/// character's column for a syntax error, and `Status::undecided` at a limit.
Term parse_xsd_pattern(std::string_view text, XsdVersion version, const Limits& limits);

/// The same, but a needless escape is no error: it stands for its character, and is appended to
/// `escapes`.
Term parse_xsd_pattern(std::string_view text, XsdVersion version, const Limits& limits,
                       std::vector<NeedlessEscape>& escapes);

/// The pattern `text` without the backslashes of its `escapes`.
std::string without_escapes(std::string_view text, const std::vector<NeedlessEscape>& escapes);

}  // namespace xfac::internal
