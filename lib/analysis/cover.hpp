// Proves inclusions by the shape of two terms, at a cost that no bound's value affects.
#pragma once

#include <cstdint>

#include "expression/term.hpp"

namespace xfac::internal {

/// True only if every word of `narrow` is one of `wide`; false means "not proved". Both terms
/// must be `simplified`. Ranks are not looked at.
bool covers(const Term& wide, const Term& narrow, std::uint64_t budget);

}  // namespace xfac::internal
