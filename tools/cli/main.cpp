// Chooses the command, and turns whatever ends it into an exit status.
#include <array>
#include <csignal>
#include <iostream>
#include <memory>

#include "commands.hpp"

namespace xfac::cli {
namespace {

struct Command {
  const char* name;
  const char* description;
  Action (*define)(CLI::App&);
};

constexpr auto kCommands = std::to_array<Command>({
    {"validate", "Validate documents against a schema", define_validate},
    {"lint", "Check schemas for errors and ambiguity", define_lint},
    {"explain", "Show the automaton of a content model", define_explain},
    {"diff", "Tell whether a schema change breaks documents", define_diff},
    {"check", "Lint, validate and compare as xfac.toml says", define_check},
    {"init", "Write a first xfac.toml for the files below this folder", define_init},
    {"sample", "Print a document that is valid for a schema", define_sample},
    {"grep", "Search lines, or elements by their children", define_grep},
    {"vendor", "Fetch remote schemas into a local folder", define_vendor},
    {"rules", "List the rules, or explain one", define_rules},
});

// Shows after an option only the value that it takes. Which options need or exclude each other is
// said when it matters, by the error.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option_opts(const CLI::Option* option) const override {
    if (option->get_type_size() == 0 || option->get_positional()) {
      return "";
    }
    std::string value = option->get_type_name();
    if (value.starts_with(':')) {  // CLI11 puts this between a value's name and its choices.
      value.erase(0, 1);
    }
    if (!option->get_default_str().empty()) {
      value += "=" + option->get_default_str();
    }
    return " " + value + (option->get_expected_max() > 1 ? " ..." : "");
  }
};

void describe_program(CLI::App& app) {
  app.formatter(std::make_shared<HelpFormatter>());
  app.name("xfac");
  app.description(
      "Validates XML against XML Schema, and tells schema authors what is wrong with their "
      "content models.");
  app.set_version_flag("--version", std::string("xfac ") + version());
  app.require_subcommand(1);
  app.failure_message([](const CLI::App* /*command*/, const CLI::Error& error) {
    return printable(error.what()) + "\nRun with --help for more information.\n";
  });
  app.footer(
      "Exit status: 0 valid, 1 findings, 2 could not run, 3 no verdict.\n`xfac COMMAND --help` "
      "lists a command's options.");
}

// Setting up a command's options takes longer than validating a small file, so only the one that is
// `wanted` gets them. Empty if there is no such command.
Action add_commands(CLI::App& app, std::string_view wanted) {
  Action action;
  for (const auto& [name, description, define] : kCommands) {
    CLI::App& command = *app.add_subcommand(name, description);
    if (name == wanted) {
      command.footer("");
      action = define(command);
    }
  }
  return action;
}

int run_command_line(int count, char** words) {
  const std::string wanted = count > 1 ? words[1] : "";
  CLI::App app;
  describe_program(app);
  const Action action = add_commands(app, wanted);
  try {
    if (!action && !wanted.empty() && !wanted.starts_with('-')) {
      throw CLI::ValidationError("'" + wanted + "' is not a command");
    }
    app.parse(count, words);
    return action ? action() : kCouldNotRun;
  } catch (const CLI::ParseError& error) {
    if (count == 1) {
      std::cerr << app.help();
      return kCouldNotRun;
    }
    return app.exit(error) == 0 ? 0 : kCouldNotRun;
  }
}

}  // namespace
}  // namespace xfac::cli

int main(int count, char** words) {
#ifdef SIGPIPE
  // A closed pipe is then a failed write, which is handled as a full disk is.
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
#endif
  std::ios::sync_with_stdio(false);
  try {
    const int status = xfac::cli::run_command_line(count, words);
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
