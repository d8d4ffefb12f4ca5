// A content model as diagnostics see it.
#pragma once

#include "expression/tree.hpp"
#include "schema/model/content_model.hpp"

namespace xfac::internal {

/// A type's model, with what is needed to speak of it.
struct ModelView {
  const ComplexType& type;       ///< Whose children are modelled.
  const ContentModel& model;     ///< With groups and base types expanded.
  const Tree& tree;              ///< The same term, with its nodes numbered.
  const Alphabet& alphabet;      ///< Leads from symbols back to names.
  const SchemaOptions& options;  ///< The version and the budget.

  /// The occurrence that a node of the tree stands for.
  const Occurrence& at(NodeId node) const { return model.occurrences[tree[node].source_id]; }
  /// Where a node stands in the schema; the type's own place if it has none.
  const xml::Element& origin(NodeId node) const {
    return at(node).origin() != nullptr ? *at(node).origin() : *type.origin;
  }
  /// Whether a node's particle has come to be there in the way `form`.
  bool is(NodeId node, ParticleForm form) const {
    return at(node).particle != nullptr && at(node).particle->form == form;
  }
  /// The node with its bounds, in the notation, cut short if long.
  std::string spell(NodeId node) const;
  /// "<a>", or a description of the names that `symbol` stands for.
  std::string child_name(Symbol symbol) const;
};

/// Whether two elements or wildcards that take the same child judge it alike, and say the same to
/// other tools, so that one may stand for both.
bool interchangeable(const Occurrence& left, const Occurrence& right);

}  // namespace xfac::internal
