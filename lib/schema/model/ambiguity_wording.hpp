// Explains a clash or a competition to the author of the schema.
#pragma once

#include "analysis/determinism.hpp"
#include "schema/model/content_model.hpp"

namespace xfac::internal {

/// A type's model, with what is needed to speak of it.
struct ModelView {
  const ComplexType& type;       ///< The type.
  const ContentModel& model;     ///< Its model.
  const Tree& tree;              ///< The tree of that.
  const Alphabet& alphabet;      ///< The symbols.
  const SchemaOptions& options;  ///< The version and the budget.

  /// The occurrence that a node of the tree stands for.
  const Occurrence& at(NodeId node) const { return model.occurrences[tree[node].tag]; }
  /// Where a node stands in the schema; the type's own place if it has none.
  const xml::Element& origin(NodeId node) const {
    return at(node).origin() != nullptr ? *at(node).origin() : *type.origin;
  }
  /// The node with its bounds, in the notation, cut short if long.
  std::string spell(NodeId node) const;
};

/// The `cos-nonambig` error for `clash`: both particles, how they met, a witness and help.
/// `earlier` is how many findings the model has had; after many, help is no longer searched for.
Diagnostic word_clash(const ModelView& view, const Clash& clash, std::size_t earlier);
/// Adds to such a finding that `leaf` clashes with one of its particles too.
void relate_further_clash(Diagnostic& finding, const ModelView& view, NodeId leaf);

/// The `counter-ambiguity` warning or `repetition-ambiguity` note for `competition`.
Diagnostic word_competition(const ModelView& view, const Competition& competition,
                            std::size_t earlier);

}  // namespace xfac::internal
