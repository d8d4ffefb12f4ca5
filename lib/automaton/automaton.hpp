// A finite automaton with counters (Hovland 2012, definition 6), ready to run.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automaton/follow.hpp"
#include "expression/symbol_classes.hpp"

namespace xfac::internal {

/// Whether, of two leaves that can take a symbol, the one with the lower `Term::rank` gets it. That
/// is how XSD 1.1 prefers an element to a wildcard.
enum class Ranks : bool { ignored, decide };

/// The transitions from one state on one symbol.
struct Moves {
  std::span<const Transition> transitions;  ///< Best rank first.
  const Instruction* instructions;          ///< What `Transition::first` counts from.

  /// The instructions of one of the transitions.
  Update update(const Transition& transition) const {
    return {instructions + transition.first, transition.count};
  }
};

/// Immutable, and so shared between threads. Its size is linear in the term and independent of
/// the bounds: only a small automaton gets a table, and the others walk their tree.
class Automaton {
 public:
  /// Builds the automaton of `term`, which uses only the kinds that counter automata cover.
  explicit Automaton(Term term, Ranks ranks = Ranks::ignored);

  /// The term's nodes.
  const Tree& tree() const { return follow_.tree(); }
  /// The counters, and the transitions without a table.
  const Follow& follow() const { return follow_; }
  /// The classes of symbols that the automaton tells apart.
  const SymbolClasses& classes() const { return classes_; }
  /// How many slots a counter vector has. Without counts, there are none.
  std::size_t width() const { return follow_.width(); }

  /// Whether ranks decide between leaves.
  Ranks ranks() const { return ranks_; }
  /// Whether `better`, where enabled, keeps `worse` from being taken.
  bool outranks(State better, State worse) const {
    return ranks_ == Ranks::decide && tree()[better].rank < tree()[worse].rank;
  }

  /// The table's entry for one state and one class of symbols.
  struct Cell {
    State target = kRoot;     ///< Of its only transition; the root if it has none or several.
    std::uint32_t row = 0;    ///< Where the target's own cells start.
    std::uint32_t first = 0;  ///< Where that transition's instructions start.
    std::uint32_t count = 0;  ///< How many there are.
  };

  /// Where the cells of `state` start. Without a table, all states share a row that has no target.
  std::uint32_t row(State state) const { return states_[state].row; }
  /// The cell for `symbol` in a row.
  const Cell& cell(std::uint32_t row, Symbol symbol) const {
    return cells_[row + classes_.of(symbol)];
  }
  /// The instructions of a cell that has a target.
  Update update(const Cell& cell) const {
    return {table_.instructions.data() + cell.first, cell.count};
  }

  /// The transitions from `state` on a symbol of the class `id`. They may live in `scratch`.
  Moves moves(State state, ClassId id, TransitionList& scratch) const;

  /// Whether some word ends in `state`.
  bool can_end_in(State state) const { return states_[state].can_end; }
  /// What the counters must satisfy for a word to end in `state`.
  Update ending(State state) const {
    return {endings_.data() + states_[state].first_ending, states_[state].ending_count};
  }

 private:
  // Some of the transitions in the table.
  struct Slice {
    std::uint32_t first = 0;
    std::uint32_t count = 0;

    bool operator==(const Slice&) const = default;
  };

  struct StateInfo {
    std::uint32_t row = 0;
    std::uint32_t first_ending = 0;
    std::uint32_t ending_count = 0;
    bool can_end = false;
  };

  void add_ending(State state, State previous);
  void add_row(State state, std::vector<Slice>& latest, TransitionList& scratch);
  Slice stored(const TransitionList& list, Slice latest);
  void fill_cells();

  Follow follow_;
  SymbolClasses classes_;
  Ranks ranks_;
  std::vector<StateInfo> states_;  // By node; only the root and the leaves are used.
  std::vector<Slice> slices_;      // By row and class; empty without a table.
  std::vector<Cell> cells_;        // The same, laid out for the common case.
  TransitionList table_;
  std::vector<Instruction> endings_;
};

}  // namespace xfac::internal
