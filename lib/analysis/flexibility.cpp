// An exact count usually says when its particle is over: after `a{2}`, a third `a` belongs to
// whatever follows. Not so if the rounds themselves vary in length. In `(a{1,2} | b){2} b`, the
// children `a a` are one round or two, so a `b` fits both particles.
//
// A body's *stretch* s is the ratio of its longest to its shortest run of one repeated word. N
// rounds can pass for N - 1 exactly if s >= N / (N - 1), where N counts the rounds that can stand
// back to back across all the ancestors that the particle fills. This follows the flexible
// iterations of Kilpeläinen and Tuhkanen, "One-unambiguity of regular expressions with numeric
// occurrence indicators" (2007).
#include "analysis/flexibility.hpp"

#include <algorithm>

namespace xfac::internal {

Flexibility::Flexibility(const Tree& tree)
    : tree_(tree),
      body_stretch_(tree.size()),
      stretching_child_(tree.size(), kRoot),
      in_a_row_(tree.size(), BigInt(1)) {
  for (NodeId id = tree.size() - 1; id > kRoot; --id) {
    const Node& node = tree[id];
    const Ratio& body = body_stretch_[id];
    const Ratio own = node.nullable || !node.bounds.max
                          ? Ratio{1, 0}
                          : Ratio{body.over * *node.bounds.max, body.under * node.bounds.min};
    Ratio& best = body_stretch_[node.parent];
    if (node.fills && own.over * best.under > best.over * own.under) {
      best = own;
      stretching_child_[node.parent] = id;
    }
  }
  for (NodeId id = kRoot + 1; id < tree.size(); ++id) {
    const Node& node = tree[id];
    const std::optional<BigInt> outer = node.fills ? in_a_row_[node.parent] : 1;
    in_a_row_[id] =
        outer && node.bounds.max ? std::optional(*outer * *node.bounds.max) : std::nullopt;
  }
}

// The least N with s >= N / (N - 1), if there is one.
std::optional<BigInt> Flexibility::rounds_to_be_flexible(NodeId node) const {
  const auto& [over, under] = body_stretch_[node];
  if (over == under) {
    return std::nullopt;
  }
  return std::max<BigInt>(divide_up(over, over - under), 2);
}

bool Flexibility::is_flexible(NodeId node) const {
  const Bounds& bounds = tree_[node].bounds;
  if (!bounds.repeats() || bounds.max != bounds.min) {
    return false;
  }
  const auto needed = rounds_to_be_flexible(node);
  return needed && (!in_a_row_[node] || *in_a_row_[node] >= *needed);
}

Flexibility::Witness Flexibility::witness(NodeId node, NodeId clash, const Words& words) const {
  const BigInt needed = rounds_to_be_flexible(node).value();
  BigInt rounds = tree_[node].bounds.min;
  NodeId top = node;
  while (tree_[top].fills && (rounds < needed || tree_[top].parent > clash)) {
    top = tree_[top].parent;
    const Bounds& bounds = tree_[top].bounds;
    const BigInt wanted =
        std::max(divide_up(needed, rounds), top > clash ? words.fewest_rounds(top) : 1);
    rounds = rounds * (bounds.reaches(wanted) ? wanted : *bounds.max);
  }
  // Every round at its shortest, all the way down the particles that stretch.
  NodeId unit = node;
  while (stretching_child_[unit] != kRoot) {
    unit = stretching_child_[unit];
    rounds = rounds * words.fewest_rounds(unit);
  }
  return {top, power(words.round(unit), rounds)};
}

}  // namespace xfac::internal
