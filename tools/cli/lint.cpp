#include <iostream>

#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"
#include "replace_files.hpp"
#include "unified_diff.hpp"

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
  bool fix = false;
  bool diff = false;
};

// Where a file can't be written, the findings are those of the files as they are.
std::vector<Result> fix_files(const std::vector<Source>& sources, const LintArguments& arguments,
                              Result& problems) {
  Fixed fixed = fix(sources, arguments.common.schema, arguments.lint);
  if (arguments.diff) {
    for (const FixedFile& file : fixed.files) {
      std::cout << unified_diff(file.name, file.before, file.after);
      problems.status = worst(problems.status, Status::findings);
    }
    return std::move(fixed.results);
  }
  if (!replace_files(fixed.files, problems)) {
    return lint(sources, arguments.common.schema, arguments.lint);
  }
  for (const FixedFile& file : fixed.files) {
    std::cerr << printable(file.name) << ": " << file.fixes << (file.fixes == 1 ? " fix" : " fixes")
              << " applied\n";
  }
  return std::move(fixed.results);
}

int run_lint(LintArguments arguments) {
  const CommonArguments& common = arguments.common;
  arguments.lint.edits =
      common.report.format == Format::json || common.report.format == Format::sarif;
  arguments.lint.edit_included = arguments.filter.exclude.empty();
  Report report(arguments.diff ? std::cerr : std::cout, common.report);
  Result problems;
  const std::vector<std::string> files =
      expand_folders(arguments.schemas, arguments.filter, problems);
  std::vector<Result> results;
  try {
    results = arguments.fix || arguments.diff
                  ? fix_files(as_sources(files), arguments, problems)
                  : lint(as_sources(files), common.schema, arguments.lint);
  } catch (const std::bad_alloc&) {
    report.add_out_of_memory("");
    results.assign(files.size(), {.status = Status::undecided, .diagnostics = {}});
  }
  report.add("", problems);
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
  command.add_flag("--pedantic", arguments->lint.pedantic, "Add the rules of the level pedantic");
  add_repeatable(command, "--disable", arguments->lint.disabled,
                 "Leave out a rule; see `xfac rules`")
      ->delimiter(',')
      ->check(CLI::IsMember(optional).description(""))
      ->type_name("RULE");
  add_repeatable(command, "--deny", arguments->lint.denied, "Make a rule's findings errors")
      ->delimiter(',')
      ->check(CLI::IsMember(optional).description(""))
      ->type_name("RULE");
  command.add_flag("--fix", arguments->fix, "Apply the fixes, and report what is left");
  command.add_flag("--diff", arguments->diff, "Print the fixes as a patch, and change no file");
  add_folder_options(command, arguments->filter);
  add_report_options(command, arguments->common);
  return [arguments] {
    if ((arguments->fix || arguments->diff) &&
        std::ranges::find(arguments->schemas, "-") != arguments->schemas.end()) {
      std::cerr << "--fix and --diff need files, not standard input\n";
      return kCouldNotRun;
    }
    return run_lint(*arguments);
  };
}

}  // namespace xfac::cli
