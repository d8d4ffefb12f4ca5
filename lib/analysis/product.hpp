// The product of two counter automata, explored breadth first. Exact, but its size grows with the
// values of the bounds, so it is the last resort of inclusion.cpp.
#pragma once

#include "analysis/inclusion.hpp"

namespace xfac::internal {

/// Searches for a shortest word of `narrow` that `wide` lacks.
Inclusion search_inclusion(const Language& narrow, const Language& wide, const Comparison& how);

/// All pairs of leaves, or nothing if the budget doesn't suffice.
std::optional<std::vector<LeafPair>> search_leaf_pairs(const Language& narrow, const Language& wide,
                                                       const Comparison& how);

}  // namespace xfac::internal
