// Runs an automaton on a word that is written with counts, without unrolling it.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/words.hpp"
#include "automaton/run_fault.hpp"

namespace xfac::internal {

/// Tests words against one automaton, all under one budget.
class WordRunner {
 public:
  /// How a walk ended.
  enum class Outcome { accepted, rejected, undecided };

  /// Symbols of `skipped` that the automaton can't take are passed over. All must outlive this.
  WordRunner(const Automaton& automaton, const SymbolSet& skipped, const Limits& limits)
      : automaton_(automaton), skipped_(skipped), limits_(limits) {}

  /// Whether `word` is in the language.
  Outcome run(const Word& word);
  /// The symbol at which the last word was rejected; nothing if it ended too early.
  std::optional<Symbol> rejected_symbol() const { return rejected_symbol_; }
  /// The leaf that took the last symbol of it that was taken.
  State state() const { return run_.state(); }
  /// Why the last word was rejected.
  RunFault fault() const;
  /// Whether the budget is used up.
  bool is_over_budget() const { return clock_ > limits_.search_steps; }

 private:
  bool feed(const Word& word);
  bool feed_round(const Word& word);
  bool feed_symbol(Symbol symbol);
  void note_instructions(Symbol symbol);
  BigInt skip_rounds(const Configurations& before, std::uint64_t since, BigInt left);

  const Automaton& automaton_;
  const SymbolSet& skipped_;
  const Limits& limits_;
  Run run_;
  TransitionList scratch_;
  std::uint64_t clock_ = 0;
  std::uint64_t spread_at_ = 0;          // When the run last had several configurations.
  std::vector<std::uint64_t> reset_at_;  // By slot: when it last changed other than by `inc`.
  std::vector<NodeId> counts_for_;       // By slot: whose rounds it last counted.
  std::optional<Symbol> rejected_symbol_;
  bool undecided_ = false;
};

}  // namespace xfac::internal
