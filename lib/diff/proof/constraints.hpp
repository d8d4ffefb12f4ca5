// Proves that the wide schema's identity constraints hold in every narrow document.
#pragma once

#include <span>

#include "diff/change_log.hpp"

namespace xfac::internal {

/// Records each wide constraint that doesn't follow from the narrow schema. `scopes` must be all
/// the pairs of declarations of which either has a constraint. Names of constraints don't matter.
void compare_constraints(std::span<const ElementPair* const> scopes, ComparedSchema& narrow,
                         const ComparedSchema& wide, ChangeLog& log);

}  // namespace xfac::internal
