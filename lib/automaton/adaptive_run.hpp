// Chooses, as a word goes by, between the two ways to hold its readings.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "automaton/counting_set_run.hpp"
#include "automaton/run.hpp"

namespace xfac::internal {

/// Runs on boxes while they are few, and on counting sets where those are fewer. Ranks must be
/// ignored in its automaton.
class AdaptiveRun {
 public:
  /// Both must outlive the run, which has no configuration until `resume`.
  AdaptiveRun(const Automaton& automaton, const Limits& limits)
      : automaton_(automaton), limits_(limits) {}

  /// Goes to the configurations `set`, which is not empty.
  void resume(const Configurations& set);
  /// Takes `symbol`. If it can't, the run is unusable until `resume`. Throws `Failure` at a limit.
  bool step(Symbol symbol);
  /// Whether the symbols so far are a word of the language.
  bool accepts() const { return on_sets_ ? sets_->accepts() : boxes_.accepts(); }

 private:
  void consider_sets();
  void review_sets();
  void return_to_boxes_if_at_most(std::uint64_t most_boxes);

  const Automaton& automaton_;
  const Limits& limits_;
  Run boxes_;
  std::optional<CountingSetRun> sets_;
  bool on_sets_ = false;
  std::size_t tolerated_ = 0;      // How many boxes there may be before the sets are tried.
  std::uint64_t steps_ = 0;        // On the sets, since they were last compared with boxes.
  std::uint64_t values_read_ = 0;  // In those steps.
};

}  // namespace xfac::internal
