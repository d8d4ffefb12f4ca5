// In `[ab]*a[ab]{3000}` each `a` among the last 3000 symbols begins a count of its own. The values
// are scattered and all below the minimum, so neither intervals nor dominance shrink them, and a
// step of `Stepper` takes time for each. But a transition does the same to all of them: it adds
// one, or it tests the highest and forgets them. So they can be stepped as one set, in a time that
// is independent of the bound.
//
// Where counts are nested, the one with the highest minimum gets the set, since the minimum is the
// most values that dominance leaves. The others have one value in each entry.
#include "automaton/counting_set_run.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/failure.hpp"

namespace xfac::internal {

CountingSetRun::CountingSetRun(const Automaton& automaton, const Limits& limits)
    : automaton_(automaton), limits_(limits) {
  choose_counts();
}

void CountingSetRun::choose_counts() {
  using Size = std::pair<std::uint64_t, std::uint64_t>;  // The minimum, then the maximum.
  const Follow& follow = automaton_.follow();
  const Tree& tree = follow.tree();
  // The count of an interleaving's member is in use outside the member too, so it gets no set.
  const auto size_of = [&](NodeId id) {
    const Counter& counter = follow.counter(id);
    return counter.exists && !follow.interleaved(id) ? Size(counter.min, counter.max) : Size();
  };
  std::vector<Size> largest_below(tree.size());
  for (NodeId id = tree.size(); id-- > kRoot + 1;) {
    Size& largest = largest_below[tree[id].parent];
    largest = std::max({largest, largest_below[id], size_of(id)});
  }
  count_with_set_.assign(tree.size(), kRoot);
  for (NodeId id = kRoot + 1; id < tree.size(); ++id) {
    const NodeId above = count_with_set_[tree[id].parent];
    count_with_set_[id] = above == kRoot && size_of(id) > largest_below[id] ? id : above;
  }
}

const Counter* CountingSetRun::counter_with_set(State state) const {
  const NodeId count = count_with_set_[state];
  return count == kRoot ? nullptr : &automaton_.follow().counter(count);
}

bool CountingSetRun::acts_on_set(const Instruction& instruction, State state) const {
  return instruction.node() == count_with_set_[state] && !acts_on_members(instruction.action());
}

bool CountingSetRun::is_enabled(const Entry& entry, Update update) const {
  return std::ranges::all_of(update, [&](const Instruction& instruction) {
    return acts_on_set(instruction, entry.state)
               ? instruction.allows(entry.values.lowest()) ||
                     instruction.allows(entry.values.highest())
               : instruction.allows(entry.slots[instruction.slot()]);
  });
}

CountingSetRun::Entry CountingSetRun::successor(const Entry& entry, State target,
                                                Update update) const {
  Entry next = entry;
  next.state = target;
  carry_out(next.slots.data(), update);
  for (const Instruction& instruction : update) {
    const bool increments = instruction.action() == Action::inc;
    const Counter& counter = automaton_.follow().counter(instruction.node());
    if (!acts_on_set(instruction, entry.state)) {
      if (increments && counter.max == kUnbounded) {  // All values from the minimum on are alike.
        next.slots[counter.slot] = std::min(next.slots[counter.slot], counter.min);
      }
    } else if (increments) {
      next.values.increment(counter.max);
    } else {
      next.values = {};
    }
  }
  if (const Counter* counter = counter_with_set(target)) {
    next.slots[counter->slot] = 0;
    if (next.values.empty()) {  // The count has just begun.
      next.values = CountingSet(1, 1);
    }
  }
  return next;
}

bool CountingSetRun::step(Symbol symbol) {
  const ClassId id = automaton_.classes().of(symbol);
  successors_.clear();
  for (const Entry& entry : entries_) {
    const Moves moves = automaton_.moves(entry.state, id, scratch_);
    for (const Transition& transition : moves.transitions) {
      if (is_enabled(entry, moves.update(transition))) {
        successors_.push_back(successor(entry, transition.target, moves.update(transition)));
      }
    }
    enforce(limits_, &Limits::counter_vectors, successors_.size() / kRoomBeforePruning);
  }
  merge_successors();
  return !entries_.empty();
}

void CountingSetRun::merge_successors() {
  entries_.clear();  // First, so that a set with one successor has its buffer to itself.
  const auto key = [](const Entry& entry) { return std::tie(entry.state, entry.slots); };
  std::ranges::sort(successors_, {}, key);
  values_read_ = 0;
  for (Entry& next : successors_) {
    if (!entries_.empty() && key(entries_.back()) == key(next)) {
      values_read_ += entries_.back().values.unite(std::move(next.values));
    } else {
      entries_.push_back(std::move(next));
    }
  }
  values_ = 0;
  for (Entry& entry : entries_) {
    if (const Counter* counter = counter_with_set(entry.state)) {
      entry.values.drop_dominated(*counter);
      values_ += entry.values.size();
    }
  }
  enforce(limits_, &Limits::counter_vectors, entries_.size());
  enforce(limits_, &Limits::value_bytes, values_ * sizeof(std::uint64_t));
}

bool CountingSetRun::accepts() const {
  return std::ranges::any_of(entries_, [this](const Entry& entry) {
    return automaton_.can_end_in(entry.state) && is_enabled(entry, automaton_.ending(entry.state));
  });
}

bool CountingSetRun::resume(const Configurations& set, std::size_t most_entries) {
  successors_.clear();
  const Stepper boxes(automaton_, limits_);
  for (std::size_t i = 0; i < boxes.count(set); ++i) {
    if (!add_entries(boxes.box(set, i), most_entries)) {
      return false;
    }
  }
  merge_successors();
  return true;
}

// Adds a successor for each combination of the values of the counts that have no set.
bool CountingSetRun::add_entries(Box box, std::size_t most_entries) {
  const Counter* const counter = counter_with_set(box.state());
  Entry lowest{.state = box.state(), .slots = {box.low().begin(), box.low().end()}, .values = {}};
  if (counter != nullptr) {
    lowest.values = CountingSet(box.low()[counter->slot], box.high()[counter->slot]);
    lowest.slots[counter->slot] = 0;
  }
  const std::size_t first = successors_.size();
  successors_.push_back(std::move(lowest));
  for (std::size_t slot = 0; slot < automaton_.width(); ++slot) {
    const bool has_set = counter != nullptr && counter->slot == slot;
    for (std::size_t i = first; !has_set && i < successors_.size(); ++i) {
      if (successors_.size() > most_entries) {
        return false;
      }
      if (successors_[i].slots[slot] < box.high()[slot]) {
        successors_.push_back(successors_[i]);
        ++successors_.back().slots[slot];
      }
    }
  }
  return successors_.size() <= most_entries;
}

Configurations CountingSetRun::configurations() const {
  Configurations set;
  const std::size_t width = automaton_.width();
  for (const Entry& entry : entries_) {
    const Counter* const counter = counter_with_set(entry.state);
    if (counter == nullptr) {
      append_box(set, entry.state, entry.slots);
      continue;
    }
    for (std::size_t i = 0; i < entry.values.size(); ++i) {
      if (i == 0 || entry.values[i] + 1 != entry.values[i - 1]) {
        append_box(set, entry.state, entry.slots);
        set[set.size() - width + counter->slot] = entry.values[i];
      }
      set[set.size() - 2 * width + counter->slot] = entry.values[i];
    }
  }
  return set;
}

}  // namespace xfac::internal
