// Many schemas have their version in their namespace. To documents, every name then changes.
#pragma once

#include "diff/namespaces/reread_schema.hpp"

namespace xfac::internal {

/// Pairs each namespace that only `before` has with the one that only `after` has and that defines
/// most of its names, if one defines at least half of them.
NamespaceMap moved_namespaces(const Composition& before, const Composition& after);

/// The error that the namespace `from` of `before` is `to` in `after`.
Diagnostic moved_namespace_error(const Composition& before, const std::string& from,
                                 const Composition& after, const std::string& to);

}  // namespace xfac::internal
