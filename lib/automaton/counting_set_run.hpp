// A run for counts that are under way from many places at once, as in `[ab]*a[ab]{3000}`.
#pragma once

#include <cstdint>
#include <vector>

#include "automaton/configurations.hpp"
#include "automaton/counting_set.hpp"

namespace xfac::internal {

/// Follows all the readings of a word. Those that differ only in the largest count around their
/// state are one entry, with a `CountingSet` for that count. Ranks are ignored.
class CountingSetRun {
 public:
  /// Both must outlive the run, which has no configuration until `resume`.
  CountingSetRun(const Automaton& automaton, const Limits& limits);

  /// Goes to the configurations `set`. False, and the run is unusable, if they make more than
  /// `most_entries` entries.
  bool resume(const Configurations& set, std::size_t most_entries);
  /// Takes `symbol`. False, and no configuration is left, if no reading can. Throws `Failure` at
  /// a limit.
  bool step(Symbol symbol);
  /// Whether the symbols so far are a word of the language.
  bool accepts() const;

  /// How many entries there are. A step takes time for each.
  std::size_t size() const { return entries_.size(); }
  /// How many values the sets hold in all.
  std::uint64_t values() const { return values_; }
  /// How many values the last step had to read, to unite sets.
  std::uint64_t values_read() const { return values_read_; }
  /// The configurations as boxes, some of which may dominate others.
  Configurations configurations() const;

 private:
  struct Entry {
    State state = kRoot;
    std::vector<std::uint64_t> slots;  // The slot of the count that has the set is 0.
    CountingSet values;                // Empty if the state is in no count.
  };

  void choose_counts();
  const Counter* counter_with_set(State state) const;
  bool acts_on_set(const Instruction& instruction, State state) const;
  bool is_enabled(const Entry& entry, Update update) const;
  Entry successor(const Entry& entry, State target, Update update) const;
  bool add_entries(Box box, std::size_t most_entries);
  void merge_successors();

  const Automaton& automaton_;
  const Limits& limits_;
  std::vector<NodeId> count_with_set_;  // For each node: itself, an ancestor, or the root for none.
  std::vector<Entry> entries_;
  std::vector<Entry> successors_;
  TransitionList scratch_;
  std::uint64_t values_ = 0;
  std::uint64_t values_read_ = 0;
};

}  // namespace xfac::internal
