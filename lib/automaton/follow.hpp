// The transitions of a finite automaton with counters, worked out from the tree on demand.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automaton/instruction.hpp"
#include "expression/tree.hpp"

namespace xfac::internal {

/// A state is the leaf that took the last symbol, or the root at the start.
using State = NodeId;

/// A move to another state. It climbs from the current leaf to a node where it *turns*, and
/// descends to the next leaf. In `(a b)+`, from `a` to `b` it turns at the sequence to pass to
/// another child, and from `b` to `a` it turns there to begin a new round.
struct Transition {
  State target = kRoot;     ///< The leaf that takes the symbol.
  NodeId turn = kRoot;      ///< The highest node on the way.
  std::uint32_t first = 0;  ///< Where its instructions start in their list.
  std::uint32_t count = 0;  ///< How many there are.
};

/// Transitions with their instructions.
struct TransitionList {
  std::vector<Transition> transitions;    ///< Best rank first, then innermost turn first.
  std::vector<Instruction> instructions;  ///< Of all the transitions.

  /// The instructions of one of the transitions.
  Update update(const Transition& transition) const {
    return {instructions.data() + transition.first, transition.count};
  }
};

/// Where and within what bounds a node's rounds are counted.
struct Counter {
  bool exists = false;          ///< Whether the node needs a counter at all.
  std::uint32_t slot = 0;       ///< Where it is kept.
  std::uint32_t bits = 0;       ///< In an unordered concatenation: the first slot of its members.
  std::uint32_t next_slot = 0;  ///< The first slot that is free for what is below.
  std::uint64_t min = 0;        ///< The bounds, lowered to `kLargestBound`.
  std::uint64_t max = 0;        ///< `kUnbounded` for none.
};

/// A tree with counters assigned: the follow relation of Hovland 2009, table 3.
class Follow {
 public:
  /// Assigns the counters of `tree`.
  explicit Follow(Tree tree);

  /// The nodes that states and counters refer to.
  const Tree& tree() const { return tree_; }
  /// How many slots a counter vector has.
  std::size_t width() const { return width_; }
  /// The counter of `node`, whose `exists` is false for `?`, `*`, `+` and once.
  const Counter& counter(NodeId node) const { return counters_[node]; }
  /// The instruction that marks `member` of an unordered concatenation as used.
  Instruction member_mark(NodeId member) const;
  /// Whether `node` is a member of an interleaving. Its counter then lives as long as the
  /// interleaving does, since other members may come between its rounds.
  bool interleaved(NodeId node) const {
    return node != kRoot && tree_[tree_[node].parent].kind == TermKind::interleave;
  }

  /// Replaces `list` by the transitions from `state` to any of the sorted leaves `targets`.
  void transitions(State state, std::span<const NodeId> targets, TransitionList& list) const;
  /// Appends the instructions for ending in `state`. False if no word ends there.
  bool ending(State state, std::vector<Instruction>& instructions) const;
  /// The instructions that take any state to any leaf, for going on after an error.
  std::vector<Instruction> forced_move(State state, State target) const;

 private:
  class Builder;

  void assign_counter(NodeId id);
  void leave_members(NodeId group, std::vector<Instruction>& instructions) const;
  void leave(State state, NodeId turn, std::vector<Instruction>& instructions) const;
  void enter(NodeId turn, State target, std::size_t first,
             std::vector<Instruction>& instructions) const;
  void pass(State state, NodeId turn, State target, std::vector<Instruction>& instructions) const;
  void repeat(State state, NodeId turn, State target, std::vector<Instruction>& instructions) const;

  Tree tree_;
  std::vector<Counter> counters_;
  std::vector<std::uint64_t> required_;        // Masks of the members that are not nullable.
  std::vector<std::uint32_t> first_required_;  // For each unordered node, its first mask.
  std::size_t width_ = 0;
};

}  // namespace xfac::internal
