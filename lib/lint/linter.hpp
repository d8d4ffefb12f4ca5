// Runs the rules over schemas.
#pragma once

#include <span>

#include "lint/rule.hpp"

namespace xfac::internal {

/// The rules that look at a compiled schema, in the order in which they run.
std::span<const LintRule* const> lint_rules();

}  // namespace xfac::internal
