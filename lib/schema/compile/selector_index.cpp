#include "schema/compile/selector_index.hpp"

#include <algorithm>

namespace xfac::internal {

SelectorIndex::SelectorIndex(const ElementDeclaration& element)
    : count_(element.constraints.size()) {
  for (std::size_t i = 0; i < element.constraints.size(); ++i) {
    const IdentityConstraint& constraint = *element.constraints[i];
    numbers_.emplace(&constraint, i);
    for (const Path& path : constraint.selector) {
      const NameTest last = path.steps.empty() ? NameTest() : path.steps.back();
      (last.uri && last.local ? named_[{*last.uri, *last.local}] : unnamed_).push_back({i, &path});
      reaches_any_depth_ = reaches_any_depth_ || path.anywhere;
      longest_path_ = std::max(longest_path_, path.steps.size());
    }
    for (const XPath& field : constraint.fields) {
      for (const Path& path : field) {
        longest_path_ = std::max(longest_path_, path.steps.size());
      }
    }
    if (constraint.referenced != nullptr) {
      referenced_.insert(constraint.referenced);
    }
  }
}

std::size_t SelectorIndex::number_of(const IdentityConstraint& constraint) const {
  const auto found = numbers_.find(&constraint);
  return found == numbers_.end() ? count_ : found->second;
}

std::span<const Selector> SelectorIndex::ending_in(Name name) const {
  const auto found = named_.find(name);
  return found == named_.end() ? std::span<const Selector>() : found->second;
}

}  // namespace xfac::internal
