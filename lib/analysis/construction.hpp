// Deterministic terms for a language, made from its minimal automaton.
#pragma once

#include <optional>

#include "analysis/small_dfa.hpp"

namespace xfac::internal {

/// Whether some deterministic term without counts has the language of `dfa`, which is minimal.
/// `(a | b)* a` has one, `(b* a)+`; `(a | b)* a (a | b)` has none.
bool has_deterministic_term(const SmallDfa& dfa);

/// A short deterministic term for `dfa`, which is minimal. Nothing if there is none, or none was
/// found of at most `most_lines` in a schema.
std::optional<Term> deterministic_term(const SmallDfa& dfa, std::size_t most_lines);

}  // namespace xfac::internal
