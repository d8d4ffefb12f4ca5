#include "schema/compile/selector_index.hpp"

namespace xfac::internal {

SelectorIndex::SelectorIndex(const ElementDeclaration& element) {
  for (std::size_t i = 0; i < element.constraints.size(); ++i) {
    const IdentityConstraint& constraint = *element.constraints[i];
    for (const Path& path : constraint.selector) {
      const NameTest last = path.steps.empty() ? NameTest() : path.steps.back();
      (last.uri && last.local ? named_[{*last.uri, *last.local}] : unnamed_).push_back({i, &path});
    }
    if (constraint.referenced != nullptr) {
      referenced_.insert(constraint.referenced);
    }
  }
}

std::span<const Selector> SelectorIndex::ending_in(Name name) const {
  const auto found = named_.find(name);
  return found == named_.end() ? std::span<const Selector>() : found->second;
}

}  // namespace xfac::internal
