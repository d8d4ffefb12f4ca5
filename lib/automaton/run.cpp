#include "automaton/run.hpp"

#include <algorithm>

namespace xfac::internal {

void Run::clear_counters() {
  slots_.assign(automaton_->width(), 0);
}

bool Run::step_among_several(Symbol symbol) {
  const ClassId id = automaton_->classes().of(symbol);
  if (has_several_) {
    return step_set(id);
  }
  if (!scratch_) {
    scratch_ = std::make_unique<TransitionList>();
  }
  const Moves moves = automaton_->moves(state_, id, *scratch_);
  const Transition* taken = nullptr;
  for (const Transition& move : moves.transitions) {
    if (!satisfies(slots_.data(), moves.update(move))) {
      continue;
    }
    if (taken == nullptr) {
      taken = &move;
    } else if (!automaton_->outranks(taken->target, move.target)) {
      go_to_several(configurations());
      return step_set(id);
    }
  }
  if (taken != nullptr) {
    carry_out(slots_.data(), moves.update(*taken));
    go_to(taken->target);
  }
  return taken != nullptr;
}

void Run::resume(const Automaton& automaton, const Limits& limits, const Configurations& set) {
  start(automaton, limits);
  go_to_several(set);
  state_ = several_->stepper.best_state(set);
}

void Run::go_to_several(const Configurations& set) {
  if (!several_ || !several_->stepper.serves(*automaton_, *limits_)) {
    several_ = std::make_unique<Several>(Several{{*automaton_, *limits_}, {}, {}});
  }
  several_->set = set;
  has_several_ = true;
}

bool Run::step_set(ClassId id) {
  auto& [stepper, set, next] = *several_;
  stepper.step(set, id, next);
  if (next.empty()) {
    return false;
  }
  set.swap(next);
  state_ = stepper.best_state(set);
  const Box first = stepper.box(set, 0);
  if (stepper.count(set) == 1 && std::ranges::equal(first.low(), first.high())) {
    keep_only(first);
  }
  return true;
}

void Run::keep_only(Box box) {
  go_to(box.state());
  slots_.assign(box.high().begin(), box.high().end());
  has_several_ = false;
}

Configurations Run::configurations() const {
  if (has_several_) {
    return several_->set;
  }
  Configurations set;
  append_box(set, state_, std::span(slots_).first(automaton_->width()));
  return set;
}

std::vector<State> Run::expected() const {
  const Stepper stepper(*automaton_, *limits_);
  const Configurations set = configurations();
  std::vector<State> leaves;
  TransitionList list;
  for (std::size_t i = 0; i < stepper.count(set); ++i) {
    const Box box = stepper.box(set, i);
    automaton_->follow().transitions(box.state(), automaton_->tree().leaves(), list);
    for (const Transition& transition : list.transitions) {
      if (box.can_satisfy(list.update(transition))) {
        leaves.push_back(transition.target);
      }
    }
    std::ranges::sort(leaves);
    leaves.erase(std::unique(leaves.begin(), leaves.end()), leaves.end());
  }
  return leaves;
}

void Run::force(State target) {
  if (has_several_) {
    keep_only(several_->stepper.box(several_->set, 0));
  }
  TransitionList list;
  automaton_->follow().transitions(state_, {&target, 1}, list);
  if (list.transitions.empty()) {
    carry_out(slots_.data(), automaton_->follow().forced_move(state_, target));
  } else {
    carry_out(slots_.data(), list.update(list.transitions.front()));
  }
  go_to(target);
}

}  // namespace xfac::internal
