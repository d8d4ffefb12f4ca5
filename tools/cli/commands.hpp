// The commands, each in a file of its own with its options. docs/cli.md is their reference.
#pragma once

#include <CLI/CLI.hpp>
#include <functional>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// The exit status for a usage error, or a report that couldn't be written.
inline constexpr int kCouldNotRun = static_cast<int>(Status::failed);

/// Runs a command once its options are parsed, and returns the exit status.
using Action = std::function<int()>;

/// Gives `command` the options of `xfac validate`.
Action define_validate(CLI::App& command);
/// Gives `command` the options of `xfac lint`.
Action define_lint(CLI::App& command);
/// Gives `command` the options of `xfac check`.
Action define_check(CLI::App& command);
/// Gives `command` the options of `xfac init`.
Action define_init(CLI::App& command);
/// Gives `command` the options of `xfac explain`.
Action define_explain(CLI::App& command);
/// Gives `command` the options of `xfac diff`.
Action define_diff(CLI::App& command);
/// Gives `command` the options of `xfac sample`.
Action define_sample(CLI::App& command);
/// Gives `command` the options of `xfac grep`.
Action define_grep(CLI::App& command);
/// Gives `command` the options of `xfac vendor`.
Action define_vendor(CLI::App& command);
/// Gives `command` the options of `xfac rules`.
Action define_rules(CLI::App& command);

}  // namespace xfac::cli
