// Patterns for file names, as .gitignore has them.
#pragma once

#include <string_view>

namespace xfac::cli {

/// Whether `path` matches `glob`. `*`, `?` and `[a-z]` match within one name, and `**` any number
/// of folders. `{a,b}` is a choice. A glob without a slash is for the last name alone.
bool matches_glob(std::string_view glob, std::string_view path);

}  // namespace xfac::cli
