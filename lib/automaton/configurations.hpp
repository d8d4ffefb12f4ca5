// Sets of configurations, for automata that can read one word in several ways.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automaton/automaton.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// A state, then the lowest value of each slot, then the highest: all the configurations between.
class Box {
 public:
  /// A view of the words of a box whose automaton has `width` slots.
  Box(const std::uint64_t* words, std::size_t width) : words_(words), width_(width) {}

  /// How many words a box takes.
  static std::size_t size_for(std::size_t width) { return 1 + 2 * width; }

  /// The state that all its configurations are in.
  State state() const { return static_cast<State>(words_[0]); }
  /// The lowest counter vector.
  std::span<const std::uint64_t> low() const { return {words_ + 1, width_}; }
  /// The highest counter vector.
  std::span<const std::uint64_t> high() const { return {words_ + 1 + width_, width_}; }
  /// Whether some configuration in it satisfies `update`.
  bool can_satisfy(Update update) const;

 private:
  const std::uint64_t* words_;
  std::size_t width_;
};

/// Boxes laid end to end. Equal vectors accept the same continuations, so this serves as a key.
using Configurations = std::vector<std::uint64_t>;

/// Hashes `Configurations`.
struct ConfigurationsHash {
  /// The hash of all the words.
  std::size_t operator()(const Configurations& set) const;
};

/// Steps sets of configurations of one automaton, and holds the scratch space for that.
class Stepper {
 public:
  /// Both must outlive the stepper.
  Stepper(const Automaton& automaton, const Limits& limits)
      : automaton_(&automaton), limits_(&limits), size_(Box::size_for(automaton.width())) {}

  /// The automaton.
  const Automaton& automaton() const { return *automaton_; }
  /// Whether this stepper was made from these two.
  bool serves(const Automaton& automaton, const Limits& limits) const {
    return automaton_ == &automaton && limits_ == &limits &&
           size_ == Box::size_for(automaton.width());
  }
  /// The set that holds the initial configuration.
  Configurations start() const { return Configurations(size_); }
  /// How many boxes `set` has.
  std::size_t count(const Configurations& set) const { return set.size() / size_; }
  /// One box of `set`.
  Box box(const Configurations& set, std::size_t index) const {
    return {set.data() + index * size_, automaton_->width()};
  }

  /// Replaces `to` by where `from` goes on a symbol of the class `id`; empty if nowhere.
  /// Throws `Failure` at the limit on counter vectors.
  void step(const Configurations& from, ClassId id, Configurations& to);
  /// Whether `set` holds a final configuration.
  bool accepts(const Configurations& set) const;
  /// The state of `set`, which is not empty, that has the best rank.
  State best_state(const Configurations& set) const;

 private:
  using Words = std::uint64_t*;

  void add_successor(Box box, State target, Update update);
  void find_counters(State state);
  void drop_dominated_values(Words box) const;
  void merge_along(const Counter& counter);
  bool dominates(const std::uint64_t* better, const std::uint64_t* worse) const;
  void prune_group(Configurations& to);

  const Automaton* automaton_;
  const Limits* limits_;
  std::size_t size_;
  TransitionList moves_;
  Configurations successors_;
  std::vector<Words> boxes_;
  std::vector<Words> group_;              // The boxes of one state.
  std::vector<const Counter*> counters_;  // Those that are in use in that state, innermost first.
  std::vector<const Counter*> by_slot_;   // The same by slot; null for bits and unused slots.
};

}  // namespace xfac::internal
