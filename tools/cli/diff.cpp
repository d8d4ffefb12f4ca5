#include <fmt/core.h>

#include <filesystem>
#include <fstream>
#include <iostream>

#include "commands.hpp"
#include "comparison.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct DiffArguments {
  CommonArguments common;
  DiffOptions diff;
  std::vector<std::string> schemas;
  std::optional<std::string> revision;
  std::string examples;  // A folder, or empty.
};

// Numbers the documents of all the comparisons of one run.
class ExampleFolder {
 public:
  explicit ExampleFolder(std::filesystem::path folder) : folder_(std::move(folder)) {}

  // Each document goes to a file of its own, which its finding then names.
  void write(Difference& difference) {
    std::error_code ignored;  // Writing the files fails then, and says so.
    std::filesystem::create_directories(folder_, ignored);
    for (const Example& example : difference.examples) {
      const std::string path = next_path();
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
  }

  // Those of an earlier run would pass for this one's.
  void remove_the_rest() {
    std::error_code ignored;
    while (std::filesystem::remove(next_path(), ignored)) {
    }
  }

 private:
  std::string next_path() { return folder_ / fmt::format("break-{:03}.xml", ++written_); }

  std::filesystem::path folder_;
  std::size_t written_ = 0;
};

class DiffRun {
 public:
  explicit DiffRun(const DiffArguments& arguments)
      : arguments_(arguments),
        report_(std::cout, arguments.common.report),
        examples_(arguments.examples) {}

  int run() {
    const std::vector<std::string>& schemas = arguments_.schemas;
    const SchemaOptions& options = arguments_.common.schema;
    if (arguments_.revision) {
      RevisionComparer comparer(*arguments_.revision);
      for (const std::string& schema : schemas) {
        report(schema, [&] { return comparer.compare(schema, options, arguments_.diff); });
      }
    } else {
      report(schemas[1], [&] {
        return compare_files(schemas[0], options, schemas[1], options, arguments_.diff);
      });
    }
    if (arguments_.diff.examples) {
      examples_.remove_the_rest();
    }
    return static_cast<int>(report_.finish());
  }

 private:
  template <typename Job>
  void report(const std::string& schema, const Job& job) {
    try {
      Difference difference = job();
      report_.add("", {Status::ok, std::move(difference.new_warnings)});
      if (arguments_.diff.examples) {
        examples_.write(difference);
      }
      report_.add(schema, std::move(difference.result));
    } catch (const GitError& error) {
      Result result;
      add_failure(result, "unreadable", schema, error.what());
      report_.add(schema, std::move(result));
    } catch (const std::bad_alloc&) {
      report_.add_out_of_memory(schema);
    }
  }

  const DiffArguments& arguments_;
  Report report_;
  ExampleFolder examples_;
};

void add_namespace_option(CLI::App& command, DiffOptions& options) {
  const auto add = [&options](const std::vector<std::string>& mappings) {
    for (const std::string& mapping : mappings) {
      const std::size_t sign = mapping.find('=');
      if (sign == 0 || sign == std::string::npos || sign + 1 == mapping.size()) {
        throw CLI::ValidationError("--map-namespace", "'" + mapping + "' is not OLD=NEW");
      }
      options.namespaces[mapping.substr(0, sign)] = mapping.substr(sign + 1);
    }
  };
  command
      .add_option_function<std::vector<std::string>>(
          "--map-namespace", add, "Compare as if the namespace OLD had always been NEW")
      ->allow_extra_args(false)
      ->type_name("OLD=NEW");
}

}  // namespace

Action define_diff(CLI::App& command) {
  const auto arguments = std::make_shared<DiffArguments>();
  command
      .add_option("schemas", arguments->schemas,
                  "The old schema and the new one; with --against, any number of new ones")
      ->required()
      ->type_name("");
  command
      .add_option_function<std::string>(
          "--against",
          [&revision = arguments->revision](const std::string& name) { revision = name; },
          "Compare each schema with the same path at this git revision")
      ->type_name("REF");
  add_choice(command, "--direction", arguments->diff.direction,
             {{"backward", Direction::backward},
              {"forward", Direction::forward},
              {"both", Direction::both}},
             "backward (default): do old documents stay valid? forward: are new ones valid under "
             "the old schema?");
  add_namespace_option(command, arguments->diff);
  command.add_flag("--changes", arguments->diff.changes,
                   "List the harmless changes too, as --format markdown does");
  command
      .add_option("--examples", arguments->examples,
                  "Write a document for each break to this folder")
      ->type_name("DIR");
  add_report_options(command, arguments->common);
  return [arguments] {
    if (!arguments->revision && arguments->schemas.size() != 2) {
      throw CLI::ValidationError("name the old schema and the new one, or use --against");
    }
    arguments->common.report.comparison = true;
    arguments->diff.examples = !arguments->examples.empty();
    arguments->diff.changes =
        arguments->diff.changes || arguments->common.report.format == Format::markdown;
    return DiffRun(*arguments).run();
  };
}

}  // namespace xfac::cli
