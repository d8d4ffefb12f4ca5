// The options that several commands share, and the kinds of option that they are made from.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <string>
#include <vector>

#include "files.hpp"
#include "xfac/xfac.hpp"

namespace xfac::cli {

/// What the commands that read schemas and write a report share.
struct CommonArguments {
  SchemaOptions schema;  ///< The version, where to find schemas, and the limits.
  ReportOptions report;  ///< The format, with the colours that the terminal can show.
};

/// How the command line reads schemas where no flag says otherwise.
SchemaOptions default_schema_options();

/// Adds a flag for each limit.
void add_limits(CLI::App& command, Limits& limits);
/// Adds the options for reading schemas, the limits among them.
void add_schema_options(CLI::App& command, SchemaOptions& options);
/// Adds `--include` and `--exclude`.
void add_folder_options(CLI::App& command, FileFilter& filter);
/// Adds the options for the report, and those for reading schemas.
void add_report_options(CLI::App& command, CommonArguments& common);

/// Adds an option whose value is one of some words.
template <typename Value>
void add_choice(CLI::App& command, const std::string& name, Value& value,
                const std::vector<std::pair<std::string, Value>>& choices,
                const std::string& description) {
  std::vector<std::string> words;
  std::ranges::transform(choices, std::back_inserter(words),
                         [](const auto& choice) { return choice.first; });
  const auto assign = [&value, choices](const std::string& word) {
    value = std::ranges::find(choices, word, &std::pair<std::string, Value>::first)->second;
  };
  command.add_option_function<std::string>(name, assign, description)
      ->check(CLI::IsMember(words))
      ->type_name("");
}

/// Adds an option that takes one value each time it is given, and so leaves the files after it
/// alone.
inline CLI::Option* add_repeatable(CLI::App& command, const std::string& name,
                                   std::vector<std::string>& values,
                                   const std::string& description) {
  return command.add_option(name, values, description)->allow_extra_args(false);
}

/// Adds an option whose value is a count, in decimal.
template <typename Number>
CLI::Option* add_number(CLI::App& command, const std::string& name, Number& value,
                        const std::string& description) {
  const auto in_decimal = [](std::string text) {
    if (text.empty() || text.find_first_not_of("0123456789") != std::string::npos) {
      throw CLI::ValidationError("'" + text + "' is not a count");
    }
    return text.erase(0, std::min(text.find_first_not_of('0'), text.size() - 1));  // Not octal.
  };
  return command.add_option(name, value, description)->transform(in_decimal)->type_name("N");
}

}  // namespace xfac::cli
