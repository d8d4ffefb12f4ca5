// The options of every command. docs/cli.md is their reference.
#include <unistd.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <map>
#include <sstream>

#include "commands.hpp"

namespace xfac::cli {
namespace {

std::string environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread yet.
  return value == nullptr ? "" : value;
}

// An option whose value is one of some words.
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

// An option that takes one value each time it is given, and so leaves the files after it alone.
CLI::Option* add_repeatable(CLI::App& command, const std::string& name,
                            std::vector<std::string>& values, const std::string& description) {
  return command.add_option(name, values, description)->allow_extra_args(false);
}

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

class CommandLine {
 public:
  CommandLine()
      : app_(
            "Validates XML against XML Schema, and tells schema authors what is wrong with their "
            "content models.",
            "xfac") {
    app_.set_version_flag("--version", std::string("xfac ") + version());
    app_.require_subcommand(1);
    app_.failure_message([](const CLI::App* /*command*/, const CLI::Error& error) {
      return printable(error.what()) + "\nRun with --help for more information.\n";
    });
    app_.footer(
        "Exit status: 0 valid, 1 findings, 2 could not run, 3 no verdict.\n`xfac COMMAND --help` "
        "lists a command's options.");
  }

  int run(int count, char** words) {
    // Setting up a command's options takes longer than validating a small file, so only one gets
    // them.
    const std::string wanted = count > 1 ? words[1] : "";
    add_command(wanted, "validate", "Validate documents against a schema",
                &CommandLine::define_validate);
    add_command(wanted, "lint", "Check schemas for errors and ambiguity",
                &CommandLine::define_lint);
    add_command(wanted, "explain", "Show the automaton of a content model",
                &CommandLine::define_explain);
    add_command(wanted, "diff", "Tell whether a schema change breaks documents",
                &CommandLine::define_diff);
    add_command(wanted, "grep", "Search lines, or elements by their children",
                &CommandLine::define_grep);
    add_command(wanted, "rules", "List the rules, or explain one", &CommandLine::define_rules);
    try {
      if (!action_ && !wanted.empty() && !wanted.starts_with('-')) {
        throw CLI::ValidationError("'" + wanted + "' is not a command");
      }
      app_.parse(count, words);
      finish_common();
      return action_ ? action_() : kCouldNotRun;
    } catch (const CLI::ParseError& error) {
      if (count == 1) {
        std::cerr << app_.help();
        return kCouldNotRun;
      }
      return app_.exit(error) == 0 ? 0 : kCouldNotRun;
    }
  }

 private:
  void add_command(const std::string& wanted, const std::string& name,
                   const std::string& description, void (CommandLine::*define)(CLI::App&)) {
    CLI::App& command = *app_.add_subcommand(name, description);
    if (name == wanted) {
      command.footer("");
      (this->*define)(command);
    }
  }

  void add_limits(CLI::App& command) {
    for (const LimitInfo& limit : all_limits()) {
      add_number(command, std::string(limit.flag), common_.schema.limits.*limit.field,
                 "At most this many " + std::string(limit.unit))
          ->capture_default_str()
          ->group("Limits");
    }
  }

  void add_schema_options(CLI::App& command) {
    add_choice(command, "--xsd-version", common_.schema.version,
               {{"1.0", XsdVersion::v1_0}, {"1.1", XsdVersion::v1_1}},
               "The version of XML Schema (default 1.0)");
    add_repeatable(command, "--catalog", common_.schema.catalogs,
                   "An OASIS XML catalog; XML_CATALOG_FILES adds more")
        ->type_name("FILE");
    add_limits(command);
  }

  void add_report_options(CLI::App& command) {
    add_choice(command, "--format", common_.report.format,
               {{"text", Format::text},
                {"json", Format::json},
                {"sarif", Format::sarif},
                {"github", Format::github},
                {"junit", Format::junit}},
               "The format of the report (default text)");
    add_choice<std::optional<bool>>(command, "--color", colour_,
                                    {{"auto", std::nullopt}, {"always", true}, {"never", false}},
                                    "Whether text has colours (default auto)");
    command.add_flag("--strict", common_.report.strict, "Exit with 1 on warnings too");
    command.add_flag("--allow-ambiguous", common_.schema.allow_ambiguous,
                     "Make a violation of Unique Particle Attribution a warning");
    add_schema_options(command);
  }

  void finish_common() {
    common_.report.colour =
        colour_.value_or(isatty(STDOUT_FILENO) != 0 && environment("NO_COLOR").empty() &&
                         environment("TERM") != "dumb");
    std::istringstream catalogs(environment("XML_CATALOG_FILES"));
    for (std::string catalog; catalogs >> catalog;) {
      // It is set for all XML tools at once, so as in libxml2, a missing file in it is no error.
      if (catalog.starts_with("file:") ? access(catalog.substr(5).c_str(), F_OK) == 0 ||
                                             catalog.find('%') != std::string::npos
                                       : access(catalog.c_str(), F_OK) == 0) {
        common_.schema.catalogs.push_back(catalog);
      }
    }
  }

  void define_validate(CLI::App& command) {
    command
        .add_option("documents", validate_.documents,
                    "Files, folders of .xml files, or - for standard input")
        ->required()
        ->type_name("");
    add_repeatable(command, "-s,--schema", validate_.schemas,
                   "A schema document; several make one schema")
        ->type_name("XSD");
    command.add_flag("--use-hints", validate_.validator.use_hints,
                     "Follow xsi:schemaLocation to local files, as is done without -s");
    add_number(command, "--max-errors", validate_.validator.max_errors,
               "Errors reported for each document; 0 for all")
        ->capture_default_str();
    add_number(command, "-j,--jobs", validate_.jobs, "Threads (default: one for each core)");
    add_report_options(command);
    action_ = [this] { return run_validate(validate_, common_); };
  }

  void define_lint(CLI::App& command) {
    std::vector<std::string> optional;
    for (const Rule& rule : rules()) {
      if (rule.severity != Severity::error || rule.name == "cos-nonambig") {
        optional.emplace_back(rule.name);
      }
    }
    command.add_option("schemas", lint_.schemas, "Files, or folders of .xsd files")
        ->required()
        ->type_name("");
    command.add_flag("--together", lint_.lint.together, "Take all files as one schema");
    command.add_flag("--pedantic", lint_.lint.pedantic, "Add the rules that give notes");
    add_repeatable(command, "--disable", lint_.lint.disabled, "Leave out a rule; see `xfac rules`")
        ->delimiter(',')
        ->check(CLI::IsMember(optional).description(""))
        ->type_name("RULE");
    add_report_options(command);
    action_ = [this] { return run_lint(lint_, common_); };
  }

  void define_explain(CLI::App& command) {
    auto* schema =
        command.add_option("schema", explain_.schema, "A schema document")->type_name("");
    auto* type =
        command.add_option("--type", explain_.type, "A type of the schema, as diagnostics name it")
            ->type_name("NAME")
            ->needs(schema);
    auto* element = command.add_option("--element", explain_.element, "An element of the schema")
                        ->type_name("NAME")
                        ->needs(schema)
                        ->excludes(type);
    command
        .add_option("-e,--expression", explain_.expression, "A model such as '(a{2} | b c){3,5}'")
        ->type_name("MODEL")
        ->excludes(schema, type, element);
    command
        .add_option_function<std::string>(
            "--trace", [this](const std::string& children) { explain_.trace = children; },
            "Children to step through, such as 'a a b'")
        ->type_name("NAMES");
    add_choice(
        command, "--format", explain_.format,
        {{"text", ExplainFormat::text}, {"json", ExplainFormat::json}, {"dot", ExplainFormat::dot}},
        "The format (default text)");
    add_schema_options(command);
    action_ = [this] {
      if (!explain_.type && !explain_.element && !explain_.expression) {
        throw CLI::RequiredError("-e MODEL, or a schema with --type or --element,");
      }
      return run_explain(explain_, common_);
    };
  }

  void define_diff(CLI::App& command) {
    command.add_option("old", diff_.old_schema, "The schema before the change")
        ->required()
        ->type_name("");
    command.add_option("new", diff_.new_schema, "The schema after it")->required()->type_name("");
    add_choice(command, "--direction", diff_.direction,
               {{"backward", Direction::backward},
                {"forward", Direction::forward},
                {"both", Direction::both}},
               "backward (default): do old documents stay valid? forward: are new ones valid under "
               "the old schema?");
    command
        .add_option("--examples", diff_.examples, "Write a document for each break to this folder")
        ->type_name("DIR");
    add_report_options(command);
    action_ = [this] { return run_diff(diff_, common_); };
  }

  void define_grep(CLI::App& command) {
    command.set_help_flag("--help", "Print this help message and exit");
    command.add_option("pattern", first_word_, "A pattern; with --children, a model")
        ->type_name("");
    command.add_option("files", grep_.files, "Files, or - for standard input")->type_name("");
    add_repeatable(command, "-e,--regexp", grep_.patterns, "A pattern; of several, any may match")
        ->type_name("PATTERN");
    command.add_flag("-x,--line-regexp", grep_.whole_line, "Match whole lines only");
    command.add_flag("-v,--invert-match", grep_.invert, "Select what does not match");
    command.add_flag("-c,--count", grep_.count, "Print only how many were selected");
    command.add_flag("-n,--line-number", grep_.line_numbers, "Print line numbers");
    command.add_flag("-o,--only-matching", grep_.only_matching,
                     "Print only the matches, leftmost and longest");
    command.add_flag("-q,--quiet", grep_.quiet, "Print nothing, and stop at the first match");
    command.add_flag("-i,--ignore-case", grep_.ignore_case, "Take no notice of case");
    command.add_flag("-l,--files-with-matches", grep_.names_only,
                     "Print only the names of files with a match");
    command.add_flag("-H,--with-filename", grep_.with_names,
                     "Print the file's name, even for one file");
    command.add_flag("-h,--no-filename", grep_.without_names, "Print no file names");
    command.add_flag("-s,--no-messages", grep_.no_messages, "Say nothing about unreadable files");
    command.add_flag("-E,--extended-regexp")
        ->description("Has no effect: patterns are always extended");
    auto* children = command
                         .add_flag("--children", grep_.children,
                                   "Find the XML elements whose children match a model")
                         ->excludes("-i", "-o");
    command
        .add_option("--element", grep_.element, "With --children: only elements of this local name")
        ->type_name("NAME")
        ->needs(children);
    add_limits(command);
    action_ = [this, &command] {
      auto& words = grep_.patterns.empty() ? grep_.patterns : grep_.files;
      words.insert(words.begin(), command.count("pattern"), first_word_);
      if (grep_.patterns.empty()) {
        throw CLI::RequiredError("A pattern");
      }
      return run_grep(grep_, common_.schema.limits);
    };
  }

  void define_rules(CLI::App& command) {
    command.add_option("rule", rule_, "The rule to explain")->type_name("");
    action_ = [this] { return run_rules(rule_); };
  }

  CLI::App app_;
  std::function<int()> action_;
  std::optional<bool> colour_;
  CommonArguments common_;
  ValidateArguments validate_;
  LintArguments lint_;
  ExplainArguments explain_;
  DiffArguments diff_;
  GrepArguments grep_;
  std::string first_word_;  // Of `grep`: the pattern, or after `-e` a file.
  std::string rule_;
};

}  // namespace
}  // namespace xfac::cli

int main(int count, char** words) {
  // A closed pipe is then a failed write, which is handled as a full disk is.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  std::ios::sync_with_stdio(false);
  try {
    const int status = xfac::cli::CommandLine().run(count, words);
    if (std::cout.flush()) {
      return status;
    }
    if (errno != EPIPE) {
      std::cerr << "xfac: cannot write to standard output\n";
    }
  } catch (const std::bad_alloc&) {
    std::cerr << "xfac: no verdict: out of memory\n";
    return static_cast<int>(xfac::Status::undecided);
  } catch (const std::exception& error) {
    std::cerr << "xfac: " << xfac::printable(error.what()) << '\n';
  }
  return xfac::cli::kCouldNotRun;
}
