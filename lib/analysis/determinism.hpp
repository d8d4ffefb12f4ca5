// Strong 1-unambiguity (Hovland 2012, definition 13), and the four classes of models.
#pragma once

#include <string_view>
#include <vector>

#include "analysis/clash.hpp"
#include "xfac/model.hpp"

namespace xfac::internal {

/// A symbol that one leaf can take in two ways: within `inner`, or in a new round of `outer`.
struct RoundAmbiguity {
  NodeId inner;        ///< Repeats, or goes on to another child. It may be `outer` itself.
  NodeId outer;        ///< Repeats.
  bool inner_repeats;  ///< Whether the first way is a new round, not another child.
  bool counted;        ///< Whether the two ways leave different counts.
  Word prefix;         ///< What comes before the symbol.
  Symbol symbol;       ///< The symbol.
};

/// The round_ambiguities of `tree`: one for each outer repetition, counted if it has such a one.
std::vector<RoundAmbiguity> find_round_ambiguities(const Tree& tree,
                                                   const Picker& pick = lowest_symbol);

/// "strongly-1-unambiguous", or the name of the rule that reports the class.
std::string_view name_of(Determinism determinism);

/// The class of a model, with the proof.
struct Classification {
  Determinism determinism = Determinism::strong;  ///< The class.
  std::vector<Clash> clashes;                     ///< Why it is `ambiguous`.
  std::vector<RoundAmbiguity> round_ambiguities;  ///< Why it is in one of the classes between.
};

/// Classifies exactly. Only where an ambiguous unordered concatenation is repeated, which no schema
/// can express, does that take a search; it throws `Failure` at the limit on search steps.
Classification classify(const Automaton& automaton, Ranks ranks, const Limits& limits,
                        const Picker& pick = lowest_symbol);

}  // namespace xfac::internal
