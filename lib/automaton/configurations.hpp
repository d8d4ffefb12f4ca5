// Sets of configurations, for automata that can read one word in several ways.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "automaton/automaton.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// A configuration is a state with a counter vector. A box is a state with an interval for each
/// slot, and stands for all the configurations within them.
class Box {
 public:
  /// A view of `data`: the state, the lowest value of each of `width` slots, then the highest.
  Box(const std::uint64_t* data, std::size_t width) : data_(data), width_(width) {}

  /// How many integers a box takes.
  static std::size_t size_for(std::size_t width) { return 1 + 2 * width; }

  /// The state that all its configurations are in.
  State state() const { return static_cast<State>(data_[0]); }
  /// The lowest counter vector.
  std::span<const std::uint64_t> low() const { return {data_ + 1, width_}; }
  /// The highest counter vector.
  std::span<const std::uint64_t> high() const { return {data_ + 1 + width_, width_}; }
  /// Whether some configuration in it satisfies `update`.
  bool can_satisfy(Update update) const;

 private:
  const std::uint64_t* data_;
  std::size_t width_;
};

/// Boxes laid end to end. Equal vectors accept the same continuations, so this serves as a key.
using Configurations = std::vector<std::uint64_t>;

/// Adds to `set` the box that holds just the configuration of `state` and `slots`.
void append_box(Configurations& set, State state, std::span<const std::uint64_t> slots);

/// How many times the limit on counter vectors a step may hold before it merges and prunes them.
inline constexpr std::uint64_t kRoomBeforePruning = 64;

/// For hash tables whose keys are `Configurations`.
struct ConfigurationsHash {
  /// Hashes the bytes of `set`.
  std::size_t operator()(const Configurations& set) const;
};

/// Steps sets of configurations of one automaton, and holds the scratch space for that.
class Stepper {
 public:
  /// Both must outlive the stepper.
  Stepper(const Automaton& automaton, const Limits& limits)
      : automaton_(&automaton), limits_(&limits), size_(Box::size_for(automaton.width())) {}

  /// The automaton whose transitions it follows.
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
  using BoxData = std::uint64_t*;

  void add_successor(Box box, State target, Update update);
  void find_counters(State state);
  void drop_dominated_values(BoxData box) const;
  void merge_along(const Counter& counter);
  bool dominates(const std::uint64_t* better, const std::uint64_t* worse) const;
  void prune_group(Configurations& to);

  const Automaton* automaton_;
  const Limits* limits_;
  std::size_t size_;
  TransitionList moves_;
  Configurations successors_;
  std::vector<BoxData> boxes_;
  std::vector<BoxData> group_;            // The boxes of one state.
  std::vector<const Counter*> counters_;  // Those that are in use in that state, innermost first.
  std::vector<const Counter*> by_slot_;   // The same by slot; null for bits and unused slots.
};

}  // namespace xfac::internal
