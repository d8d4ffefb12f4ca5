// Where the leaf that takes a symbol is certain, the transition to it can still be in doubt. Two
// transitions to one leaf turn at different heights, and the higher turn is a new round. So both
// exist exactly if the lower turn happens where its node may also end, and that node can both begin
// and end a round of the higher one. That is read off the tree, without looking at any count's
// value.
//
// `(a{2}){3}` has no such place, since `a{2}` never may both repeat and end. `(a{1,2}){3}` has.
#include "analysis/determinism.hpp"

#include <algorithm>
#include <map>

#include "analysis/frontier.hpp"
#include "base/failure.hpp"

namespace xfac::internal {
namespace {

// A turn that can be taken at a point where its node could also end.
struct OptionalTurn {
  NodeId node;
  NodeId after;  // What has just occurred: the node itself, or a child.
  NodeId next;   // What begins.
};

struct InnerTurn {
  OptionalTurn turn;
  bool counted;
};

class RoundAmbiguityFinder {
 public:
  explicit RoundAmbiguityFinder(const Tree& tree) : tree_(tree) {
    for (NodeId id = tree.size() - 1; id > kRoot; --id) {
      consider_rounds(id);
      consider_children(id);
    }
  }

  const std::map<NodeId, InnerTurn>& by_outer() const { return by_outer_; }

 private:
  void consider_rounds(NodeId id) {
    const Node& node = tree_[id];
    if (node.bounds.repeats() && node.bounds.max != node.bounds.min && spans_parent(id)) {
      climb({id, id, id}, node.parent, node.bounds.counts() || in_unordered(id));
    }
  }

  void consider_children(NodeId id) {
    const std::vector<NodeId>& children = tree_[id].children;
    const auto is_nullable = [this](NodeId child) { return tree_[child].nullable; };
    if (children.size() < 2) {
      return;
    }
    if (tree_[id].kind == TermKind::sequence && std::ranges::all_of(children, is_nullable)) {
      climb({id, children[0], children[1]}, id, false);
    }
    const auto optional = std::ranges::find_if(children, is_nullable);
    if (tree_[id].kind == TermKind::unordered && optional != children.end()) {
      climb({id, children[optional == children.begin() ? 1 : 0], *optional}, id, true);
    }
  }

  bool in_unordered(NodeId id) const { return tree_[tree_[id].parent].kind == TermKind::unordered; }

  // Whether a round of the parent can begin with the node, and can end with it.
  bool spans_parent(NodeId id) const { return tree_[id].fills || in_unordered(id); }

  // Pairs `turn` with the nearest repetition from `from` up, and the nearest that involves a count.
  void climb(OptionalTurn turn, NodeId from, bool counted) {
    bool paired = false;
    for (NodeId id = from; id != kRoot; id = tree_[id].parent) {
      counted = counted || tree_[id].bounds.counts();
      if (tree_[id].bounds.repeats() && (counted || !paired)) {
        record(id, {turn, counted});
        paired = true;
      }
      if ((paired && counted) || !spans_parent(id)) {
        return;
      }
      counted = counted || in_unordered(id);
    }
  }

  // Nodes come last to first, so of equals the first in the source remains.
  void record(NodeId outer, InnerTurn inner_turn) {
    InnerTurn& known = by_outer_.try_emplace(outer, inner_turn).first->second;
    const auto weight = [this](const InnerTurn& pair) {
      return std::pair(pair.counted, tree_[pair.turn.node].bounds.counts());
    };
    if (weight(inner_turn) >= weight(known)) {
      known = inner_turn;
    }
  }

  const Tree& tree_;
  std::map<NodeId, InnerTurn> by_outer_;
};

bool repeats_unordered(const Tree& tree) {
  std::vector<bool> repeated(tree.size());
  for (NodeId id = kRoot + 1; id < tree.size(); ++id) {
    repeated[id] = repeated[tree[id].parent] || tree[id].bounds.repeats();
    if (repeated[id] && tree[id].kind == TermKind::unordered) {
      return true;
    }
  }
  return false;
}

bool shares_symbols(const SymbolClasses& classes) {
  for (ClassId id = 1; id < classes.size(); ++id) {
    if (classes.holders(id).size() > 1) {
      return true;
    }
  }
  return false;
}

// In `&(c | d{1,2}, b){2} c`, the word `b d d b` is two rounds, or one and the start of another.
// The test in flexibility.cpp misses that, so the sets of configurations are explored.
std::vector<Clash> search_for_clash(const Automaton& automaton, const Limits& limits,
                                    const Picker& pick) {
  Stepper stepper(automaton, limits);
  Frontier frontier(stepper.start(), limits.search_steps);
  const std::vector<SymbolSet> members = automaton.classes().members();
  Configurations next;
  while (const Configurations* set = frontier.next()) {
    for (ClassId id = 1; id < members.size(); ++id) {
      stepper.step(*set, id, next);
      if (next.empty()) {
        continue;
      }
      const State first = stepper.box(next, 0).state();
      const State last = stepper.box(next, stepper.count(next) - 1).state();
      if (first != last) {
        return {{.first = first,
                 .second = last,
                 .prefix = frontier.word(),
                 .symbol = pick(members[id])}};
      }
      frontier.add(next, pick(members[id]));
    }
  }
  if (frontier.has_unvisited()) {
    throw exceeded(limits, &Limits::search_steps);
  }
  return {};
}

}  // namespace

std::vector<RoundAmbiguity> find_round_ambiguities(const Tree& tree, const Picker& pick) {
  const RoundAmbiguityFinder finder(tree);
  if (finder.by_outer().empty()) {
    return {};
  }
  const Words words(tree, pick);
  std::vector<RoundAmbiguity> found;
  for (const auto& [outer, inner_turn] : finder.by_outer()) {
    const auto [inner, after, next] = inner_turn.turn;
    const NodeId child = tree.child_towards(outer, after);
    Word prefix = words.before(outer);
    append(prefix, words.in_round(child, words.lifted(after, words.occurrence(after), child)));
    found.push_back({.inner = inner,
                     .outer = outer,
                     .inner_repeats = after == inner,
                     .counted = inner_turn.counted,
                     .prefix = std::move(prefix),
                     .symbol = words.symbol(tree.first(next).front())});
  }
  return found;
}

std::string_view name_of(Determinism determinism) {
  switch (determinism) {
    case Determinism::strong:
      return "strongly-1-unambiguous";
    case Determinism::repetition_ambiguous:
      return "repetition-ambiguity";
    case Determinism::counter_ambiguous:
      return "counter-ambiguity";
    default:
      return "cos-nonambig";
  }
}

Classification classify(const Automaton& automaton, Ranks ranks, const Limits& limits,
                        const Picker& pick) {
  const Tree& tree = automaton.tree();
  Classification result;
  result.clashes = find_clashes(tree, ranks, pick);
  result.round_ambiguities = find_round_ambiguities(tree, pick);
  const bool counted = std::ranges::any_of(result.round_ambiguities, &RoundAmbiguity::counted);
  if (result.clashes.empty() && counted && repeats_unordered(tree) &&
      shares_symbols(automaton.classes())) {
    result.clashes = search_for_clash(automaton, limits, pick);
  }
  if (!result.clashes.empty()) {
    result.determinism = Determinism::ambiguous;
    result.round_ambiguities.clear();
  } else if (!result.round_ambiguities.empty()) {
    result.determinism =
        counted ? Determinism::counter_ambiguous : Determinism::repetition_ambiguous;
  }
  return result;
}

}  // namespace xfac::internal
