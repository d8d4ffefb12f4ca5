// Breadth-first search over sets of configurations, under a budget.
#pragma once

#include <cstdint>
#include <unordered_set>
#include <vector>

#include "analysis/words.hpp"
#include "automaton/configurations.hpp"

namespace xfac::internal {

/// The queue of such a search, which also remembers how each set was reached. Here a *state* is a
/// whole set of configurations.
class Frontier {
 public:
  /// Starts from `initial`, and gives up after about `budget` steps.
  Frontier(const Configurations& initial, std::uint64_t budget);

  /// Makes the next state the current one. Null at the end of the search or of the budget.
  const Configurations* next();
  /// Notes that `symbol` leads from the current state to `state`.
  void add(const Configurations& state, Symbol symbol);
  /// Counts work that led to no state.
  void charge(std::uint64_t steps) { spent_ += steps; }

  /// A shortest word that leads to the current state.
  Word word() const;
  /// Whether states were left unvisited.
  bool has_unvisited() const { return visited_ < found_.size(); }

 private:
  struct Found {
    const Configurations* state;
    std::size_t from;
    Symbol symbol;
  };

  std::unordered_set<Configurations, ConfigurationsHash> seen_;
  std::vector<Found> found_;
  std::size_t visited_ = 0;
  std::uint64_t budget_;
  std::uint64_t spent_ = 0;
};

}  // namespace xfac::internal
