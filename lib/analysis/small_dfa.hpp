// Deterministic automata with every count unrolled, for models small enough to be rebuilt from one.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "expression/term.hpp"

namespace xfac::internal {

/// What can happen after some word.
struct SmallDfaState {
  bool is_final = false;                    ///< Whether the word may end.
  std::map<Symbol, std::size_t> next = {};  ///< A symbol that is missing is refused.

  auto operator<=>(const SmallDfaState&) const = default;
};

/// The states of an automaton, which starts in the first. Each can reach a final one.
using SmallDfa = std::vector<SmallDfaState>;

/// The minimal automaton of `term`, whose leaves have one symbol each. Nothing if it would be
/// large, if the language is empty, or if `term` has other operators than sequence and choice.
std::optional<SmallDfa> minimal_dfa(const Term& term);

/// The automaton that begins with `start`, whose transitions lead into `dfa`. It is minimal if
/// `dfa` is, and equal languages then give equal automata.
SmallDfa starting_with(const SmallDfa& dfa, const SmallDfaState& start);

/// The minimal automaton with the language of `dfa`.
SmallDfa minimized(const SmallDfa& dfa);

/// The strongly connected components of `dfa`. No transition leads to an earlier one.
std::vector<std::vector<std::size_t>> orbits_of(const SmallDfa& dfa);

}  // namespace xfac::internal
