#include <unistd.h>

#include <iostream>

#include "batch.hpp"
#include "commands.hpp"
#include "files.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct ValidateArguments {
  CommonArguments common;
  std::vector<std::string> schemas;    // `-s`
  std::vector<std::string> documents;  // Files, folders or "-".
  FileFilter filter{.endings = {".xml", ".xml.gz"}};
  ValidatorOptions validator;
  unsigned jobs = 0;  // `-j`; 0 for all cores.
};

// Without a schema nothing is known of the documents, but they are listed all the same.
void report_unjudged(const ValidateArguments& arguments, Status status, Report& report) {
  Result problems;
  const std::vector<std::string> files =
      expand_folders(arguments.documents, arguments.filter, problems);
  for (const std::string& file : files) {
    Result result{.status = status, .diagnostics = {}};
    if (file != "-" && access(file.c_str(), R_OK) != 0) {
      add_failure(result, "unreadable", file, "cannot read '" + file + "'");
    }
    report.add(file, std::move(result));
  }
}

// The system takes the memory back at once, where the destructors would free each component.
void keep_until_exit(const Schema& schema) {
  [[maybe_unused]] static const Schema* volatile const kKept = new Schema(schema);
}

void validate_documents(const ValidateArguments& arguments, Report& report) {
  Result no_schemas;
  const std::vector<std::string> schemas =
      expand_folders(arguments.schemas, {.endings = {".xsd"}}, no_schemas);
  if (!no_schemas.ok()) {
    throw Error(std::move(no_schemas));
  }
  const Schema schema(as_sources(schemas), arguments.common.schema);
  keep_until_exit(schema);
  report.add("", {.status = Status::ok, .diagnostics = schema.warnings()});
  BatchOptions batch{.validator = arguments.validator,
                     .threads = arguments.jobs,
                     .needs_schema = !arguments.validator.use_hints};
  batch.validator.use_hints = arguments.validator.use_hints || arguments.schemas.empty();
  const Validator validator(schema, batch.validator);
  FileFilter filter = arguments.filter;
  filter.recognizes = [&](const std::string& file) { return validator.recognizes(file); };
  Result problems;
  const std::vector<std::string> files = expand_folders(arguments.documents, filter, problems);
  // A note is more likely to be seen after the findings.
  validate_batch(schema, files, batch, report);
  report.add("", std::move(problems));
}

int run_validate(const ValidateArguments& arguments) {
  Report report(std::cout, arguments.common.report);
  try {
    validate_documents(arguments, report);
  } catch (const Error& error) {
    report.add("", error.result());
    report_unjudged(arguments, error.result().status, report);
  } catch (const std::bad_alloc&) {
    report.add_out_of_memory("");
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
                 "A schema or WSDL document; several make one schema")
      ->type_name("XSD");
  add_folder_options(command, arguments->filter);
  command
      .add_option("--root", arguments->validator.root,
                  "The root must be this element: local, or {uri}local")
      ->type_name("NAME");
  command
      .add_option("--type", arguments->validator.type,
                  "Judge the root, whatever its name, by this type")
      ->type_name("NAME");
  command
      .add_option("--select", arguments->validator.select,
                  "Judge each outermost element of this name, and nothing around it")
      ->type_name("NAME");
  command.add_flag("--use-hints", arguments->validator.use_hints,
                   "Follow xsi:schemaLocation and xml-model to local files, as is done without -s");
  command.add_flag("--load-dtd", arguments->validator.load_dtd,
                   "Read external DTDs and entities from local files and catalogs");
  command.add_flag("--xinclude", arguments->validator.xinclude,
                   "Replace xi:include elements by the local files that they name");
  add_choice(command, "--parser", arguments->validator.parser,
             {{"auto", XmlParser::automatic}, {"libxml2", XmlParser::libxml2}},
             "Which parser reads the documents (default auto)");
  add_number(command, "--max-errors", arguments->validator.max_errors,
             "Errors reported for each document; 0 for all")
      ->capture_default_str();
  add_number(command, "-j,--jobs", arguments->jobs, "Threads (default: one for each core)");
  add_report_options(command, arguments->common);
  return [arguments] { return run_validate(*arguments); };
}

}  // namespace xfac::cli
