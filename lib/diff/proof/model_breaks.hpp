// Finds every way in which one content model refuses what another allows.
#pragma once

#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// One change for each edit that it can tell apart, and at least one. `witnesses` are words of the
/// narrow model of `pair` that the wide one lacks; there must be some.
std::vector<Change> find_model_breaks(const ElementPair& pair, ComparedSchema& narrow,
                                      ComparedSchema& wide, std::vector<Word> witnesses,
                                      const Comparison& how);

}  // namespace xfac::internal
