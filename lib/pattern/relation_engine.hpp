// The occurrence-relation matcher: polynomial for any counts, however ambiguous.
#pragma once

#include <memory>

#include "pattern/engine.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// An engine for `term`, which has no bindings, references or interleaving. `limits` must outlive
/// it.
std::unique_ptr<MatchEngine> relation_engine(Term term, const Limits& limits);

}  // namespace xfac::internal
