// The parts of a synchronized automaton. synchronized_engine.cpp has the idea, and assembles them.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <unordered_map>
#include <utility>
#include <vector>

#include "pattern/end_set.hpp"
#include "pattern/engine.hpp"
#include "pattern/work_budget.hpp"

namespace xfac::internal::synchronized {

/// What all the parts of one engine share.
struct Context {
  /// `given_limits` must outlive this.
  explicit Context(const Limits& given_limits) : limits(given_limits), budget(given_limits) {}

  const Limits& limits;             ///< For each subject.
  WorkBudget budget;                ///< What this subject has cost so far.
  Subject subject;                  ///< What is being matched.
  std::uint64_t stored_sets = 0;    ///< How many sets the parts remember.
  std::uint64_t stored_blocks = 0;  ///< Their size.
};

/// A part of an expression that can tell where its matches from a given start end. That is the set
/// which the paper's Find_Sync gives for a special position.
class Part {
 public:
  /// `context` must outlive the part.
  explicit Part(Context& context) : context_(context) {}
  virtual ~Part() = default;

  /// Makes it keep its answers, since it will be asked about one start more than once.
  void remember_ends() { remembers_ = true; }
  /// Forgets the last subject, and turns to the context's.
  virtual void load() { known_.clear(); }
  /// The ends of the matches that begin at `start`. Unless the part remembers them, the reference
  /// is good only until the next call.
  const EndSet& ends(std::size_t start);

 protected:
  /// Fills `found`, which is empty and starts at `start`.
  virtual void find_ends(std::size_t start, EndSet& found) = 0;
  /// What the parts share.
  Context& context() const { return context_; }

 private:
  Context& context_;
  bool remembers_ = false;
  std::unordered_map<std::size_t, EndSet> known_;
  EndSet latest_;
};

/// The part for `term`, which has a counter automaton.
std::unique_ptr<Part> counter_part(Context& context, Term term);
/// The words that all of `operands` match.
std::unique_ptr<Part> intersection_part(Context& context, std::vector<Part*> operands);
/// The words that `operand` doesn't match.
std::unique_ptr<Part> complement_part(Context& context, Part& operand);
/// Each of `members` once, in any order.
std::unique_ptr<Part> unordered_part(Context& context, std::vector<Part*> members);
/// From none to `most` rounds of `round`.
std::unique_ptr<Part> at_most_part(Context& context, Part& round, std::uint64_t most);
/// Exactly `count` rounds of `round`. For the first start it is asked about, it takes them one by
/// one. For the others it asks `by_powers`, which matches the same but shares work between starts.
std::unique_ptr<Part> exactly_part(Context& context, Part& round, std::uint64_t count,
                                   Part& by_powers);
/// A power of some round: it asks `lower`, which is `lower_rounds` of them, if those are more than
/// the subject has symbols, since further rounds then change nothing. Otherwise it asks `exact`.
std::unique_ptr<Part> power_part(Context& context, Part& exact, Part& lower,
                                 std::uint64_t lower_rounds);

/// An automaton with empty transitions, in which another part can stand as one transition.
class Graph final : public Part {
 public:
  /// An index into the graph's states.
  using StateId = std::uint32_t;

  /// The accepting state, which has no transitions. A graph is built backwards from it.
  static constexpr StateId kFinal = 0;

  /// A graph whose initial state is `kFinal`.
  explicit Graph(Context& context) : Part(context), states_(1) {}

  /// Adds a state that goes to each of `next` without reading.
  StateId add_fork(std::vector<StateId> next);
  /// Gives the fork `state` one more successor, which closes a loop.
  void link(StateId state, StateId next) { states_[state].next.push_back(next); }
  /// Adds a state that goes to `next` over one round of `atom`, a leaf or an anchor.
  StateId add_atom(const Term& atom, StateId next);
  /// Adds a state that goes to `next` over any match of `part`.
  StateId add_part(Part& part, StateId next);
  /// Makes `state` the initial one.
  void start_at(StateId state) { initial_ = state; }

  /// Marks all pairs of a state and a position as not visited. No search may begin before `start`.
  void clear_marks(std::size_t start);
  /// Visits the unmarked pairs that the initial state at `start` leads to, and marks them. Calls
  /// `on_end` with each position at which it finds `kFinal`. This is the paper's Update.
  void search(std::size_t start, const std::function<void(std::size_t)>& on_end);

 private:
  struct GraphState {
    TermKind kind = TermKind::choice;  // For a fork or a part; or the kind of an atom.
    SymbolSet symbols;
    Part* part = nullptr;
    std::vector<StateId> next;
    EndSet visited;
  };

  void find_ends(std::size_t start, EndSet& found) override;
  void follow(const GraphState& state, std::size_t at);
  void reach(StateId state, std::size_t at);

  std::vector<GraphState> states_;
  StateId initial_ = kFinal;
  std::vector<std::pair<StateId, std::size_t>> pending_;
};

}  // namespace xfac::internal::synchronized
