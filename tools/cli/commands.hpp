// The commands. Each takes its arguments as plain data and returns the exit status, so that only
// main.cpp has to know the option parser.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// The exit status for a usage error, or a report that couldn't be written.
inline constexpr int kCouldNotRun = static_cast<int>(Status::failed);

/// What `validate`, `lint` and `diff` share.
struct CommonArguments {
  SchemaOptions schema;  ///< The version, the catalogs and the limits.
  ReportOptions report;  ///< The format.
};

/// The arguments of `xfac validate`.
struct ValidateArguments {
  std::vector<std::string> schemas;    ///< `-s`
  std::vector<std::string> documents;  ///< Files, folders or "-".
  ValidatorOptions validator;          ///< `--max-errors`, `--use-hints`
  unsigned jobs = 0;                   ///< `-j`; 0 for all cores.
};

/// The arguments of `xfac lint`.
struct LintArguments {
  std::vector<std::string> schemas;  ///< Files or folders.
  LintOptions lint;                  ///< Which rules.
};

/// The arguments of `xfac explain`.
struct ExplainArguments {
  std::string schema;                          ///< The file, unless there is an expression.
  std::optional<std::string> type;             ///< `--type`
  std::optional<std::string> element;          ///< `--element`
  std::optional<std::string> expression;       ///< `-e`
  std::optional<std::string> trace;            ///< `--trace`
  ExplainFormat format = ExplainFormat::text;  ///< `--format`
};

/// The arguments of `xfac diff`.
struct DiffArguments {
  std::string old_schema;                     ///< The first file.
  std::string new_schema;                     ///< The second.
  Direction direction = Direction::backward;  ///< `--direction`
  std::string examples;                       ///< The folder for `--examples`, or empty.
};

/// The arguments of `xfac grep`.
struct GrepArguments {
  std::vector<std::string> patterns;  ///< Alternatives; with `children`, models.
  std::vector<std::string> files;     ///< None for standard input.
  bool whole_line = false;            ///< `-x`
  bool invert = false;                ///< `-v`
  bool count = false;                 ///< `-c`
  bool line_numbers = false;          ///< `-n`
  bool only_matching = false;         ///< `-o`
  bool quiet = false;                 ///< `-q`
  bool ignore_case = false;           ///< `-i`
  bool names_only = false;            ///< `-l`
  bool with_names = false;            ///< `-H`
  bool without_names = false;         ///< `-h`
  bool no_messages = false;           ///< `-s`
  bool children = false;              ///< `--children`
  std::string element;                ///< `--element`, or empty for all.
};

/// Validates documents.
int run_validate(const ValidateArguments& arguments, const CommonArguments& common);
/// Checks schemas.
int run_lint(const LintArguments& arguments, const CommonArguments& common);
/// Shows a content model's automaton.
int run_explain(const ExplainArguments& arguments, const CommonArguments& common);
/// Compares two schemas.
int run_diff(const DiffArguments& arguments, const CommonArguments& common);
/// Searches lines or elements.
int run_grep(const GrepArguments& arguments, const Limits& limits);
/// Lists the rules, or explains `rule` if it is not empty.
int run_rules(const std::string& rule);

}  // namespace xfac::cli
