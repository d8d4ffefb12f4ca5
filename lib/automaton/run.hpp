// One pass of an automaton over a word.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "automaton/automaton.hpp"
#include "automaton/configurations.hpp"

namespace xfac::internal {

/// Runs on one counter vector for as long as only one transition is enabled, which for a strongly
/// 1-unambiguous term is always. Otherwise it keeps a set of them, until that shrinks to one.
/// Starting again reuses the memory.
class Run {
 public:
  /// Goes to the initial configuration. Both arguments must outlive the run.
  void start(const Automaton& automaton, const Limits& limits) {
    automaton_ = &automaton;
    limits_ = &limits;
    state_ = kRoot;
    row_ = 0;
    has_several_ = false;
    if (automaton.width() > 0) {
      clear_counters();
    }
  }

  /// Goes to the configurations `set`, which is not empty.
  void resume(const Automaton& automaton, const Limits& limits, const Configurations& set);

  /// Takes `symbol` if the automaton can, and else stays where it is.
  /// Throws `Failure` at the limit on counter vectors.
  bool step(Symbol symbol) { return step_by_table(symbol) || step_among_several(symbol); }

  /// The common case of `step`: one transition in the table, and it is enabled. False if not.
  bool step_by_table(Symbol symbol) { return step_by_cell(cell_for(symbol)); }
  /// The table's entry for `symbol` in the current state.
  const Automaton::Cell& cell_for(Symbol symbol) const { return automaton_->cell(row_, symbol); }
  /// `step_by_table` with that entry.
  bool step_by_cell(const Automaton::Cell& cell) {
    if (cell.target == kRoot || has_several_) [[unlikely]] {
      return false;
    }
    const Update update = automaton_->update(cell);
    if (cell.count == 1 ? !take(update.first(1)) : cell.count > 1 && !take(update)) [[unlikely]] {
      return false;
    }
    state_ = cell.target;
    row_ = cell.row;
    return true;
  }

  /// Whether the symbols so far are a word of the language.
  bool accepts() const {
    if (has_several_) [[unlikely]] {
      return several_->stepper.accepts(several_->set);
    }
    return automaton_->can_end_in(state_) && satisfies(slots_.data(), automaton_->ending(state_));
  }

  /// The automaton that the run was last started on.
  const Automaton& automaton() const { return *automaton_; }
  /// The leaf that took the last symbol; of several, the one with the best rank.
  State state() const { return state_; }
  /// Whether the symbols so far can be read in more than one way.
  bool has_several_configurations() const { return has_several_; }
  /// How many boxes hold the configurations.
  std::size_t box_count() const {
    return has_several_ ? several_->stepper.count(several_->set) : 1;
  }
  /// The counter vector of a run that has only one configuration.
  std::span<std::uint64_t> counters() { return {slots_.data(), automaton_->width()}; }
  /// All current configurations.
  Configurations configurations() const;
  /// The leaves that could take a next symbol, in order.
  std::vector<State> expected() const;

  /// Puts the run in `target` whatever the rules say, to go on after an error.
  void force(State target);

 private:
  struct Several {
    Stepper stepper;
    Configurations set;
    Configurations next;
  };

  bool take(Update update) {
    const bool enabled = satisfies(slots_.data(), update);
    if (enabled) {
      carry_out(slots_.data(), update);
    }
    return enabled;
  }

  void go_to(State state) {
    state_ = state;
    row_ = automaton_->row(state);
  }

  void clear_counters();
  bool step_among_several(Symbol symbol);
  void go_to_several(const Configurations& set);
  bool step_set(ClassId id);
  void keep_only(Box box);

  const Automaton* automaton_ = nullptr;
  State state_ = kRoot;
  std::uint32_t row_ = 0;
  bool has_several_ = false;
  std::vector<std::uint64_t> slots_;
  const Limits* limits_ = nullptr;
  std::unique_ptr<TransitionList> scratch_;
  std::unique_ptr<Several> several_;
};

}  // namespace xfac::internal
