// The constraints on facets: which apply to a type, and how they must relate to those of the base
// type and to each other (Part 2, section 4.3).
#pragma once

#include <optional>

#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// The error of `element`, a facet of `kind`, if a restriction of `base` can have no such facet.
std::optional<Diagnostic> check_applicable(FacetKind kind, const xml::Element& element,
                                           const SimpleType& base);

/// How a facet fails to restrict its base type.
struct IllegalRestriction {
  /// What it would mean for a value to satisfy both the facet and the base type.
  enum class Meaning {
    own_facet,   ///< The facet is the stricter, though the base's is fixed.
    base_facet,  ///< The base's is the stricter.
    unclear,     ///< Neither implies the other.
  };

  Diagnostic error;  ///< At the facet.
  Meaning meaning;   ///< Which facet a lenient reader keeps.
};

/// What is wrong with `facet` in a restriction of `base`, whatever other facets that has.
std::optional<IllegalRestriction> check_restricts(const Facet& facet, const SimpleType& base);

/// How `facet`, which `type` has added in restricting `base`, contradicts another facet.
std::optional<Diagnostic> check_consistent(const Facet& facet, const SimpleType& type,
                                           const SimpleType& base);

}  // namespace xfac::internal
