// Disproves inclusions with the extreme words of the narrow term.
#pragma once

#include <vector>

#include "analysis/inclusion.hpp"

namespace xfac::internal {

/// Words of `narrow` that `wide` lacks, the shortest found for each cause. None proves nothing.
std::vector<Word> probe(const Language& narrow, const Language& wide, const Comparison& how);

}  // namespace xfac::internal
