// Nested counts over one symbol, decided by division.
#pragma once

#include <memory>

#include "pattern/engine.hpp"

namespace xfac::internal {

/// Whether `term` is two or more counts around one leaf, as `(a{5,6}){1,4}` is.
bool is_nest_of_counts(const Term& term);

/// An engine for such a term.
std::unique_ptr<MatchEngine> arithmetic_engine(const Term& term);

}  // namespace xfac::internal
