// Finds the few selectors that can end at an element, out of the hundreds that a scope may have.
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// One branch of the selector of one constraint.
struct Selector {
  std::size_t constraint;  ///< Its index among the constraints of the element.
  const Path* path;        ///< One side of a `|`.
};

/// The key that `constraint` refers to, if it is a keyref; otherwise itself.
inline const IdentityConstraint& key_of(const IdentityConstraint& constraint) {
  return constraint.referenced != nullptr ? *constraint.referenced : constraint;
}

/// The selectors of one element declaration, by the name in their last step.
class SelectorIndex {
 public:
  /// Indexes the constraints of `element`.
  explicit SelectorIndex(const ElementDeclaration& element);

  /// The selectors whose last step is `name`.
  std::span<const Selector> ending_in(Name name) const;
  /// The selectors whose last step has a `*`, or that have no step.
  std::span<const Selector> unnamed() const { return unnamed_; }
  /// The keys that the element's keyrefs refer to.
  const std::set<const IdentityConstraint*>& referenced() const { return referenced_; }
  /// The index of `constraint` among those of the element. Keys that only other elements have get
  /// the number after the last.
  std::size_t number_of(const IdentityConstraint& constraint) const;
  /// Whether some selector starts with `.//`, and so can pick an element at any depth.
  bool reaches_any_depth() const { return reaches_any_depth_; }
  /// The most steps in any selector or field.
  std::size_t longest_path() const { return longest_path_; }

 private:
  NameMap<std::vector<Selector>> named_;
  std::vector<Selector> unnamed_;
  std::set<const IdentityConstraint*> referenced_;
  std::unordered_map<const IdentityConstraint*, std::size_t> numbers_;
  std::size_t count_;
  bool reaches_any_depth_ = false;
  std::size_t longest_path_ = 0;
};

}  // namespace xfac::internal
