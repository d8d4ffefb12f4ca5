// xfac.toml, which docs/check.md describes. Every later release must read what this one does.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli::check {

/// The name of the configuration.
inline constexpr const char* kConfigFile = "xfac.toml";

/// Rules whose findings are dropped in some files.
struct IgnoredRules {
  std::string glob;                ///< For the files, or for folders that hold them.
  std::vector<std::string> rules;  ///< Their names.
};

/// One table of the configuration, with what it inherits from the top of the file.
struct Job {
  std::vector<std::string> schemas;    ///< Files, with the folders and globs expanded.
  std::vector<std::string> documents;  ///< The same.
  std::vector<std::string> include;    ///< Globs for more files that a folder stands for.
  std::vector<std::string> exclude;    ///< Globs for what folders and globs don't stand for.
  std::vector<IgnoredRules> ignored;   ///< The findings that are dropped.
  SchemaOptions schema;                ///< How its schemas are read.
  LintOptions lint;                    ///< For `[lint]`.
  ValidatorOptions validator;          ///< For `[[validate]]`.
  std::size_t threads = 0;             ///< The same; 0 for one on each core.
  DiffOptions diff;                    ///< For `[diff]`.
  std::string revision;                ///< The same; empty if none is given.
};

/// All that the configuration asks for.
struct Config {
  bool strict = false;        ///< Whether warnings fail the check.
  std::vector<Job> lint;      ///< The `[lint]` tables.
  std::vector<Job> validate;  ///< The `[[validate]]` tables.
  std::vector<Job> diff;      ///< The `[diff]` tables.
};

/// Reads the configuration in the working directory. Each job starts as `start`, and the keys in
/// `overridden` leave it so. Throws `Error`, with a finding for each mistake.
Config read_config(const Job& start, const std::set<std::string>& overridden);

}  // namespace xfac::cli::check
