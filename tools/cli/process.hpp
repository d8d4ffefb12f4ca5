// Runs another program, without a shell.
#pragma once

#include <string>
#include <vector>

namespace xfac::cli {

/// How a program ended, and what it wrote.
struct ProcessResult {
  bool succeeded = false;  ///< Whether it exited with 0.
  std::string output;      ///< Its standard output.
  std::string errors;      ///< Its standard error.
};

/// Runs `words[0]` from the PATH on `input`, and waits for it. Throws `std::system_error` if it
/// can't be started.
ProcessResult run_process(std::vector<std::string> words, const std::string& input = {});

}  // namespace xfac::cli
