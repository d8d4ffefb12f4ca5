#include <iostream>

#include "commands.hpp"
#include "files.hpp"

namespace xfac::cli {

int run_lint(const LintArguments& arguments, const CommonArguments& common) {
  Report report(std::cout, common.report);
  Result problems;
  const std::vector<std::string> files = expand_folders(arguments.schemas, {".xsd"}, problems);
  report.add("", problems);
  std::vector<Result> results = lint(as_sources(files), common.schema, arguments.lint);
  for (std::size_t i = 0; i < files.size(); ++i) {
    report.add(files[i], std::move(results[i]));
  }
  return static_cast<int>(report.finish());
}

}  // namespace xfac::cli
