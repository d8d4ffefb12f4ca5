#include <iostream>

#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

bool is_wsdl(const std::string& path) {
  return path.ends_with(".wsdl");
}

struct LintArguments {
  CommonArguments common;
  std::vector<std::string> schemas;  // Files or folders.
  FileFilter filter{.endings = {".xsd"}, .recognizes = is_wsdl};
  LintOptions lint;  // Which rules.
};

int run_lint(const LintArguments& arguments) {
  const CommonArguments& common = arguments.common;
  Report report(std::cout, common.report);
  Result problems;
  const std::vector<std::string> files =
      expand_folders(arguments.schemas, arguments.filter, problems);
  report.add("", problems);
  std::vector<Result> results;
  try {
    results = lint(as_sources(files), common.schema, arguments.lint);
  } catch (const std::bad_alloc&) {
    report.add_out_of_memory("");
    results.assign(files.size(), {.status = Status::undecided, .diagnostics = {}});
  }
  for (std::size_t i = 0; i < files.size(); ++i) {
    report.add(files[i], std::move(results[i]));
  }
  return static_cast<int>(report.finish());
}

}  // namespace

Action define_lint(CLI::App& command) {
  const auto arguments = std::make_shared<LintArguments>();
  std::vector<std::string> optional;
  for (const Rule& rule : rules()) {
    if (rule.severity != Severity::error || rule.name == "cos-nonambig") {
      optional.emplace_back(rule.name);
    }
  }
  command.add_option("schemas", arguments->schemas, "Files, or folders of .xsd files")
      ->required()
      ->type_name("");
  command.add_flag("--together", arguments->lint.together, "Take all files as one schema");
  command.add_flag("--pedantic", arguments->lint.pedantic, "Add the rules that give notes");
  add_repeatable(command, "--disable", arguments->lint.disabled,
                 "Leave out a rule; see `xfac rules`")
      ->delimiter(',')
      ->check(CLI::IsMember(optional).description(""))
      ->type_name("RULE");
  add_folder_options(command, arguments->filter);
  add_report_options(command, arguments->common);
  return [arguments] { return run_lint(*arguments); };
}

}  // namespace xfac::cli
