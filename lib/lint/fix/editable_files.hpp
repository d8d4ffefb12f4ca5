// Which files a fix may change.
#pragma once

#include <set>
#include <string>

#include "schema/document/composition.hpp"

namespace xfac::internal {

/// The names of the documents of `composition` that are the user's own: those whose identity is in
/// `given`, and if `included_too`, those that an own one includes by a path. What an import, a
/// catalog or `xfac vendor` supplies is somebody else's.
std::set<std::string> editable_files(const Composition& composition, std::set<std::string> given,
                                     bool included_too);

}  // namespace xfac::internal
