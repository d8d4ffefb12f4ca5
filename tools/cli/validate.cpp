// Worker threads share the schema and take files from one list. The main thread reports them in
// order.
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <future>
#include <iostream>
#include <thread>

#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"
#include "progress.hpp"

namespace xfac::cli {
namespace {

struct ValidateArguments {
  CommonArguments common;
  std::vector<std::string> schemas;    // `-s`
  std::vector<std::string> documents;  // Files, folders or "-".
  ValidatorOptions validator;          // `--max-errors`, `--use-hints`
  unsigned jobs = 0;                   // `-j`; 0 for all cores.
};

std::size_t usable_cores() {
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof(allowed), &allowed) == 0;
  return known ? static_cast<std::size_t>(CPU_COUNT(&allowed))
               : std::max(1U, std::thread::hardware_concurrency());
}

void validate_all(const Schema& schema, const std::vector<std::string>& files,
                  const ValidateArguments& arguments, Report& report) {
  Progress progress(files.size());
  ValidatorOptions options = arguments.validator;
  options.use_hints = options.use_hints || arguments.schemas.empty();
  options.on_progress = [&](std::size_t bytes) { progress.add_bytes(bytes); };

  std::vector<std::packaged_task<Result(Validator&)>> tasks;
  std::vector<std::future<Result>> results;
  results.reserve(files.size());
  for (const std::string& file : files) {
    results.push_back(
        tasks.emplace_back([&file](Validator& validator) { return validator.validate_file(file); })
            .get_future());
  }
  std::atomic<std::size_t> next = 0;
  std::vector<std::jthread> workers(
      std::min(files.size(), arguments.jobs > 0 ? arguments.jobs : usable_cores()));
  for (std::jthread& worker : workers) {
    worker = std::jthread(
        [&, validator = Validator(schema, options)](const std::stop_token& stop) mutable {
          for (std::size_t i = next++; i < tasks.size() && !stop.stop_requested(); i = next++) {
            tasks[i](validator);
          }
        });
  }
  // Once nobody reads the report, the rest is of no use.
  for (std::size_t i = 0; i < files.size() && std::cout.good(); ++i) {
    do {
      progress.draw(i);
    } while (results[i].wait_for(std::chrono::milliseconds(100)) != std::future_status::ready);
    Result result = results[i].get();
    if (!result.diagnostics.empty()) {
      progress.erase();
    }
    // Unless hints were asked for, a document without them means that -s was forgotten.
    if (!arguments.validator.use_hints &&
        std::ranges::count(result.diagnostics, "no-schema", &Diagnostic::rule) > 0) {
      result.status = Status::failed;
    }
    report.add(files[i], std::move(result));
  }
}

int run_validate(const ValidateArguments& arguments) {
  const CommonArguments& common = arguments.common;
  Report report(std::cout, common.report);
  Result problems;
  const std::vector<std::string> files =
      expand_folders(arguments.documents, {".xml", ".xml.gz"}, problems);
  report.add("", problems);
  try {
    const Schema schema(as_sources(arguments.schemas), common.schema);
    report.add("", {Status::ok, schema.warnings()});
    validate_all(schema, files, arguments, report);
  } catch (const Error& error) {
    report.add("", error.result());
    for (const std::string& file : files) {
      Result result{error.result().status, {}};
      if (file != "-" && access(file.c_str(), R_OK) != 0) {
        add_failure(result, "unreadable", file, "cannot read '" + file + "'");
      }
      report.add(file, std::move(result));
    }
  }
  return static_cast<int>(report.finish());
}

}  // namespace

Action define_validate(CLI::App& command) {
  const auto arguments = std::make_shared<ValidateArguments>();
  command
      .add_option("documents", arguments->documents,
                  "Files, folders of .xml files, or - for standard input")
      ->required()
      ->type_name("");
  add_repeatable(command, "-s,--schema", arguments->schemas,
                 "A schema document; several make one schema")
      ->type_name("XSD");
  command.add_flag("--use-hints", arguments->validator.use_hints,
                   "Follow xsi:schemaLocation to local files, as is done without -s");
  command.add_flag("--load-dtd", arguments->validator.load_dtd,
                   "Read external DTDs and entities from local files and catalogs");
  command.add_flag("--xinclude", arguments->validator.xinclude,
                   "Replace xi:include elements by the local files that they name");
  add_number(command, "--max-errors", arguments->validator.max_errors,
             "Errors reported for each document; 0 for all")
      ->capture_default_str();
  add_number(command, "-j,--jobs", arguments->jobs, "Threads (default: one for each core)");
  add_report_options(command, arguments->common);
  return [arguments] { return run_validate(*arguments); };
}

}  // namespace xfac::cli
