// The constraints on facets: which apply, and how they must lie to each other (Part 2,
// section 4.3).
#pragma once

#include <optional>
#include <string_view>

#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// Whether `kind` is one of the four bounds of an ordered type.
inline bool is_range(FacetKind kind) {
  return kind >= FacetKind::min_inclusive && kind <= FacetKind::max_exclusive;
}

/// Whether `kind` is `minInclusive` or `minExclusive`.
inline bool is_lower_bound(FacetKind kind) {
  return kind == FacetKind::min_inclusive || kind == FacetKind::min_exclusive;
}

/// Whether `kind` is `minExclusive` or `maxExclusive`.
inline bool is_exclusive(FacetKind kind) {
  return kind == FacetKind::min_exclusive || kind == FacetKind::max_exclusive;
}

/// The setting that the value of a `whiteSpace` facet names.
WhiteSpace white_space_named(std::string_view name);

/// Whether a restriction of `base` may have a facet of `kind`.
bool applies_to(FacetKind kind, const SimpleType& base);

/// What is wrong with `facet`, which `type` has added in restricting `base`.
std::optional<Diagnostic> check_facet(const Facet& facet, const SimpleType& type,
                                      const SimpleType& base);

}  // namespace xfac::internal
