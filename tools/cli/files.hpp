// From the paths on the command line to the files to read.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// Which of the files below a folder it stands for.
struct FileFilter {
  std::vector<std::string> endings;       ///< In lower case; the first is named in messages.
  std::vector<std::string> include = {};  ///< Globs for more files.
  std::vector<std::string> exclude = {};  ///< Globs for files and folders to leave out.
  /// Picks, of the files that have other names, those that seem meant too. They are pointed out;
  /// and if a folder has nothing else, it stands for them.
  std::function<bool(const std::string&)> recognizes = {};
  bool globs_from_folder = true;  ///< Whether a glob may start there, too, not only as paths do.
  bool allow_empty = false;       ///< Whether it is no failure if it stands for none.
};

/// `paths`, with each folder replaced by the files below it that `filter` picks, sorted. Hidden
/// files and folders are passed over, and so is `xfac-vendor`. A folder that can't be read, or has
/// no such file, is a failure in `problems`.
std::vector<std::string> expand_folders(const std::vector<std::string>& paths,
                                        const FileFilter& filter, Result& problems);

/// `paths` as schema documents to be read.
std::vector<Source> as_sources(const std::vector<std::string>& paths);

/// Records in `result` that the job couldn't run, because of something about `file`.
void add_failure(Result& result, std::string rule, const std::string& file, std::string message);

/// Prints the diagnostics of `result` to standard error, for the commands that have no report.
void print_errors(const Result& result);

}  // namespace xfac::cli
