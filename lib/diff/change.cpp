#include "diff/change.hpp"

#include <algorithm>

namespace xfac::internal {

bool is_library(const Components& components) {
  const auto is_own = [](const Definition& definition) {
    return definition.site.document->is_users;
  };
  const auto is_root = [&](const Definition& definition) {
    return is_own(definition) && definition.space == SymbolSpace::element &&
           !components.find_element(definition.name)->abstract;
  };
  const auto& definitions = components.composition.definitions;
  // A schema that only gathers imports is a library if they are.
  return std::ranges::any_of(definitions, is_own)
             ? std::ranges::none_of(definitions, is_root)
             : std::ranges::all_of(components.global_elements,
                                   [](const auto& entry) { return entry.second->abstract; });
}

const ElementPair& ElementPair::root() const {
  const ElementPair* outer = this;
  while (outer->parent != nullptr) {
    outer = outer->parent;
  }
  return *outer;
}

Route ElementPair::route() const {
  Route steps;
  for (const ElementPair* outer = this; outer != nullptr; outer = outer->parent) {
    steps.push_back(outer->step());
  }
  std::ranges::reverse(steps);
  return steps;
}

}  // namespace xfac::internal
