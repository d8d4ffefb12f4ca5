// What IDs and identity constraints demand, and which elements they can reach.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "diff/change.hpp"

namespace xfac::internal {

/// Whether a value of `type`, or an item in it, can have `role`.
bool has_role(const SimpleType& type, Role role);
/// Whether that is so for any attribute or element of a schema.
bool uses_role(const Components& components, Role role);

/// What a document may need so that its references lead somewhere.
struct ReferenceTargets {
  bool id = false;                       ///< An ID.
  std::set<std::string_view> elements;   ///< The local names that keys with a keyref select.
  std::set<std::string_view> referring;  ///< The local names that are fields only of keyrefs.

  /// How many things these are.
  std::size_t count() const { return elements.size() + (id ? 1 : 0); }
};

/// The referents of a schema.
ReferenceTargets reference_targets_of(const Components& components);

/// Whether `wanted` is proved to hold at `scope` in every document of `narrow`. Names of
/// constraints don't matter.
bool is_implied(const IdentityConstraint& wanted, const ElementPair& scope, SchemaView& narrow);

/// The way down from `scope` to an element of `narrow` that `constraint` selects. It is empty if
/// that is the scope itself, or if none was found.
std::vector<ElementPair> way_to_selected(const ElementPair& scope,
                                         const IdentityConstraint& constraint, SchemaView& narrow);

/// The local names of the attributes, or of the elements, that can be fields of `constraint`; ""
/// for any.
std::set<std::string_view> field_names(const IdentityConstraint& constraint, bool of_attributes);

}  // namespace xfac::internal
