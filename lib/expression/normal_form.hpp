// Rewrites of terms that keep their language.
#pragma once

#include <optional>

#include "expression/term.hpp"

namespace xfac::internal {

/// The form that automata and analyses work on. It keeps the nesting, and so the ambiguity, but:
///  - a term whose body is nullable has minimum 0, and only its non-empty rounds count;
///  - parts that match only the empty word are gone, and so are parts that match nothing;
///  - so every leaf that remains occurs in some word.
/// What is left of a term without such a leaf is `()`, or an empty choice.
Term normal_form(Term term);

/// The normal form with needless groups dissolved and nested counts merged where that is exact.
/// Terms that differ only in such grouping become equal.
Term simplified(Term term);

/// Bounds `b` with `(r inner) outer` = `r b` for every `r`, if the counts leave no gap.
std::optional<Bounds> merged_bounds(const Bounds& inner, const Bounds& outer);

}  // namespace xfac::internal
