// Says why a test failed, as a test framework does: which part was false, and what values it saw.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "xpath/evaluator.hpp"
#include "xpath/streaming/plan.hpp"

namespace xfac::internal::xpath {

/// Why `test`, which was written as `text` and has `folds`, comes out as it does for `input`. For
/// example:
/// "`@from le @to` is false, as @from is 5 and @to is 2". Throws `Failure` at a limit.
std::string explain_outcome(const Expr& test, std::string_view text, std::span<const Fold> folds,
                            const Input& input, Evaluator& evaluator);

/// The `text` of an expression on one line, in backquotes, cut short if it is long.
std::string quote_expression(std::string_view text);

}  // namespace xfac::internal::xpath
