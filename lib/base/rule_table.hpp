// Looks up what the table of rules says.
#pragma once

#include <string_view>

#include "base/rule_id.hpp"
#include "xfac/lint.hpp"

namespace xfac::internal {

/// The rule called `name`. Null for a name that a caller of the library has made up.
const Rule* find_rule(std::string_view name);

/// The row of `id`.
inline const Rule& rule_of(RuleId id) {
  return *find_rule(id);
}

}  // namespace xfac::internal
