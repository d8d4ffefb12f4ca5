#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <iostream>

#include "commands.hpp"
#include "files.hpp"

namespace xfac::cli {
namespace {

std::string example_path(const std::filesystem::path& folder, std::size_t number) {
  return folder / fmt::format("break-{:03}.xml", number);
}

// Each document goes to a file of its own, which its finding then names.
void write_examples(Difference& difference, const std::filesystem::path& folder) {
  std::error_code ignored;  // Writing the files fails then, and says so.
  std::filesystem::create_directories(folder, ignored);
  std::size_t number = 0;
  for (const Example& example : difference.examples) {
    const std::string path = example_path(folder, ++number);
    std::ofstream file(path, std::ios::binary);
    if (!(file << example.document).flush()) {
      add_failure(difference.result, "unwritable", path, fmt::format("cannot write '{}'", path));
      return;
    }
    Location location;
    location.file = path;
    difference.result.diagnostics[example.diagnostic].related.push_back(
        {"an example document", location});
  }
  // Those of an earlier run would pass for this one's.
  while (std::filesystem::remove(example_path(folder, ++number), ignored)) {
  }
}

}  // namespace

int run_diff(const DiffArguments& arguments, const CommonArguments& common) {
  ReportOptions options = common.report;
  options.comparison = true;
  Report report(std::cout, options);
  Difference difference;
  try {
    const Schema old_schema = Schema::from_file(arguments.old_schema, common.schema);
    const Schema new_schema = Schema::from_file(arguments.new_schema, common.schema);
    report.add("", {Status::ok, new_schema.warnings()});
    difference = diff(old_schema, new_schema, {arguments.direction, !arguments.examples.empty()});
  } catch (const Error& error) {
    difference.result = error.result();
  }
  if (!arguments.examples.empty()) {
    write_examples(difference, arguments.examples);
  }
  report.add(arguments.new_schema, std::move(difference.result));
  return static_cast<int>(report.finish());
}

}  // namespace xfac::cli
