// Compares the children that two types allow.
#pragma once

#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// How the content models of two types lie to each other.
struct ChildrenComparison {
  std::vector<Change> changes = {};  ///< One for each cause.
  LeafPairs leaf_pairs = {};         ///< The particles to compare next.
  bool is_same_model = false;        ///< Whether the two have the same shape, counts and names.
};

/// Compares the models of the two types of `pair`.
ChildrenComparison compare_children(const ElementPair& pair, ComparedSchema& narrow,
                                    ComparedSchema& wide);

}  // namespace xfac::internal
