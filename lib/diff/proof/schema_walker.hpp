// Walks two schemas in step from their roots.
#pragma once

#include <deque>
#include <set>
#include <tuple>
#include <vector>

#include "diff/proof/alternatives.hpp"
#include "diff/proof/assertions.hpp"
#include "diff/proof/attributes.hpp"
#include "diff/proof/libraries.hpp"

namespace xfac::internal {

/// Finds what the narrow schema allows and the wide one may not. Each pair of declarations or types
/// is compared once, so recursive types end; the walk is breadth first, so examples are shallow.
class SchemaWalker {
 public:
  /// Both must outlive this.
  SchemaWalker(ComparedSchema& narrow, ComparedSchema& wide)
      : narrow_(narrow),
        wide_(wide),
        texts_(narrow, wide),
        effects_(narrow.components(), wide.components()),
        log_(narrow, wide),
        attributes_(narrow, wide, texts_, effects_, log_),
        assertions_(narrow, wide, log_),
        library_(narrow, wide, log_),
        is_library_(is_library(narrow.components())) {}

  /// Compares the schemas. The changes point into this walker.
  const ChangeLog& run();

 private:
  // Of a leaf with several symbols, all that decides which declarations govern them.
  using LeafKind = std::tuple<const ElementDeclaration*, Processing, const Type*>;

  void visit_element(ElementPair pair);
  void visit_alternatives(const ElementPair& pair);
  void queue_types(const ElementPair& pair);
  void record_refused_element(const ElementPair& pair);
  void compare_nil(const ElementPair& pair);
  void compare_abstract(const ElementPair& pair);
  void queue_derived_types(const ElementPair& pair);
  void record_refused_types(const ElementPair& pair, std::span<const ElementPair* const> refused);
  void compare_types(const ElementPair& pair);
  void compare_content(const ElementPair& pair);
  void compare_text(const ElementPair& pair);
  void follow_leaves(const ElementPair& pair, const LeafPair& leaves, bool is_certain);
  void compare_local_type(const ElementPair& child, const Occurrence& ours);
  bool may_take_unread_elements(const Type& type);

  ComparedSchema& narrow_;
  ComparedSchema& wide_;
  TextComparer texts_;
  IdentityEffects effects_;
  ChangeLog log_;
  AttributeComparer attributes_;
  AssertionComparer assertions_;
  AlternativePairs alternatives_;
  LibraryUsers library_;
  bool is_library_;
  std::deque<ElementPair> pairs_;
  std::deque<const ElementPair*> pending_;
  std::deque<const ElementPair*> by_xsi_type_;  // For last, since a plain way to a type is better.
  std::vector<const ElementPair*> scopes_;      // Of identity constraints.
  std::vector<Change> last_resorts_;  // Symptoms that say little, for a cause that has no other.
  std::set<std::pair<const ElementDeclaration*, const ElementDeclaration*>> seen_elements_;
  std::set<std::pair<const Type*, const Type*>> seen_types_;
  std::set<std::tuple<const Type*, const Type*, Methods, Methods>> seen_families_;
  std::set<std::tuple<LeafKind, LeafKind, SymbolSet>> seen_leaves_;
  std::set<std::pair<const Type*, const Type*>> differing_children_;
};

}  // namespace xfac::internal
