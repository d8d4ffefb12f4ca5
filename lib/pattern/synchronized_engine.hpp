// Intersection and complement, and anchors in the middle of an expression.
#pragma once

#include <memory>

#include "pattern/engine.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// An engine for `term`, which has no bindings, references or interleaving. `limits` must outlive
/// it.
std::unique_ptr<MatchEngine> synchronized_engine(const Term& term, const Limits& limits);

}  // namespace xfac::internal
