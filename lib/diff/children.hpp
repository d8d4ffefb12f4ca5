// Compares the children that two types allow.
#pragma once

#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// How the content models of two types lie to each other.
struct ChildrenComparison {
  std::vector<Change> changes;  ///< One for each cause.
  Attributions attributions;    ///< The particles to compare next.
};

/// Compares the models of the two types of `visit`.
ChildrenComparison compare_children(const Visit& visit, Side& narrow, Side& wide);

}  // namespace xfac::internal
