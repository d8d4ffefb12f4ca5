// From the paths on the command line to the files to read.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// `paths`, with each folder replaced by the files below it whose names have one of the `endings`,
/// sorted. Hidden folders are passed over. A folder without such a file is a failure in `problems`.
std::vector<std::string> expand_folders(const std::vector<std::string>& paths,
                                        std::initializer_list<std::string_view> endings,
                                        Result& problems);

/// `paths` as schema documents to be read.
std::vector<Source> as_sources(const std::vector<std::string>& paths);

/// Records in `result` that the job couldn't run, because of something about `file`.
void add_failure(Result& result, std::string rule, const std::string& file, std::string message);

/// Prints the diagnostics of `result` to standard error, for the commands that have no report.
void print_errors(const Result& result);

}  // namespace xfac::cli
