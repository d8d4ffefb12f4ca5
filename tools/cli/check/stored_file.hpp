// Reads and writes the files that a repository keeps for xfac. All failures are thrown as `Error`.
#pragma once

#include <string>

namespace xfac::cli::check {

/// Throws an `Error` with one finding about `file`, which means that the command can't run.
[[noreturn]] void fail(std::string rule, const std::string& file, std::string message,
                       std::string help = {});

/// The bytes of `file`.
std::string read_stored_file(const std::string& file);

/// Writes `file`, unless something has that name.
void create_stored_file(const std::string& file, const std::string& text);

/// Writes `file` whole, or leaves it as it was.
void replace_stored_file(const std::string& file, const std::string& text);

/// `text` in quotes, as both JSON and TOML read it.
std::string quoted_text(const std::string& text);

}  // namespace xfac::cli::check
