// Deterministic back-references, in linear time.
#pragma once

#include <memory>

#include "expression/notation.hpp"
#include "pattern/engine.hpp"

namespace xfac::internal {

/// An engine for `term`, which was parsed from `source`. Throws `Failure` if it is not
/// deterministic, or has operators that the engine doesn't cover. `limits` must outlive it.
std::unique_ptr<MatchEngine> memory_engine(const Term& term, const Scanner& source,
                                           const Limits& limits);

}  // namespace xfac::internal
