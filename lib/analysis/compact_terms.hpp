// Puts terms together as an author would write them: without needless groups, with runs as counts,
// and with common ends written once. Deterministic operands that may be joined stay deterministic.
#pragma once

#include <vector>

#include "expression/term.hpp"

namespace xfac::internal {

/// How many lines `term` takes in a schema: one for a leaf, and two for a group.
std::size_t lines_in_schema(const Term& term);

/// `term` repeated within `bounds`, which merge with its own where that is exact.
Term compact_repeat(Term term, const Bounds& bounds);
/// `first`, then `second`. `a` and `b (a b)*` make `(a b)+`.
Term compact_sequence(Term first, Term second);
/// One of `branches`, of which there is at least one. `a+ b` and `b` make `a* b`.
Term compact_choice(std::vector<Term> branches);

}  // namespace xfac::internal
