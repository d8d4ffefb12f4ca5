#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <iostream>

#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct DiffArguments {
  CommonArguments common;
  std::string old_schema;                     // The first file.
  std::string new_schema;                     // The second.
  Direction direction = Direction::backward;  // `--direction`
  std::string examples;                       // The folder for `--examples`, or empty.
};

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

int run_diff(const DiffArguments& arguments) {
  const CommonArguments& common = arguments.common;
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
  } catch (const std::bad_alloc&) {
    report.add_out_of_memory(arguments.new_schema);
    return static_cast<int>(report.finish());
  }
  if (!arguments.examples.empty()) {
    write_examples(difference, arguments.examples);
  }
  report.add(arguments.new_schema, std::move(difference.result));
  return static_cast<int>(report.finish());
}

}  // namespace

Action define_diff(CLI::App& command) {
  const auto arguments = std::make_shared<DiffArguments>();
  command.add_option("old", arguments->old_schema, "The schema before the change")
      ->required()
      ->type_name("");
  command.add_option("new", arguments->new_schema, "The schema after it")
      ->required()
      ->type_name("");
  add_choice(command, "--direction", arguments->direction,
             {{"backward", Direction::backward},
              {"forward", Direction::forward},
              {"both", Direction::both}},
             "backward (default): do old documents stay valid? forward: are new ones valid under "
             "the old schema?");
  command
      .add_option("--examples", arguments->examples,
                  "Write a document for each break to this folder")
      ->type_name("DIR");
  add_report_options(command, arguments->common);
  return [arguments] { return run_diff(*arguments); };
}

}  // namespace xfac::cli
