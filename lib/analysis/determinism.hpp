// Strong 1-unambiguity (Hovland 2012, definition 13), and the four classes of models.
#pragma once

#include <string_view>
#include <vector>

#include "analysis/clash.hpp"
#include "xfac/model.hpp"

namespace xfac::internal {

/// A symbol that one leaf can take in two ways: within `inner`, or in a new round of `outer`.
/// In `(a{1,2}){3}`, the second `a` is one more of `a{1,2}`, or begins the second of three rounds.
struct RoundAmbiguity {
  NodeId inner;        ///< Where the first way turns. It may be `outer` itself.
  NodeId outer;        ///< The repetition that the second way begins anew.
  bool inner_repeats;  ///< Whether the first way is a new round, not another child.
  bool counted;        ///< Whether the two ways leave different counts.
  Word prefix;         ///< With `symbol` after it, this is the witness.
  Symbol symbol;       ///< The one that can be taken in two ways.
};

/// The round ambiguities of `tree`: one for each outer repetition, and a counted one if it has any.
std::vector<RoundAmbiguity> find_round_ambiguities(const Tree& tree,
                                                   const Picker& pick = lowest_symbol);

/// "strongly-1-unambiguous", or the name of the rule that reports the class.
std::string_view name_of(Determinism determinism);

/// Whether a model of the class `determinism` has only one configuration after any word.
inline bool runs_on_one_vector(Determinism determinism) {
  return determinism == Determinism::strong || determinism == Determinism::repetition_ambiguous;
}

/// The class of a model, with the proof.
struct Classification {
  Determinism determinism = Determinism::strong;  ///< The worst that applies.
  std::vector<Clash> clashes;                     ///< Why it is `ambiguous`.
  std::vector<RoundAmbiguity> round_ambiguities;  ///< Why it is in one of the classes between.
};

/// Classifies exactly. Only where an ambiguous unordered concatenation is repeated, which no schema
/// can express, does that take a search; it throws `Failure` at the limit on search steps.
Classification classify(const Automaton& automaton, Ranks ranks, const Limits& limits,
                        const Picker& pick = lowest_symbol);

}  // namespace xfac::internal
