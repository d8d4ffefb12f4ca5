#include "options.hpp"

#include <unistd.h>

#include <cstdlib>

#include "catalog_files.hpp"

namespace xfac::cli {
namespace {

std::string environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread yet.
  return value == nullptr ? "" : value;
}

bool terminal_has_colours() {
  return isatty(STDOUT_FILENO) != 0 && environment("NO_COLOR").empty() &&
         environment("TERM") != "dumb";
}

}  // namespace

void add_limits(CLI::App& command, Limits& limits) {
  for (const LimitInfo& limit : all_limits()) {
    add_number(command, std::string(limit.flag), limits.*limit.field,
               "At most this many " + std::string(limit.unit))
        ->capture_default_str()
        ->group("Limits");
  }
}

SchemaOptions default_schema_options() {
  SchemaOptions options;
  options.detect_version = true;
  options.search_schemas = true;
  options.use_vendored = true;
  options.allow_unread = true;
  return options;
}

void add_schema_options(CLI::App& command, SchemaOptions& options) {
  options = default_schema_options();
  const auto set_version = [&options](const std::string& word) {
    options.detect_version = word == "auto";
    options.version = word == "1.1" ? XsdVersion::v1_1 : XsdVersion::v1_0;
  };
  command
      .add_option_function<std::string>("--xsd-version", set_version,
                                        "The version of XML Schema (default auto)")
      ->check(CLI::IsMember({"auto", "1.0", "1.1"}))
      ->type_name("");
  add_repeatable(command, "--schema-path", options.schema_paths,
                 "A folder in which to look for unresolved imports, by namespace")
      ->check(CLI::ExistingDirectory.description(""))
      ->type_name("DIR");
  command.add_flag_callback(
      "--no-schema-search",
      [&options] {
        options.search_schemas = false;
        options.schema_paths.clear();
      },
      "Look for no unresolved import, not even beside the importing file");
  command.add_flag("--lenient", options.lenient,
                   "Make warnings of the schema's faults that leave its meaning clear");
  add_repeatable(command, "--catalog", options.catalogs,
                 "An OASIS XML catalog; XML_CATALOG_FILES adds more")
      ->type_name("FILE");
  command.final_callback([&options] { add_catalogs_from_environment(options); });
  add_limits(command, options.limits);
}

void add_folder_options(CLI::App& command, FileFilter& filter) {
  add_repeatable(command, "--include", filter.include,
                 "More files that a folder stands for, as '*.gpx'")
      ->type_name("GLOB");
  add_repeatable(command, "--exclude", filter.exclude, "Files and folders to leave out of a folder")
      ->type_name("GLOB");
}

void add_report_options(CLI::App& command, CommonArguments& common) {
  common.report.flags = true;
  common.report.colour = terminal_has_colours();
  add_choice(command, "--format", common.report.format,
             {{"text", Format::text},
              {"json", Format::json},
              {"sarif", Format::sarif},
              {"github", Format::github},
              {"gitlab", Format::gitlab},
              {"junit", Format::junit},
              {"markdown", Format::markdown}},
             "The format of the report (default text)");
  add_choice(command, "--color", common.report.colour,
             {{"auto", common.report.colour}, {"always", true}, {"never", false}},
             "Whether text has colours (default auto)");
  command.add_flag("--strict", common.report.strict, "Exit with 1 on warnings too");
  command.add_flag("--allow-ambiguous", common.schema.allow_ambiguous,
                   "Make a violation of Unique Particle Attribution a warning");
  add_schema_options(command, common.schema);
}

}  // namespace xfac::cli
