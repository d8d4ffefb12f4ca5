#include "expression/tree.hpp"

#include <algorithm>

#include "expression/normal_form.hpp"

namespace xfac::internal {

Tree::Tree(Term term) {
  term = normal_form(std::move(term));
  if (term.is_leaf() || !term.children.empty()) {
    term = Term::around(TermKind::sequence, std::move(term));
  }
  std::size_t count = 0;
  for_each_term(term, [&](const Term&) { ++count; });
  nodes_.reserve(count);
  append(term, kRoot);
  nodes_[kRoot].nullable = count > 1 ? nodes_[1].nullable : term.is_empty_word();
  for (NodeId id = 0; id < size(); ++id) {
    link_children(id);
  }
}

NodeId Tree::append(Term& term, NodeId parent) {
  const NodeId id = size();
  Node& node = nodes_.emplace_back();  // Stays in place: the constructor has reserved room.
  node.kind = term.kind;
  node.rank = term.rank;
  node.nullable = term.bounds.min == 0;
  node.source_id = term.source_id;
  node.bounds = std::move(term.bounds);
  node.symbols = std::move(term.symbols);
  node.parent = parent;
  if (node.is_leaf()) {
    leaves_.push_back(id);
  }
  node.children.reserve(term.children.size());
  for (Term& child : term.children) {
    node.children.push_back(append(child, id));
  }
  node.end = size();
  return id;
}

void Tree::link_children(NodeId id) {
  const Node& parent = nodes_[id];
  const bool ordered = parent.kind == TermKind::sequence;
  const auto required =
      std::ranges::count_if(parent.children, [&](NodeId child) { return !nodes_[child].nullable; });
  std::ptrdiff_t required_so_far = 0;
  std::uint32_t index = 0;
  for (const NodeId child : parent.children) {
    Node& node = nodes_[child];
    node.index = index++;
    node.first_of = ordered && required_so_far > 0 ? child : parent.first_of;
    required_so_far += node.nullable ? 0 : 1;
    node.ends_parent = !ordered || required_so_far == required;
    node.fills = parent.kind == TermKind::choice || required == (node.nullable ? 0 : 1);
  }
  NodeId follow_end = parent.end;
  for (auto child = parent.children.rbegin(); child != parent.children.rend(); ++child) {
    Node& node = nodes_[*child];
    node.follow_end = follow_end;
    follow_end = node.nullable ? follow_end : node.end;
  }
}

NodeId Tree::child_towards(NodeId ancestor, NodeId node) const {
  while (nodes_[node].parent != ancestor) {
    node = nodes_[node].parent;
  }
  return node;
}

NodeId Tree::common_ancestor(NodeId first, NodeId second) const {
  while (!within(first, second)) {
    first = nodes_[first].parent;
  }
  return first;
}

std::vector<NodeId> Tree::first(NodeId node) const {
  std::vector<NodeId> found;
  for (NodeId id = node; id < nodes_[node].end; ++id) {
    if (nodes_[id].is_leaf() && nodes_[id].first_of <= node) {
      found.push_back(id);
    }
  }
  return found;
}

SymbolClasses Tree::classes() const {
  std::vector<const SymbolSet*> sets;
  sets.reserve(nodes_.size());
  for (const Node& node : nodes_) {
    sets.push_back(&node.symbols);
  }
  return SymbolClasses(sets);
}

}  // namespace xfac::internal
