// Reads XPath 2.0.
#pragma once

#include <string_view>

#include "xfac/options.hpp"
#include "xpath/lexer.hpp"
#include "xpath/static_context.hpp"
#include "xpath/syntax.hpp"

namespace xfac::internal::xpath {

/// Parses `text` and resolves its names. Throws `StaticError`; or `Failure` if it is longer than
/// `Limits::pattern_size`, or deeper than `Limits::schema_nesting`.
Expression parse(std::string_view text, const StaticContext& context, const Limits& limits);

}  // namespace xfac::internal::xpath
