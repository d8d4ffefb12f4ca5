// Every transition climbs from the current leaf to a node where it *turns*, and descends to a leaf
// that can begin there. It turns either into a new round of that node, or into another child.
// Counters on the way up are reset, and those on the way down start at one.
//
// The construction is that of Hovland 2009, section 4, with the counters of Hovland 2012,
// section 5. Walking the tree costs its depth, where listing follow costs its width squared.
#include "automaton/follow.hpp"

#include <algorithm>

namespace xfac::internal {
namespace {

constexpr std::uint32_t kBitsInSlot = 64;

std::uint64_t saturated(const BigInt& bound) {
  return std::min(static_cast<std::uint64_t>(bound.clamped()), kLargestBound);
}

std::uint32_t slots_for_members(const Node& group) {
  return (static_cast<std::uint32_t>(group.children.size()) + kBitsInSlot - 1) / kBitsInSlot;
}

}  // namespace

// Collects the transitions from one state.
class Follow::Builder {
 public:
  Builder(const Follow& follow, State state, std::span<const NodeId> targets, TransitionList& list)
      : follow_(follow), tree_(follow.tree_), state_(state), targets_(targets), list_(list) {}

  void climb() {
    if (state_ == kRoot) {
      add_passes(kRoot, kRoot + 1, tree_.size());
      return;
    }
    for (NodeId id = state_; id != kRoot; id = tree_[id].parent) {
      const Node& node = tree_[id];
      if (node.bounds.repeats() && !follow_.interleaved(id)) {
        add_rounds(id);
      }
      add_siblings(id);
      if (!node.ends_parent) {
        return;
      }
    }
  }

 private:
  std::span<const NodeId> targets_in(NodeId begin, NodeId end) const {
    return {std::ranges::lower_bound(targets_, begin), std::ranges::lower_bound(targets_, end)};
  }

  void add_siblings(NodeId id) {
    const Node& node = tree_[id];
    const Node& parent = tree_[node.parent];
    if (parent.kind == TermKind::sequence) {
      add_passes(node.parent, node.end, node.follow_end);
    } else if (parent.kind == TermKind::unordered) {
      add_passes(node.parent, node.parent, id);
      add_passes(node.parent, node.end, parent.end);
    } else if (parent.kind == TermKind::interleave) {
      add_passes(node.parent, node.parent, parent.end);
    }
  }

  void add_passes(NodeId turn, NodeId begin, NodeId end) {
    for (const State target : targets_in(begin, end)) {
      const NodeId highest = tree_[target].first_of;
      if (highest <= turn || tree_[highest].parent == turn) {
        const std::size_t first = list_.instructions.size();
        follow_.pass(state_, turn, target, list_.instructions);
        list_.transitions.push_back(made(target, turn, first));
      }
    }
  }

  void add_rounds(NodeId turn) {
    for (const State target : targets_in(turn, tree_[turn].end)) {
      if (tree_[target].first_of <= turn) {
        const std::size_t first = list_.instructions.size();
        follow_.repeat(state_, turn, target, list_.instructions);
        add_unless_known(made(target, turn, first));
      }
    }
  }

  // Competing `*` and `+` loops have the same instructions, and so are one transition.
  void add_unless_known(const Transition& added) {
    constexpr std::size_t kMostCompared = 16;  // A duplicate costs only time.
    const std::span<const Transition> all = list_.transitions;
    const auto same = [&](const Transition& known) {
      return known.target == added.target &&
             std::ranges::equal(list_.update(known), list_.update(added));
    };
    if (std::ranges::any_of(all.last(std::min(all.size(), kMostCompared)), same)) {
      list_.instructions.erase(list_.instructions.begin() + added.first, list_.instructions.end());
    } else {
      list_.transitions.push_back(added);
    }
  }

  Transition made(State target, NodeId turn, std::size_t first) const {
    return {.target = target,
            .turn = turn,
            .first = static_cast<std::uint32_t>(first),
            .count = static_cast<std::uint32_t>(list_.instructions.size() - first)};
  }

  const Follow& follow_;
  const Tree& tree_;
  State state_;
  std::span<const NodeId> targets_;
  TransitionList& list_;
};

Follow::Follow(Tree tree)
    : tree_(std::move(tree)), counters_(tree_.size()), first_required_(tree_.size()) {
  for (NodeId id = kRoot + 1; id < tree_.size(); ++id) {
    assign_counter(id);
  }
}

void Follow::assign_counter(NodeId id) {
  const Node& node = tree_[id];
  Counter& counter = counters_[id];
  counter.exists = interleaved(id) || node.bounds.counts();
  counter.min = saturated(node.bounds.min);
  counter.max = node.bounds.max ? saturated(*node.bounds.max) : kUnbounded;
  counter.slot = counters_[node.parent].next_slot + (interleaved(id) ? node.index : 0);
  counter.bits = counter.slot + (counter.exists ? 1 : 0);
  counter.next_slot = counter.bits;
  if (node.kind == TermKind::unordered) {
    counter.next_slot += slots_for_members(node);
    first_required_[id] = static_cast<std::uint32_t>(required_.size());
    required_.resize(required_.size() + slots_for_members(node));
    for (const NodeId member : node.children) {
      const Instruction mark = member_mark(member);
      required_[first_required_[id] + mark.slot() - counter.bits] |=
          tree_[member].nullable ? 0 : mark.operand();
    }
  }
  width_ = std::max<std::size_t>(width_, counter.next_slot);
}

Instruction Follow::member_mark(NodeId member) const {
  const Node& node = tree_[member];
  return {Action::inc_member, counters_[node.parent].bits + node.index / kBitsInSlot, member,
          std::uint64_t{1} << (node.index % kBitsInSlot)};
}

void Follow::leave_members(NodeId group, std::vector<Instruction>& instructions) const {
  const Node& node = tree_[group];
  if (node.kind == TermKind::unordered) {
    for (std::uint32_t i = 0; i < slots_for_members(node); ++i) {
      instructions.emplace_back(Action::res_members, counters_[group].bits + i, group,
                                required_[first_required_[group] + i]);
    }
  } else if (node.kind == TermKind::interleave) {
    for (const NodeId member : node.children) {
      instructions.emplace_back(Action::res, counters_[member].slot, member, counters_[member].min);
    }
  }
}

// Ends the nodes from `state` up to, but not including, `turn`.
void Follow::leave(State state, NodeId turn, std::vector<Instruction>& instructions) const {
  for (NodeId id = state; id != turn; id = tree_[id].parent) {
    leave_members(id, instructions);
    if (counters_[id].exists && !interleaved(id)) {
      instructions.emplace_back(Action::res, counters_[id].slot, id, counters_[id].min);
    }
  }
}

// Begins the nodes below `turn` down to `target`. The transition's instructions start at `first`.
void Follow::enter(NodeId turn, State target, std::size_t first,
                   std::vector<Instruction>& instructions) const {
  for (NodeId id = target; id != turn; id = tree_[id].parent) {
    if (tree_[tree_[id].parent].kind == TermKind::unordered) {
      instructions.push_back(member_mark(id).as(Action::enter_member));
    }
    if (!counters_[id].exists) {
      continue;
    }
    const auto reset = std::find_if(instructions.begin() + static_cast<std::ptrdiff_t>(first),
                                    instructions.end(), [id](const Instruction& done) {
                                      return done.action() == Action::res && done.node() == id;
                                    });
    if (reset != instructions.end()) {
      *reset = reset->as(Action::one);
    } else {
      instructions.emplace_back(Action::enter, counters_[id].slot, id, 0);
    }
  }
}

// Goes on to another child within the same round of `turn`.
void Follow::pass(State state, NodeId turn, State target,
                  std::vector<Instruction>& instructions) const {
  if (tree_[turn].kind == TermKind::interleave) {
    instructions.emplace_back(Action::inc, counters_[target].slot, target, counters_[target].max);
    return;
  }
  const std::size_t first = instructions.size();
  leave(state, turn, instructions);
  enter(turn, target, first, instructions);
  if (tree_[turn].kind == TermKind::unordered) {
    // The member was entered last, and it alone may have been used before.
    const auto mark =
        std::find_if(instructions.rbegin(), instructions.rend(),
                     [](const auto& done) { return done.action() == Action::enter_member; });
    *mark = mark->as(Action::inc_member);
  }
}

// Goes on to the next round of `turn`.
void Follow::repeat(State state, NodeId turn, State target,
                    std::vector<Instruction>& instructions) const {
  const std::size_t first = instructions.size();
  leave(state, turn, instructions);
  leave_members(turn, instructions);
  if (counters_[turn].exists) {
    instructions.emplace_back(Action::inc, counters_[turn].slot, turn, counters_[turn].max);
  }
  enter(turn, target, first, instructions);
}

void Follow::transitions(State state, std::span<const NodeId> targets, TransitionList& list) const {
  list.transitions.clear();
  list.instructions.clear();
  Builder(*this, state, targets, list).climb();
  const auto rank = [this](const Transition& transition) { return tree_[transition.target].rank; };
  if (!std::ranges::is_sorted(list.transitions, {}, rank)) {
    std::ranges::stable_sort(list.transitions, {}, rank);
  }
}

bool Follow::ending(State state, std::vector<Instruction>& instructions) const {
  for (NodeId id = state; id != kRoot; id = tree_[id].parent) {
    if (!tree_[id].ends_parent) {
      return false;
    }
  }
  leave(state, kRoot, instructions);
  return state != kRoot || tree_[kRoot].nullable;
}

std::vector<Instruction> Follow::forced_move(State state, State target) const {
  std::vector<Instruction> instructions;
  const NodeId turn = tree_.common_ancestor(state, target);
  if (turn == target) {
    repeat(state, turn, target, instructions);
  } else {
    pass(state, turn, target, instructions);
  }
  return instructions;
}

}  // namespace xfac::internal
