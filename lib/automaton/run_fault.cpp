#include "automaton/run_fault.hpp"

#include <algorithm>
#include <optional>

namespace xfac::internal {
namespace {

using Kind = RunFault::Kind;

// Looks for faults from the configurations of one box.
class FaultFinder {
 public:
  FaultFinder(const Follow& follow, Box box)
      : follow_(follow), tree_(follow.tree()), box_(box), state_(box.state()) {}

  std::vector<RunFault> to_end() {
    if (state_ == kRoot) {
      require_children(kRoot, kRoot, tree_.size());
    }
    climb(kRoot);
    return found_;
  }

  RunFault to_leaf(State target) {
    RunFault fault = find(target);
    fault.target = target;
    return fault;
  }

 private:
  RunFault find(State target) {
    const NodeId turn = tree_.common_ancestor(state_, target);
    const TermKind kind = tree_[turn].kind;
    if (kind == TermKind::sequence && state_ < target) {
      climb(turn);
      const NodeId after = state_ == kRoot ? kRoot : tree_.child_towards(turn, state_);
      require_children(turn, after, tree_.child_towards(turn, target));
      descend(tree_.child_towards(turn, target), target);
    } else if (follow_.interleaved(target) && tree_.within(tree_[target].parent, state_)) {
      return {Kind::too_many, target, rounds(target)};
    } else if (kind == TermKind::unordered) {
      const NodeId member = tree_.child_towards(turn, target);
      if (used(member)) {
        return {Kind::too_many, member, follow_.counter(member).max};
      }
      climb(turn);
      descend(member, target);
    } else {
      return through_new_round(turn, target);
    }
    return found_.empty() ? RunFault() : found_.front();
  }

  // The target is here, behind, or in another branch, so some node would have to repeat.
  RunFault through_new_round(NodeId turn, State target) {
    std::optional<RunFault> exhausted;
    for (NodeId id = turn; id != kRoot; id = tree_[id].parent) {
      if (!tree_[id].bounds.repeats()) {
        continue;
      }
      const bool full = follow_.counter(id).exists && rounds(id) >= follow_.counter(id).max;
      climb(tree_[id].parent, id);
      descend(id, target);
      if (full && found_.empty()) {  // The outermost such node is the one that has run out last.
        exhausted = {Kind::too_many, id, rounds(id)};
      } else if (!full && !exhausted && plausible_round(id, turn, target)) {
        return found_.front();
      }
      found_.clear();
    }
    if (exhausted || turn == target) {
      return exhausted.value_or(RunFault{Kind::too_many, target, rounds(target)});
    }
    return {tree_[turn].kind == TermKind::choice ? Kind::excluded : Kind::too_late, turn};
  }

  // A symbol that can begin a round most likely does, and the round before it is incomplete.
  // So does another branch of a choice that repeats.
  bool plausible_round(NodeId node, NodeId turn, State target) const {
    const bool other_branch = node == turn && tree_[node].kind == TermKind::choice;
    return !found_.empty() && (tree_[target].first_of <= node || other_branch);
  }

  std::uint64_t rounds(NodeId node) const {
    return follow_.counter(node).exists ? box_.high()[follow_.counter(node).slot] : 1;
  }

  bool used(NodeId member) const {
    const Instruction mark = follow_.member_mark(member);
    return !mark.allows(box_.low()[mark.slot()]);
  }

  // What is lacking to end the nodes below `top`; for `repeating`, only to end its round.
  void climb(NodeId top, NodeId repeating = kRoot) {
    for (NodeId id = state_; id != top; id = tree_[id].parent) {
      if (id != state_) {
        finish_round(id, tree_.child_towards(id, state_));
      }
      if (id != repeating && !follow_.interleaved(id)) {
        require_rounds(id);
      }
    }
  }

  void require_rounds(NodeId node) {
    if (rounds(node) < follow_.counter(node).min) {
      found_.push_back({rounds(node) == 0 ? Kind::missing : Kind::too_few, node, rounds(node)});
    }
  }

  void finish_round(NodeId group, NodeId current) {
    const TermKind kind = tree_[group].kind;
    if (kind == TermKind::sequence) {
      require_children(group, current, tree_[group].end);
      return;
    }
    for (const NodeId member : tree_[group].children) {
      if (kind == TermKind::interleave) {
        require_rounds(member);
      } else if (kind == TermKind::unordered && !tree_[member].nullable && !used(member)) {
        found_.push_back({Kind::missing, member});
      }
    }
  }

  // What is lacking between the start of `top` and `target`.
  void descend(NodeId top, State target) {
    for (NodeId id = top; id != target; id = tree_.child_towards(id, target)) {
      if (tree_[id].kind == TermKind::sequence) {
        require_children(id, id, tree_.child_towards(id, target));
      }
    }
  }

  // The required children of `group` strictly between two nodes.
  void require_children(NodeId group, NodeId after, NodeId before) {
    for (const NodeId child : tree_[group].children) {
      if (child <= after || child >= before || tree_[child].nullable) {
        continue;
      }
      if (tree_[child].is_leaf() || tree_[child].kind == TermKind::choice) {
        found_.push_back({Kind::missing, child});
      } else {
        require_children(child, child, tree_[child].end);
      }
    }
  }

  const Follow& follow_;
  const Tree& tree_;
  Box box_;
  State state_;
  std::vector<RunFault> found_;
};

}  // namespace

RunFault fault_at(const Run& run, Symbol symbol) {
  constexpr std::size_t kMostTried = 16;
  const Automaton& automaton = run.automaton();
  const Configurations set = run.configurations();
  const Box box(set.data(), automaton.width());
  auto targets = automaton.classes().holders(automaton.classes().of(symbol));
  const auto here =
      static_cast<std::size_t>(std::ranges::lower_bound(targets, box.state()) - targets.begin());
  targets = targets.subspan(here - std::min(here, kMostTried));
  // A leaf that names the symbol says more than a wildcard that happens to take it.
  const auto merit = [&](const RunFault& fault) {
    return std::pair(automaton.tree()[fault.target].rank, fault.kind);
  };
  RunFault best;
  for (const State target : targets.first(std::min(targets.size(), 2 * kMostTried))) {
    const RunFault fault = FaultFinder(automaton.follow(), box).to_leaf(target);
    if (fault.kind != Kind::unknown && (best.kind == Kind::unknown || merit(fault) < merit(best))) {
      best = fault;
    }
  }
  return best;
}

std::vector<RunFault> faults_at_end(const Run& run) {
  const Automaton& automaton = run.automaton();
  const Configurations set = run.configurations();
  const std::size_t size = Box::size_for(automaton.width());
  std::vector<RunFault> fewest;
  for (std::size_t at = 0; at < set.size(); at += size) {
    auto found = FaultFinder(automaton.follow(), {&set[at], automaton.width()}).to_end();
    if (at == 0 || found.size() <= fewest.size()) {
      fewest = std::move(found);
    }
  }
  return fewest;
}

}  // namespace xfac::internal
