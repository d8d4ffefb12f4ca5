#include "automaton/automaton.hpp"

#include <algorithm>

namespace xfac::internal {
namespace {

// Filling the table takes at most a few milliseconds.
constexpr std::size_t kMostTableWork = 40'000;

// Whether the leaf `state` has the same ending as the node before it, and the same transitions to
// all leaves but these two. The members of a choice do, and so do the optional ones of a sequence.
bool moves_like_its_neighbour(const Follow& follow, State state) {
  if (state <= kRoot + 1) {
    return false;
  }
  const Tree& tree = follow.tree();
  const auto is_uncounted_leaf = [&](NodeId id) {
    return tree[id].is_leaf() && (!follow.counter(id).exists || follow.interleaved(id));
  };
  const Node& node = tree[state];
  const Node& other = tree[state - 1];
  return node.parent == other.parent && is_uncounted_leaf(state) && is_uncounted_leaf(state - 1) &&
         node.ends_parent == other.ends_parent &&
         (tree[node.parent].kind != TermKind::sequence || node.follow_end == other.follow_end);
}

struct NodeRange {
  NodeId begin;
  NodeId end;
};

// Has all the targets of the transitions from `state`. None passes a required part of a sequence.
NodeRange reachable_from(const Tree& tree, State state) {
  for (NodeId id = state; id != kRoot; id = tree[id].parent) {
    if (!tree[id].ends_parent && tree[tree[id].parent].kind == TermKind::sequence) {
      return {id, tree[id].follow_end};
    }
  }
  return {kRoot, tree.size()};
}

}  // namespace

Automaton::Automaton(Term term, Ranks ranks)
    : follow_(Tree(std::move(term))),
      classes_(tree().classes()),
      ranks_(ranks),
      states_(tree().size()) {
  std::size_t work_per_row = 0;
  for (ClassId id = 0; id < classes_.size(); ++id) {
    work_per_row += classes_.holders(id).size();
  }
  const bool small = (tree().leaves().size() + 1) * (work_per_row + width()) <= kMostTableWork;
  std::vector<Slice> latest(classes_.size());
  TransitionList scratch;
  std::vector<State> states{kRoot};
  states.insert(states.end(), tree().leaves().begin(), tree().leaves().end());
  State previous = kRoot;
  for (const State state : states) {
    add_ending(state, previous);
    if (small) {
      add_row(state, latest, scratch);
    }
    previous = state;
  }
  fill_cells();
}

void Automaton::add_ending(State state, State previous) {
  StateInfo& info = states_[state];
  // The members of a wide group all end alike, and that takes many instructions.
  if (moves_like_its_neighbour(follow_, state)) {
    info = states_[previous];
    return;
  }
  info.first_ending = static_cast<std::uint32_t>(endings_.size());
  info.can_end = follow_.ending(state, endings_);
  info.ending_count = static_cast<std::uint32_t>(endings_.size()) - info.first_ending;
}

// Neighbouring states mostly move alike, so cells and rows are shared with the latest ones.
void Automaton::add_row(State state, std::vector<Slice>& latest, TransitionList& scratch) {
  std::vector<Slice> row(classes_.size());
  NodeRange to_work_out = reachable_from(tree(), state);
  if (moves_like_its_neighbour(follow_, state)) {
    std::ranges::copy(std::span(slices_).last(row.size()), row.begin());
    to_work_out = {state - 1, state + 1};
  }
  for (ClassId id = 1; id < classes_.size(); ++id) {
    const auto holders = classes_.holders(id);
    if (holders.back() < to_work_out.begin || holders.front() >= to_work_out.end) {
      continue;
    }
    row[id] = {};
    follow_.transitions(state, holders, scratch);
    if (!scratch.transitions.empty()) {
      latest[id] = stored(scratch, latest[id]);
      row[id] = latest[id];
    }
  }
  if (slices_.empty() || !std::ranges::equal(row, std::span(slices_).last(row.size()))) {
    slices_.insert(slices_.end(), row.begin(), row.end());
  }
  states_[state].row = static_cast<std::uint32_t>(slices_.size() - row.size());
}

void Automaton::fill_cells() {
  cells_.resize(std::max(slices_.size(), classes_.size()));
  for (std::size_t i = 0; i < slices_.size(); ++i) {
    if (slices_[i].count == 1) {
      const Transition& only = table_.transitions[slices_[i].first];
      cells_[i] = {
          .target = only.target, .row = row(only.target), .first = only.first, .count = only.count};
    }
  }
}

Automaton::Slice Automaton::stored(const TransitionList& list, Slice latest) {
  const auto same = [&](const Transition& added, const Transition& known) {
    return added.target == known.target && added.turn == known.turn &&
           std::ranges::equal(list.update(added), table_.update(known));
  };
  const auto known = std::span(table_.transitions).subspan(latest.first, latest.count);
  if (std::ranges::equal(list.transitions, known, same)) {
    return latest;
  }
  const Slice slice{static_cast<std::uint32_t>(table_.transitions.size()),
                    static_cast<std::uint32_t>(list.transitions.size())};
  for (Transition transition : list.transitions) {
    transition.first += static_cast<std::uint32_t>(table_.instructions.size());
    table_.transitions.push_back(transition);
  }
  table_.instructions.insert(table_.instructions.end(), list.instructions.begin(),
                             list.instructions.end());
  return slice;
}

Moves Automaton::moves(State state, ClassId id, TransitionList& scratch) const {
  if (slices_.empty()) {
    follow_.transitions(state, classes_.holders(id), scratch);
    return {scratch.transitions, scratch.instructions.data()};
  }
  const Slice slice = slices_[row(state) + id];
  return {std::span(table_.transitions).subspan(slice.first, slice.count),
          table_.instructions.data()};
}

}  // namespace xfac::internal
