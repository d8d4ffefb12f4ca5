// Brüggemann-Klein and Wood, "One-unambiguous regular languages" (1998).
//
// A loop of a deterministic term shows in the minimal automaton as an *orbit*, a strongly connected
// component. Whatever follows the loop can follow each of its rounds, so all the states by which an
// orbit is left, its *gates*, must have the same ways out. And a new round begins alike wherever
// the last one ended, so some transitions must be common to all the gates. Cutting those opens the
// loop, and what remains is treated in the same way. If either condition fails, there is no term.
//
// Their term repeats what follows a choice in every branch, and so doubles with each item of
// `a? b? c?`. Here a language is first split in two wherever some states share a whole future.
#include "analysis/construction.hpp"

#include <algorithm>
#include <set>

#include "analysis/compact_terms.hpp"

namespace xfac::internal {
namespace {

using Transitions = std::map<Symbol, std::size_t>;

bool is_gate(const SmallDfaState& exits) {
  return exits.is_final || !exits.next.empty();
}

SmallDfaState exits_from(SmallDfaState state, const std::set<std::size_t>& inside) {
  std::erase_if(state.next, [&](const auto& move) { return inside.contains(move.second); });
  return state;
}

// Removes the transitions that all final states have, and gives them.
Transitions cut_common_transitions(SmallDfa& dfa) {
  Transitions common = std::ranges::find_if(dfa, &SmallDfaState::is_final)->next;
  for (const SmallDfaState& state : dfa) {
    std::erase_if(common, [&](const auto& move) {
      const auto own = state.next.find(move.first);
      return state.is_final && (own == state.next.end() || own->second != move.second);
    });
  }
  for (SmallDfaState& state : dfa) {
    std::erase_if(state.next,
                  [&](const auto& move) { return state.is_final && common.contains(move.first); });
  }
  return common;
}

// The orbit alone, with its gates final. Nothing if they differ in their ways out.
std::optional<SmallDfa> orbit_automaton(SmallDfa dfa, const std::vector<std::size_t>& orbit) {
  const std::set<std::size_t> inside(orbit.begin(), orbit.end());
  std::set<SmallDfaState> ways_out;
  for (const std::size_t member : orbit) {
    const SmallDfaState exits = exits_from(dfa[member], inside);
    dfa[member].is_final = is_gate(exits);
    std::erase_if(dfa[member].next,
                  [&](const auto& move) { return !inside.contains(move.second); });
    if (is_gate(exits)) {
      ways_out.insert(exits);
    }
  }
  return ways_out.size() == 1 ? std::optional(starting_with(dfa, dfa[orbit.front()]))
                              : std::nullopt;
}

// The automaton for the words that `tail` completes to those of `dfa`: the states that can do all
// that `tail` does end there instead. Nothing if some word ends without passing such a state.
std::optional<SmallDfa> head_before(const SmallDfa& dfa, const SmallDfaState& tail) {
  SmallDfa head;
  std::vector<std::size_t> reached{0};
  std::map<std::size_t, std::size_t> numbers{{0, 0}};
  while (head.size() < reached.size()) {
    SmallDfaState state = dfa[reached[head.size()]];
    const bool ends =
        state.is_final == tail.is_final && std::ranges::includes(state.next, tail.next);
    if (state.is_final && !ends) {
      return std::nullopt;
    }
    state.is_final = ends;
    std::erase_if(state.next,
                  [&](const auto& move) { return ends && tail.next.contains(move.first); });
    for (auto& [symbol, target] : state.next) {
      const auto [entry, added] = numbers.emplace(target, reached.size());
      if (added) {
        reached.push_back(target);
      }
      target = entry->second;
    }
    head.push_back(std::move(state));
  }
  return head;
}

// What a second half might begin with: a later state, or the ways out of the first few orbits.
std::vector<SmallDfaState> possible_tails(const SmallDfa& dfa,
                                          const std::vector<std::vector<std::size_t>>& orbits) {
  std::vector<SmallDfaState> tails;
  std::set<std::size_t> inside;
  for (const std::vector<std::size_t>& orbit : orbits) {
    for (const std::size_t member : orbit) {
      if (&orbit != &orbits.front()) {
        tails.push_back(dfa[member]);
      }
    }
    inside.insert(orbit.begin(), orbit.end());
    for (const std::size_t member : orbit) {
      if (SmallDfaState exits = exits_from(dfa[member], inside); is_gate(exits)) {
        tails.push_back(std::move(exits));
        break;
      }
    }
  }
  std::erase_if(tails, [](const SmallDfaState& tail) { return tail.next.empty(); });
  return tails;
}

// The first transitions, grouped so that two groups meet again only where every word has ended.
std::vector<Transitions> independent_beginnings(const SmallDfa& dfa) {
  constexpr std::size_t kNobody = SIZE_MAX;
  std::vector<std::size_t> reached_by(dfa.size(), kNobody);
  std::vector<Transitions> groups;
  for (const auto& [symbol, first] : dfa.front().next) {
    const std::size_t own = groups.size();
    groups.push_back({{symbol, first}});
    for (std::vector<std::size_t> open{first}; !open.empty();) {
      const std::size_t state = open.back();
      const std::size_t other = reached_by[state];
      open.pop_back();
      if (other == kNobody && !dfa[state].next.empty()) {
        reached_by[state] = own;
        for (const auto& move : dfa[state].next) {
          open.push_back(move.second);
        }
      } else if (other != kNobody && other != own) {
        groups[own].merge(groups[other]);
        std::ranges::replace(reached_by, other, own);
      }
    }
  }
  std::erase(groups, Transitions());
  std::ranges::sort(groups);
  return groups;
}

class TermConstructor {
 public:
  explicit TermConstructor(std::size_t most_lines) : most_lines_(most_lines) {}

  std::optional<Term> term_for(const SmallDfa& dfa) {
    constexpr std::size_t kMostStatesVisited = 40'000;
    constexpr std::size_t kDeepest = 300;
    if (dfa.front().next.empty()) {
      return Term();
    }
    const auto [known, added] = terms_.try_emplace(dfa);
    states_visited_ += added ? dfa.size() : 1;
    if (added && states_visited_ <= kMostStatesVisited && depth_ < kDeepest) {
      ++depth_;
      auto term = construct(dfa);
      --depth_;
      known->second = term && lines_in_schema(*term) <= most_lines_ ? term : std::nullopt;
    }
    return known->second;
  }

 private:
  std::optional<Term> construct(const SmallDfa& dfa) {
    const auto orbits = orbits_of(dfa);
    if (orbits.size() == 1) {
      return as_loop(dfa);
    }
    if (auto halves = as_halves(dfa, orbits)) {
      return halves;
    }
    const auto returns = [](const auto& move) { return move.second == 0; };
    if (orbits.front().size() > 1 || std::ranges::any_of(dfa.front().next, returns)) {
      return std::nullopt;
    }
    const auto flat = as_choice_of_targets(dfa);
    const auto nested = as_choice_of_beginnings(dfa);
    return !flat || (nested && lines_in_schema(*nested) < lines_in_schema(*flat)) ? nested : flat;
  }

  std::optional<Term> as_loop(SmallDfa dfa) {
    const SmallDfaState new_round{.next = cut_common_transitions(dfa)};
    if (new_round.next.empty()) {
      return std::nullopt;
    }
    const auto head = term_for(minimized(dfa));
    const auto round = term_for(minimized(starting_with(dfa, new_round)));
    if (!head || !round) {
      return std::nullopt;
    }
    return compact_sequence(*head, compact_repeat(*round, Bounds::star()));
  }

  std::optional<Term> as_halves(const SmallDfa& dfa,
                                const std::vector<std::vector<std::size_t>>& orbits) {
    for (const SmallDfaState& tail : possible_tails(dfa, orbits)) {
      const auto head = head_before(dfa, tail);
      if (head && !head->front().next.empty()) {
        const auto first = term_for(minimized(*head));
        const auto second = first ? term_for(starting_with(dfa, tail)) : std::nullopt;
        return second ? std::optional(compact_sequence(*first, *second)) : std::nullopt;
      }
    }
    return std::nullopt;
  }

  // A branch for each state that the first symbol can lead to.
  std::optional<Term> as_choice_of_targets(const SmallDfa& dfa) {
    std::map<std::size_t, std::vector<Term>> leaves;
    for (const auto& [symbol, target] : dfa.front().next) {
      leaves[target].push_back(Term::leaf(SymbolSet(symbol)));
    }
    std::vector<Term> branches;
    for (auto& [target, firsts] : leaves) {
      const auto rest = term_for(starting_with(dfa, dfa[target]));
      if (!rest) {
        return std::nullopt;
      }
      branches.push_back(compact_sequence(compact_choice(std::move(firsts)), *rest));
    }
    return choice_at_start(dfa, std::move(branches));
  }

  // A branch for each group of first symbols, which may then be split in halves by itself.
  std::optional<Term> as_choice_of_beginnings(const SmallDfa& dfa) {
    const std::vector<Transitions> groups = independent_beginnings(dfa);
    if (groups.size() == 1 && !dfa.front().is_final) {
      return std::nullopt;
    }
    std::vector<Term> branches;
    for (const Transitions& group : groups) {
      const auto branch = term_for(starting_with(dfa, {.next = group}));
      if (!branch) {
        return std::nullopt;
      }
      branches.push_back(*branch);
    }
    return choice_at_start(dfa, std::move(branches));
  }

  static Term choice_at_start(const SmallDfa& dfa, std::vector<Term> branches) {
    return compact_repeat(compact_choice(std::move(branches)),
                          dfa.front().is_final ? Bounds::optional() : Bounds());
  }

  std::size_t most_lines_;
  std::map<SmallDfa, std::optional<Term>> terms_;  // Nothing, too, while one is being made.
  std::size_t states_visited_ = 0;
  std::size_t depth_ = 0;
};

}  // namespace

bool has_deterministic_term(const SmallDfa& dfa) {
  return std::ranges::all_of(orbits_of(dfa), [&](const std::vector<std::size_t>& orbit) {
    if (orbit.size() == 1) {
      return true;
    }
    auto loop = orbit_automaton(dfa, orbit);
    return loop && !cut_common_transitions(*loop).empty() && has_deterministic_term(*loop);
  });
}

std::optional<Term> deterministic_term(const SmallDfa& dfa, std::size_t most_lines) {
  return has_deterministic_term(dfa) ? TermConstructor(most_lines).term_for(dfa) : std::nullopt;
}

}  // namespace xfac::internal
