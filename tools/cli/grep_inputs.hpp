// Where `xfac grep` gets its patterns and its files from.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// Calls `visit` with each line of `file`, until it returns false. `-` is standard input. Throws
/// `Error` if the file can't be read.
void for_each_line(const std::string& file, const std::function<bool(const std::string&)>& visit);

/// Calls `visit` with the path of each regular file below `folder`, in the order of their names,
/// until it returns false. It follows no link. An empty `folder` is the current one. A folder that
/// can't be read goes to `complain`, and the walk goes on. Returns whether it went to the end.
bool for_each_file_below(const std::string& folder,
                         const std::function<bool(const std::string&)>& visit,
                         const std::function<void(const Result&)>& complain);

/// `file` as it is printed: byte for byte, so that other programs can open it, unless it has
/// control characters, which could forge a line of output or command a terminal.
std::string shown_name(const std::string& file);

}  // namespace xfac::cli
