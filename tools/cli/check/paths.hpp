// From the paths and globs of xfac.toml to files. All start at the working directory.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../files.hpp"

namespace xfac::cli::check {

/// Whether `text` has a character that is special in a glob.
bool is_glob(std::string_view text);

/// Throws `Mistake` if `glob` has syntax that xfac would not read as it is meant.
void require_well_formed(const std::string& glob);

/// Throws `Mistake` if there is no such file or folder.
void require_existing(const std::string& path);

/// Throws `Mistake` if `glob` starts with a folder that doesn't exist, while a near one does.
void require_no_misspelt_folder(const std::string& glob);

/// Whether `glob` matches `file`, or a folder that it lies in.
bool covers(const std::string& glob, const std::string& file);

/// The files below `folder`, sorted, as `expand_folders` finds them but whatever their endings.
/// A subfolder that can't be read is a failure in `problems`.
std::vector<std::string> files_below(const std::string& folder,
                                     const std::vector<std::string>& exclude, Result& problems);

/// The files that a file, a folder or a glob stands for. Throws `Mistake` if there is none.
std::vector<std::string> files_for(const std::string& entry, FileFilter filter);

}  // namespace xfac::cli::check
