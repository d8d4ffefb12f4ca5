// What identity constraints demand, and which elements they can reach.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// Whether what satisfies `known` satisfies `wanted`. Names don't matter.
bool implies(const IdentityConstraint& known, const IdentityConstraint& wanted);

/// The way down from `scope` to an element of `narrow` that `constraint` selects. Nothing if there
/// is no such element; an empty way if it is the scope itself, or if the search was too long.
std::optional<std::vector<Visit>> way_to_selected(const Visit& scope,
                                                  const IdentityConstraint& constraint,
                                                  Side& narrow);

/// The local names of the attributes, or of the elements, that can be fields of `constraint`; ""
/// for any.
std::set<std::string_view> field_names(const IdentityConstraint& constraint, bool of_attributes);

}  // namespace xfac::internal
