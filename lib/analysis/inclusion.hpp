// Whether one language includes another: yes, no with a witness, or undecided. Never a guess.
#pragma once

#include <optional>
#include <vector>

#include "analysis/words.hpp"
#include "automaton/automaton.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// The words of a term, perhaps interleaved with the symbols of XSD 1.1's open content.
struct Language {
  Term term;               ///< Uses only the kinds that counter automata cover.
  Term open_content = {};  ///< A leaf whose symbols may stand wherever the term can't take them.
};

/// How two languages are compared.
struct Comparison {
  Ranks ranks = Ranks::ignored;  ///< Whether ranks decide, in both.
  Limits limits = {};            ///< Of which `search_steps` bounds the work.
  Picker pick = lowest_symbol;   ///< For the witnesses.
};

/// The answer to "is every narrow word a wide one?".
struct Inclusion {
  /// The three answers.
  enum class Answer { yes, no, undecided };

  Answer answer;  ///< `undecided` if the budget ran out.
  std::vector<Word> witnesses =
      {};  ///< For `no`: narrow words that are not wide, one for each cause.
};

/// Decides whether `wide` includes `narrow`, within the budget.
Inclusion check_inclusion(const Language& narrow, const Language& wide, const Comparison& how);

/// Whether the two terms are proved to have the same words.
bool proved_equal(const Term& left, const Term& right, const Comparison& how);

/// Two leaves, one of each language, that take the same symbol of some word.
struct LeafPair {
  std::uint32_t narrow;  ///< The source id of the narrow leaf.
  std::uint32_t wide;    ///< The source id of the wide leaf.
  SymbolSet symbols;     ///< The symbols for which they do.
};

/// A list that holds every such pair, and if `exact` no others.
struct LeafPairs {
  std::vector<LeafPair> pairs;  ///< Each pair of leaves once.
  bool exact = true;            ///< False if the budget did not suffice to weed it.
};

/// Which leaves of `wide` take the symbols of which leaves of `narrow`.
LeafPairs pair_leaves(const Language& narrow, const Language& wide, const Comparison& how);

}  // namespace xfac::internal
