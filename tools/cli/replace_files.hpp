// Writes fixed schemas over their files.
#pragma once

#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// Gives each file its new bytes, atomically; its permissions and the links to it by name stay. No
/// file changes until all are written beside their originals. Gives whether all went well, and
/// otherwise adds a failure to `problems`.
bool replace_files(const std::vector<FixedFile>& files, Result& problems);

}  // namespace xfac::cli
