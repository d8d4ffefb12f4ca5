// Shows a change to a file as a patch.
#pragma once

#include <string>
#include <string_view>

namespace xfac::cli {

/// The patch that makes `after` of `before` in the file `name`, for `git apply` or `patch -p1` in
/// the current folder. It has the file's own bytes, whatever their encoding.
std::string unified_diff(const std::string& name, std::string_view before, std::string_view after);

}  // namespace xfac::cli
