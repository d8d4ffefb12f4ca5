// Texts that are likely to be valid for a simple type, or to tell two types apart.
#pragma once

#include <string>
#include <vector>

#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// Texts worth trying for `type`, the plainest first, with those at the edges of `other`. They are
/// only guesses: whoever uses one checks it.
std::vector<std::string> candidate_values(const SimpleType& type, const SimpleType& other,
                                          const Limits& limits);

}  // namespace xfac::internal
