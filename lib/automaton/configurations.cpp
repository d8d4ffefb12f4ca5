// A legal content model may leave open how its children are counted: six `a` are two rounds of
// `(a{3,4}){2}`, and so are seven, and nobody knows where the first round ended. Greedy counting is
// wrong, so all readings are kept. Two things keep them few:
//
//  - Dominance. At or above its minimum, a smaller count can do all that a larger one can. Without
//    a maximum it is the other way round, and all counts from the minimum on are alike.
//  - Intervals. Readings that differ in one counter by neighbouring values are one box, and every
//    instruction maps a box to a box.
//
// Neither helps with values that are scattered below a minimum: see counting_set_run.cpp.
#include "automaton/configurations.hpp"

#include <algorithm>
#include <string_view>

#include "base/failure.hpp"

namespace xfac::internal {

bool Box::can_satisfy(Update update) const {
  return std::ranges::all_of(update, [this](const Instruction& instruction) {
    return instruction.allows(low()[instruction.slot()]) ||
           instruction.allows(high()[instruction.slot()]);
  });
}

void append_box(Configurations& set, State state, std::span<const std::uint64_t> slots) {
  set.push_back(state);
  set.insert(set.end(), slots.begin(), slots.end());
  set.insert(set.end(), slots.begin(), slots.end());
}

std::size_t ConfigurationsHash::operator()(const Configurations& set) const {
  const auto* const bytes = reinterpret_cast<const char*>(set.data());
  return std::hash<std::string_view>()({bytes, set.size() * sizeof(set[0])});
}

void Stepper::step(const Configurations& from, ClassId id, Configurations& to) {
  successors_.clear();
  to.clear();
  for (std::size_t i = 0; i < count(from); ++i) {
    const Box source = box(from, i);
    const Moves moves = automaton_->moves(source.state(), id, moves_);
    for (const Transition& transition : moves.transitions) {
      if (source.can_satisfy(moves.update(transition))) {
        add_successor(source, transition.target, moves.update(transition));
      }
    }
    enforce(*limits_, &Limits::counter_vectors, count(successors_) / kRoomBeforePruning);
  }
  if (successors_.empty()) {
    return;
  }
  const State best = best_state(successors_);
  boxes_.clear();
  for (std::size_t i = 0; i < count(successors_); ++i) {
    if (!automaton_->outranks(best, box(successors_, i).state())) {
      boxes_.push_back(successors_.data() + i * size_);
    }
  }
  std::ranges::sort(boxes_, {}, [](BoxData box) { return box[0]; });
  for (auto next = boxes_.begin(); next != boxes_.end();) {
    const auto end =
        std::find_if(next, boxes_.end(), [&](BoxData box) { return box[0] != **next; });
    group_.assign(next, end);
    prune_group(to);
    next = end;
  }
  enforce(*limits_, &Limits::counter_vectors, count(to));
}

void Stepper::add_successor(Box box, State target, Update update) {
  successors_.push_back(target);
  successors_.insert(successors_.end(), box.low().data(), box.low().data() + size_ - 1);
  std::uint64_t* const low = successors_.data() + successors_.size() - (size_ - 1);
  std::uint64_t* const high = low + automaton_->width();
  for (const Instruction& instruction : update) {
    if (instruction.action() == Action::inc) {
      high[instruction.slot()] = std::min(high[instruction.slot()], instruction.operand() - 1);
    }
  }
  carry_out(low, update);
  carry_out(high, update);
}

void Stepper::find_counters(State state) {
  const Follow& follow = automaton_->follow();
  const Tree& tree = follow.tree();
  counters_.clear();
  by_slot_.assign(follow.width(), nullptr);
  for (NodeId id = state; id != kRoot; id = tree[id].parent) {
    if (follow.interleaved(id)) {
      for (const NodeId member : tree[tree[id].parent].children) {
        counters_.push_back(&follow.counter(member));
      }
    } else if (follow.counter(id).exists) {
      counters_.push_back(&follow.counter(id));
    }
  }
  for (const Counter* counter : counters_) {
    by_slot_[counter->slot] = counter;
  }
}

void Stepper::drop_dominated_values(BoxData box) const {
  for (const Counter* counter : counters_) {
    std::uint64_t& low = box[1 + counter->slot];
    std::uint64_t& high = box[1 + automaton_->width() + counter->slot];
    if (counter->max == kUnbounded) {
      high = std::min(high, counter->min);
      low = high;
    } else {
      high = std::min(high, std::max(low, counter->min));
    }
  }
}

// Joins the boxes that differ only in `counter`, where its intervals meet or one dominates.
void Stepper::merge_along(const Counter& counter) {
  const std::size_t low = 1 + counter.slot;
  const std::size_t high = low + automaton_->width();
  const auto first_difference = [&](BoxData left, BoxData right) {
    std::size_t at = 1;
    while (at < size_ && (at == low || at == high || left[at] == right[at])) {
      ++at;
    }
    return at < size_ ? at : low;
  };
  std::ranges::sort(group_, [&](BoxData left, BoxData right) {
    const std::size_t at = first_difference(left, right);
    return left[at] < right[at];
  });
  auto kept = group_.begin();
  for (auto next = kept + 1; next != group_.end(); ++next) {
    BoxData into = *kept;
    const bool joins =
        counter.max == kUnbounded || into[high] >= counter.min || (*next)[low] <= into[high] + 1;
    if (joins && first_difference(into, *next) == low) {
      into[high] = std::max(into[high], (*next)[high]);
      drop_dominated_values(into);
    } else {
      *++kept = *next;
    }
  }
  group_.erase(kept + 1, group_.end());
}

bool Stepper::dominates(const std::uint64_t* better, const std::uint64_t* worse) const {
  const std::size_t width = automaton_->width();
  for (std::size_t slot = 0; slot < width; ++slot) {
    const Counter* counter = by_slot_[slot];
    const std::size_t low = 1 + slot;
    const std::size_t high = low + width;
    const bool holds = counter == nullptr
                           ? better[low] == worse[low]
                           : better[high] >= std::min(worse[high], counter->min) &&
                                 (counter->max == kUnbounded || better[low] <= worse[low]);
    if (!holds) {
      return false;
    }
  }
  return true;
}

// Appends to `to` what is worth keeping of `group_`.
void Stepper::prune_group(Configurations& to) {
  find_counters(static_cast<State>(group_.front()[0]));
  for (BoxData box : group_) {
    drop_dominated_values(box);
  }
  for (std::size_t i = 0; i < counters_.size() && group_.size() > 1; ++i) {
    merge_along(*counters_[i]);
  }
  std::ranges::sort(group_, [this](BoxData left, BoxData right) {
    return std::lexicographical_compare(left, left + size_, right, right + size_);
  });
  // Comparing all pairs would make a large set quadratic, and a box left in is only slower.
  constexpr std::size_t kNeighbours = 32;
  for (std::size_t i = 0; i < group_.size(); ++i) {
    const auto near = std::span(group_).subspan(i - std::min(i, kNeighbours));
    const auto beats = [&](BoxData other) {
      return other != nullptr && other != group_[i] && dominates(other, group_[i]);
    };
    if (std::ranges::any_of(near.first(std::min(near.size(), 2 * kNeighbours)), beats)) {
      group_[i] = nullptr;
    } else {
      to.insert(to.end(), group_[i], group_[i] + size_);
    }
  }
}

bool Stepper::accepts(const Configurations& set) const {
  for (std::size_t i = 0; i < count(set); ++i) {
    const State state = box(set, i).state();
    if (automaton_->can_end_in(state) && box(set, i).can_satisfy(automaton_->ending(state))) {
      return true;
    }
  }
  return false;
}

State Stepper::best_state(const Configurations& set) const {
  const Tree& tree = automaton_->tree();
  State best = box(set, 0).state();
  for (std::size_t i = 1; i < count(set); ++i) {
    const State state = box(set, i).state();
    best = tree[state].rank < tree[best].rank ? state : best;
  }
  return best;
}

}  // namespace xfac::internal
