// Compares the children that two types allow.
#pragma once

#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// How the content models of two types lie to each other.
struct ChildrenComparison {
  std::vector<Change> changes;  ///< One for each cause.
  LeafPairs leaf_pairs;         ///< The particles to compare next.
};

/// Compares the models of the two types of `pair`.
ChildrenComparison compare_children(const ElementPair& pair, SchemaView& narrow, SchemaView& wide);

}  // namespace xfac::internal
