// `xfac check` works in the folder of xfac.toml, so that it finds the same from any folder below.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <iostream>
#include <optional>
#include <set>

#include "check/baseline.hpp"
#include "check/config.hpp"
#include "check/findings.hpp"
#include "check/jobs.hpp"
#include "check/stored_file.hpp"
#include "commands.hpp"
#include "options.hpp"

namespace xfac::cli {
namespace {

struct CheckArguments {
  CommonArguments common;
  std::string revision;  // `--against`
  bool write_baseline = false;
  std::set<std::string> overridden;  // The keys whose flags were given.
};

void enter_folder_of_config() {
  std::filesystem::path folder = std::filesystem::current_path();
  for (std::error_code ignored; !std::filesystem::exists(folder / check::kConfigFile, ignored);
       folder = folder.parent_path()) {
    if (!folder.has_relative_path()) {
      check::fail("config", "", "there is no xfac.toml in this folder or above it",
                  "`xfac init` writes one");
    }
  }
  std::filesystem::current_path(folder);
}

// What the command line says, in a form that holds in another folder.
check::Job job_from(const CheckArguments& arguments) {
  check::Job job;
  job.schema = arguments.common.schema;
  job.revision = arguments.revision;
  job.diff.changes = arguments.common.report.format == Format::markdown;
  for (std::vector<std::string>* paths : {&job.schema.catalogs, &job.schema.schema_paths}) {
    for (std::string& path : *paths) {
      path = std::filesystem::current_path() / path;
    }
  }
  return job;
}

std::string count_of_findings(std::size_t count) {
  return fmt::format("{} finding{}", count, count == 1 ? "" : "s");
}

// Gives a line for the user on what the baseline did, or nothing.
std::string apply_baseline(const check::Config& config, check::Baseline& baseline, bool write,
                           check::Findings& findings) {
  const std::size_t accepted = findings.drop_accepted(baseline);
  if (findings.has_failure()) {
    return write ? "the baseline was not written, since not everything could be checked" : "";
  }
  const std::size_t added = write ? findings.move_into(baseline) : 0;
  const bool has_compared =
      !config.diff.empty() &&
      std::ranges::none_of(config.diff, &std::string::empty, &check::Job::revision);
  const std::set<std::string> unsettled = findings.unsettled_files();
  const auto was_looked_for = [&](const check::Identity& identity) {
    return (!identity.is_of_diff || has_compared || config.diff.empty()) &&
           !unsettled.contains(identity.file);
  };
  if (write) {
    baseline.write(was_looked_for);
    return fmt::format("wrote {}, which accepts {} ({} new)", check::kBaselineFile,
                       count_of_findings(accepted + added), added);
  }
  findings.add({}, "", {Status::ok, baseline.stale_entries(was_looked_for)});
  return accepted > 0 ? "the baseline accepts " + count_of_findings(accepted) : "";
}

int run_check(const CheckArguments& arguments) {
  const std::filesystem::path user_folder = std::filesystem::current_path();
  const check::Job start = job_from(arguments);
  ReportOptions options = arguments.common.report;
  std::optional<check::Findings> findings;
  std::string remark;
  bool is_out_of_memory = false;
  try {
    enter_folder_of_config();
    findings.emplace(user_folder);
    const check::Config config = check::read_config(start, arguments.overridden);
    options.strict = options.strict || config.strict;
    if (!arguments.revision.empty() && config.diff.empty()) {
      check::fail("config", check::kConfigFile, "--against has no schemas to compare",
                  R"(add a [diff] table, with schemas = ["..."])");
    }
    check::Baseline baseline = check::Baseline::read();
    check::run_jobs(
        config,
        arguments.write_baseline ? std::nullopt : std::optional(baseline.most_in_one_file()),
        *findings);
    remark = apply_baseline(config, baseline, arguments.write_baseline, *findings);
  } catch (const Error& error) {
    (findings ? *findings : findings.emplace(user_folder)).add({}, "", error.result());
  } catch (const std::bad_alloc&) {
    findings.reset();
    is_out_of_memory = true;
  }
  Report report(std::cout, options);
  if (is_out_of_memory) {
    report.add_out_of_memory("");
  } else {
    findings->write(report);
  }
  const Status status = report.finish();
  if (!remark.empty()) {
    std::cerr << "xfac: " << remark << '\n';
  }
  return static_cast<int>(status);
}

}  // namespace

Action define_check(CLI::App& command) {
  const auto arguments = std::make_shared<CheckArguments>();
  command
      .add_option("--against", arguments->revision,
                  "Also compare the schemas of [diff] with this git revision")
      ->type_name("REF");
  command.add_flag("--write-baseline", arguments->write_baseline,
                   "Accept all of today's findings, in xfac-baseline.json");
  add_report_options(command, arguments->common);
  return [arguments, &command] {
    // An unset variable in a CI script must not turn the comparison off.
    if (command.count("--against") > 0 && arguments->revision.empty()) {
      throw CLI::ValidationError("--against", "the revision is empty");
    }
    for (const CLI::Option* option : command.parse_order()) {
      if (option->get_expected_max() <= 1) {  // Lists add up.
        arguments->overridden.insert(option->get_single_name());
      }
    }
    return run_check(*arguments);
  };
}

}  // namespace xfac::cli
