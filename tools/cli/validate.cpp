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
#include "progress.hpp"

namespace xfac::cli {
namespace {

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

}  // namespace

int run_validate(const ValidateArguments& arguments, const CommonArguments& common) {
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

}  // namespace xfac::cli
