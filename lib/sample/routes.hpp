// Ways down through a schema, from one element to another that can be inside it.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "sample/schema_view.hpp"

namespace xfac::internal {

/// An element at some place in a document, and what governs it there.
struct Step {
  std::uint32_t leaf = kNoSource;  ///< The particle of its parent's model; none for a root.
  Symbol symbol = 0;               ///< Its name, in the view's alphabet.
  const ElementDeclaration* declaration = nullptr;  ///< Perhaps a placeholder.
  const Type* type = nullptr;  ///< Given by `xsi:type`, unless it is the declared one.
};

/// An element, one of its children, one of that one's, and so on.
using Route = std::vector<Step>;

/// The path `.//*`.
Path any_descendant();

/// For each type that an element selected by the steps of `path` can have, a shortest route to it
/// that starts with `scope`. Nothing if there are too many to be sure of having all.
std::optional<std::vector<Route>> routes_along(const Path& path, const Step& scope,
                                               SchemaView& view);

/// A shortest route from `scope` to an element below it that `is_wanted`; empty if none is found.
Route route_below(const Step& scope, const std::function<bool(const Step&)>& is_wanted,
                  SchemaView& view);

}  // namespace xfac::internal
