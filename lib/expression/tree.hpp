// A term in normal form, laid out flat, so as to answer which leaves can come first, last and next.
//
// The sets of Hovland 2009, section 4, are never listed: follow is quadratic. Nodes are numbered
// in preorder, so a subtree is a range, and one number per node tells whose first set it is in.
//
// In `a? (b c)`, the leaf `b` can begin the whole, so its `first_of` is the root; that of `c` is
// `c` itself. The group `(b c)` *fills* its parent, since `a?` may be empty, but `a?` does not.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "expression/symbol_classes.hpp"
#include "expression/term.hpp"

namespace xfac::internal {

/// A position in a tree, in preorder.
using NodeId = std::uint32_t;

/// The node above the term. It is never a leaf and never repeats.
inline constexpr NodeId kRoot = 0;

/// One term of a tree.
struct Node {
  TermKind kind = TermKind::sequence;   ///< How the children combine.
  std::uint8_t rank = 0;                ///< As in the term.
  bool nullable = false;                ///< Whether it matches the empty word.
  bool fills = true;                    ///< Whether it can make up a round of its parent alone.
  bool ends_parent = true;              ///< Whether the parent's round can end with it.
  std::uint32_t source_id = kNoSource;  ///< As in the term.
  Bounds bounds;                        ///< In normal form.
  SymbolSet symbols;                    ///< What a leaf takes; otherwise empty.
  NodeId parent = kRoot;                ///< The root is its own parent.
  NodeId end = 0;                       ///< One past the last node below.
  NodeId first_of = kRoot;              ///< The highest node that can begin with this one.
  NodeId follow_end = 0;  ///< In a sequence: the end of the siblings that can come straight after.
  std::uint32_t index = 0;       ///< Its place among its siblings, from 0.
  std::vector<NodeId> children;  ///< In order.

  /// Whether this is one symbol out of a set.
  bool is_leaf() const { return kind == TermKind::symbols; }
};

/// The nodes of one term. Ancestors have lower numbers than their descendants.
class Tree {
 public:
  /// Lays out the normal form of `term`, which uses only the kinds that counter automata cover.
  explicit Tree(Term term);

  /// The node numbered `id`.
  const Node& operator[](NodeId id) const { return nodes_[id]; }
  /// How many nodes there are.
  NodeId size() const { return static_cast<NodeId>(nodes_.size()); }
  /// The leaves, in order.
  std::span<const NodeId> leaves() const { return leaves_; }

  /// Whether the language is empty.
  bool matches_nothing() const { return leaves_.empty() && !nodes_[kRoot].nullable; }
  /// Whether `node` is `ancestor` or below it.
  bool within(NodeId ancestor, NodeId node) const {
    return ancestor <= node && node < nodes_[ancestor].end;
  }
  /// The child of `ancestor` that holds `node`, which must be below it.
  NodeId child_towards(NodeId ancestor, NodeId node) const;
  /// The lowest node that holds both.
  NodeId common_ancestor(NodeId first, NodeId second) const;
  /// The leaves that a round of `node` can begin with.
  std::vector<NodeId> first(NodeId node) const;
  /// The classes of symbols that the leaves tell apart. Their holders are node numbers.
  SymbolClasses classes() const;

 private:
  NodeId append(Term& term, NodeId parent);
  void link_children(NodeId id);

  std::vector<Node> nodes_;
  std::vector<NodeId> leaves_;
};

}  // namespace xfac::internal
