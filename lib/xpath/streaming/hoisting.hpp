// Moves out of a loop what doesn't depend on it. In `every $a in a satisfies $a/@ref = b/@id`,
// the path `b/@id` is evaluated once, and the evaluator then makes a hash table of it.
#pragma once

#include <cstdint>

#include "xpath/syntax.hpp"

namespace xfac::internal::xpath {

/// Wraps each largest such part of `expr` in an `Op::hoisted`. Their slots count on from `slots`.
void hoist(Expr& expr, std::uint32_t& slots);

}  // namespace xfac::internal::xpath
