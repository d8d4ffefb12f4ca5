#include "xpath/axis.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace xfac::internal::xpath {
namespace {

// The first element or text from `start` up to `end`.
NodeIndex first_child_in(const Tree& tree, NodeIndex start, NodeIndex end) {
  while (start < end && !tree[start].is_child()) {
    ++start;
  }
  return start < end ? start : kNoNode;
}

// The first attribute or binding from `start` on. It needs no `end`, which an open element lacks.
NodeIndex first_leaf_from(const Tree& tree, NodeIndex start, NodeKind kind) {
  for (; start < tree.size() && !tree[start].is_child(); ++start) {
    if (tree[start].kind == kind) {
      return start;
    }
  }
  return kNoNode;
}

NodeIndex sibling_after(const Tree& tree, NodeIndex index) {
  const Node& node = tree[index];
  return node.is_child() && node.parent != kNoNode && node.end < tree[node.parent].end ? node.end
                                                                                       : kNoNode;
}

// The node just before is the parent, one of its attributes, or within the sibling.
NodeIndex sibling_before(const Tree& tree, NodeIndex index) {
  const NodeIndex parent = tree[index].parent;
  if (!tree[index].is_child() || parent == kNoNode || index - 1 == parent) {
    return kNoNode;
  }
  NodeIndex before = index - 1;
  while (tree[before].parent != parent) {
    before = tree[before].parent;
  }
  return tree[before].is_child() ? before : kNoNode;
}

// The last element or text before `last` that doesn't contain `origin`.
NodeIndex preceding_before(const Tree& tree, NodeIndex origin, NodeIndex last) {
  while (last-- > 1) {
    if (tree[last].is_child() && tree[last].end <= origin) {
      return last;
    }
  }
  return kNoNode;
}

}  // namespace

std::optional<Axis> axis_named(std::string_view name) {
  using Row = std::pair<std::string_view, Axis>;
  constexpr auto kAxes = std::to_array<Row>({
      {"self", Axis::self},
      {"child", Axis::child},
      {"descendant", Axis::descendant},
      {"descendant-or-self", Axis::descendant_or_self},
      {"attribute", Axis::attribute},
      {"namespace", Axis::namespace_bindings},
      {"following-sibling", Axis::following_sibling},
      {"following", Axis::following},
      {"parent", Axis::parent},
      {"ancestor", Axis::ancestor},
      {"ancestor-or-self", Axis::ancestor_or_self},
      {"preceding-sibling", Axis::preceding_sibling},
      {"preceding", Axis::preceding},
  });
  const auto* const row = std::ranges::find(kAxes, name, &Row::first);
  return row == kAxes.end() ? std::nullopt : std::optional(row->second);
}

bool is_reverse(Axis axis) {
  return axis == Axis::parent || axis == Axis::ancestor || axis == Axis::ancestor_or_self ||
         axis == Axis::preceding_sibling || axis == Axis::preceding;
}

NodeKind principal_kind(Axis axis) {
  return axis == Axis::attribute            ? NodeKind::attribute
         : axis == Axis::namespace_bindings ? NodeKind::namespace_binding
                                            : NodeKind::element;
}

NodeIndex first_on(Axis axis, NodeRef origin) {
  switch (axis) {
    case Axis::self:
    case Axis::descendant_or_self:
    case Axis::ancestor_or_self:
      return origin.index;
    case Axis::parent:
      return origin->parent;
    case Axis::child:
      return first_child_in(*origin.tree, origin.index + 1, origin->end);
    case Axis::following:
      return origin.index == 0 ? kNoNode
                               : first_child_in(*origin.tree, origin->end, origin.tree->size());
    default:
      return next_on(axis, origin, origin.index);
  }
}

NodeIndex next_on(Axis axis, NodeRef origin, NodeIndex last) {
  const Tree& tree = *origin.tree;
  switch (axis) {
    case Axis::self:
    case Axis::parent:
      return kNoNode;
    case Axis::child:
    case Axis::following_sibling:
      return sibling_after(tree, last);
    case Axis::descendant:
    case Axis::descendant_or_self:
      return first_child_in(tree, last + 1, origin->end);
    case Axis::attribute:
    case Axis::namespace_bindings:
      return origin->kind == NodeKind::element
                 ? first_leaf_from(tree, last + 1, principal_kind(axis))
                 : kNoNode;
    case Axis::following:
      return first_child_in(tree, last + 1, tree.size());
    case Axis::ancestor:
    case Axis::ancestor_or_self:
      return tree[last].parent;
    case Axis::preceding_sibling:
      return sibling_before(tree, last);
    default:
      return preceding_before(tree, origin.index, last);
  }
}

}  // namespace xfac::internal::xpath
