#include "schema/component/wildcard.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "base/wording.hpp"

namespace xfac::internal {
namespace {

// The wildcard that allows what `combine` says, given whether each of the two does.
template <typename Combine>
Wildcard combined(const Wildcard& left, const Wildcard& right, const Combine& combine) {
  Wildcard result;
  result.processing = left.processing;
  result.origin = left.origin;
  result.negated = combine(left.negated, right.negated);
  result.excludes_defined = !combine(!left.excludes_defined, !right.excludes_defined);
  result.excludes_siblings = !combine(!left.excludes_siblings, !right.excludes_siblings);
  for (const Wildcard* side : {&left, &right}) {
    for (const std::string_view uri : side->namespaces) {
      if (combine(left.allows_namespace(uri), right.allows_namespace(uri)) != result.negated) {
        result.namespaces.insert(uri);
      }
    }
    for (const Name name : side->excluded) {
      if (!combine(left.allows(name), right.allows(name))) {
        result.excluded.insert(name);
      }
    }
  }
  return result;
}

}  // namespace

std::string_view name_of(Processing processing) {
  return processing == Processing::skip ? "skip" : processing == Processing::lax ? "lax" : "strict";
}

bool Wildcard::includes(const Wildcard& other) const {
  const Wildcard both = unite(*this, other);
  return both.negated == negated && both.namespaces == namespaces &&
         std::ranges::none_of(excluded, [&](Name name) { return other.allows(name); }) &&
         both.excludes_defined == excludes_defined && both.excludes_siblings == excludes_siblings;
}

Wildcard unite(const Wildcard& left, const Wildcard& right) {
  return combined(left, right, std::logical_or());
}

Wildcard intersect(const Wildcard& left, const Wildcard& right) {
  return combined(left, right, std::logical_and());
}

bool expressible_in_1_0(const Wildcard& wildcard) {
  const auto& namespaces = wildcard.namespaces;
  return !wildcard.negated || namespaces.empty() ||
         (namespaces.contains("") && namespaces.size() <= 2);
}

std::string describe(const Wildcard& wildcard, std::string_view noun) {
  std::vector<std::string> names;
  for (const std::string_view uri : wildcard.namespaces) {
    if (!uri.empty() || !wildcard.negated) {
      names.push_back(describe_namespace(uri));
    }
  }
  if (!wildcard.negated) {
    return names.empty() ? fmt::format("no {}", noun)
                         : fmt::format("any {} in {}", noun, listed(names));
  }
  return fmt::format("any {}{}{}{}", wildcard.namespaces.contains("") ? "namespaced " : "", noun,
                     names.empty() ? "" : " outside ", listed(names, "and"));
}

}  // namespace xfac::internal
