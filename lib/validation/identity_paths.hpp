// Which selectors and fields of the open identity constraints lead to an element.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "base/address_map.hpp"
#include "validation/stack.hpp"

namespace xfac::internal {

/// That a selector picks an element. Scopes, selections and fields are each numbered from the
/// outermost open one in.
struct SelectorMatch {
  const IdentityConstraint* constraint;  ///< Whose selector it is.
  std::size_t scope;                     ///< The number of the scope.
  std::size_t table;                     ///< The constraint's number in that scope.
  std::size_t key_table;                 ///< The same; for a keyref, the number of its key.
  std::size_t first_field;               ///< The number of its first field.
};

/// That an element, or an attribute that it may have, is a field.
struct FieldMatch {
  /// Whether the attribute `name` is the field.
  bool is_attribute(const KnownName& name) const {
    if (only_attribute != nullptr) [[likely]] {
      return only_attribute == &name;
    }
    const bool matches = attribute->matches(name.name);
    only_attribute = matches && attribute->uri && attribute->local ? &name : nullptr;
    return matches;
  }

  std::size_t selection;                ///< The number of the selection.
  std::size_t field;                    ///< The number of the field.
  const NameTest* attribute = nullptr;  ///< Null for the element.
  /// The one name that passes that test, once it has been met.
  mutable const KnownName* only_attribute = nullptr;
};

/// What matches at the end of one path of elements, which starts at an outermost scope.
struct PathMatches {
  const PathMatches* parent = nullptr;        ///< Null at that scope.
  const KnownName* name = nullptr;            ///< Of the last element.
  bool is_idle = false;                       ///< Whether the next four fields are all empty.
  const ElementDeclaration* scope = nullptr;  ///< Its declaration, if that has constraints.
  std::vector<SelectorMatch> selections;      ///< What picks it.
  std::vector<FieldMatch> element_fields;     ///< The fields that it is.
  std::vector<FieldMatch> attribute_fields;   ///< Those that its attributes may be, in order.
  const SelectorIndex* selectors = nullptr;   ///< Those of `scope`.
  /// Whether it should have no children, and all that matches is selections whose one field is one
  /// of its attributes.
  bool has_fast_path = false;
  std::uint64_t keys = 0;  ///< If so, a bit for each selection that is of an `xs:key`.

  std::size_t length = 0;           ///< How many elements are above it.
  std::size_t scopes_end = 0;       ///< How many scopes are open, with its own.
  std::size_t first_selection = 0;  ///< How many selections are open above it.
  std::size_t fields_end = 0;       ///< How many fields all selections have, with its own.
  std::size_t reach = 0;            ///< The most steps in a selector or field of those scopes.
  /// The innermost of it and its ancestors with a selector that starts with `.//`.
  const PathMatches* deep_scope = nullptr;
  /// The same for a selection with such a field.
  const PathMatches* deep_selection = nullptr;
};

/// Finds the matches for one element after another.
class PathMatcher {
 public:
  /// `schema` must outlive this.
  explicit PathMatcher(const CompiledSchema& schema) : schema_(schema) {}

  /// Forgets the last document, and its names.
  void reset();
  /// The matches for the element of `frame`, whose parent has those in `parent`. They stay in place
  /// while the element is open. Throws `Failure` at the limit on selections.
  const PathMatches& step(const PathMatches* parent, const Frame& frame) {
    return known_.get({frame.name, frame.declaration, parent},
                      [this, parent, &frame] { return match(parent, frame); });
  }

 private:
  std::unique_ptr<PathMatches> match(const PathMatches* parent, const Frame& frame);
  void forget_all_but(const PathMatches* innermost);

  const CompiledSchema& schema_;
  AddressMap<3, PathMatches> known_;
  std::size_t added_ = 0;  // Paths and matches, since some were last forgotten.
};

}  // namespace xfac::internal
