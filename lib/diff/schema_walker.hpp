// Walks two schemas in step from their global elements.
#pragma once

#include <deque>
#include <set>
#include <tuple>
#include <vector>

#include "diff/attributes.hpp"

namespace xfac::internal {

/// Finds what the narrow schema allows and the wide one may not. Each pair of declarations or types
/// is compared once, so recursive types end; the walk is breadth first, so examples are shallow.
class SchemaWalker {
 public:
  /// Both must outlive this.
  SchemaWalker(SchemaView& narrow, SchemaView& wide)
      : narrow_(narrow),
        wide_(wide),
        texts_(narrow, wide),
        effects_(narrow.components(), wide.components()),
        log_(narrow, wide),
        attributes_(narrow, wide, texts_, effects_, log_) {}

  /// The changes, one for each cause. They point into this walker.
  std::vector<Change> run();

 private:
  void visit_element(ElementPair pair);
  void compare_declarations(const ElementPair& pair);
  void compare_constraints(const ElementPair& pair);
  void queue_derived_types(const ElementPair& pair);
  void follow_derived_type(const ElementPair& pair);
  void compare_types(const ElementPair& pair);
  void compare_local_type(const ElementPair& child);
  void compare_text(const ElementPair& pair);
  void follow_children(const ElementPair& pair, const LeafPairs& leaf_pairs);

  SchemaView& narrow_;
  SchemaView& wide_;
  TextComparer texts_;
  IdentityEffects effects_;
  ChangeLog log_;
  AttributeComparer attributes_;
  std::deque<ElementPair> pairs_;
  std::deque<const ElementPair*> pending_;
  std::deque<const ElementPair*>
      by_xsi_type_;  // Left for last, since a plain way to a type is better.
  std::set<std::pair<const void*, const void*>> seen_;
  std::set<std::tuple<const Type*, const Type*, Methods, Methods>> seen_families_;
  std::set<std::pair<const Type*, const Type*>> differing_children_;
  std::vector<Change> last_resorts_;  // Symptoms that say little, for a cause that has no other.
};

}  // namespace xfac::internal
