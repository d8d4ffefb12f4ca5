// Matching with a finite automaton with counters.
#pragma once

#include <memory>
#include <vector>

#include "pattern/engine.hpp"
#include "pattern/lazy_dfa.hpp"

namespace xfac::internal {

/// The engine for terms that `has_counter_automaton` holds for.
class CounterEngine final : public MatchEngine {
 public:
  /// `limits` must outlive the engine.
  CounterEngine(Term term, const Limits& limits)
      : term_(std::move(term)), limits_(limits), automaton_(term_), dfa_(automaton_, limits) {}

  void load(Subject subject) override;
  std::optional<std::size_t> longest(std::size_t start) override;

  /// Calls `visit` with the end of each match that begins at `start`. Returns how far it read.
  template <typename Visit>
  std::size_t for_each_end(std::size_t start, const Visit& visit) {
    dfa_.restart();
    for (std::size_t at = start;; ++at) {
      if (dfa_.accepts()) {
        visit(at);
      }
      if (at == subject_.size() || !dfa_.step(subject_[at])) {
        return at;
      }
    }
  }

  /// The automaton, for text that need not be decoded first.
  LazyDfa& dfa() { return dfa_; }

 private:
  void find_starts();

  Term term_;
  const Limits& limits_;
  Automaton automaton_;
  LazyDfa dfa_;
  Subject subject_;
  std::size_t wasted_ = 0;    // Symbols read in attempts that failed.
  std::vector<bool> starts_;  // Where some match begins, once that is worth knowing.
  std::unique_ptr<CounterEngine> backwards_;
};

}  // namespace xfac::internal
