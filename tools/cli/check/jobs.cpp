// A schema with a fault that `lenient` would pass is still used, and the fault is a finding. So a
// baseline can accept it, and the documents are checked meanwhile.
#include "jobs.hpp"

#include <algorithm>
#include <map>

#include "../batch.hpp"
#include "../comparison.hpp"
#include "../files.hpp"
#include "paths.hpp"

namespace xfac::cli::check {
namespace {

SchemaOptions leniently(SchemaOptions options) {
  options.lenient = true;
  return options;
}

void run_lint_job(const Job& job, Findings& findings) {
  std::vector<Result> results = lint(as_sources(job.schemas), job.schema, job.lint);
  for (std::size_t i = 0; i < results.size(); ++i) {
    findings.add(job, job.schemas[i], std::move(results[i]));
  }
}

// Throws `Error` with the faults that make it unusable.
Schema schema_for(const Job& job, Findings& findings) {
  try {
    return Schema(as_sources(job.schemas), job.schema);
  } catch (const Error& error) {
    Schema schema(as_sources(job.schemas), leniently(job.schema));
    findings.add(job, "", {Status::findings, error.result().diagnostics});
    return schema;
  }
}

// Errors that are dropped later must not use up the limit, or they would hide new ones.
std::size_t error_limit(const Job& job, std::optional<std::uint64_t> most_accepted) {
  const auto covers_a_document = [&](const IgnoredRules& ignored) {
    return std::ranges::any_of(job.documents,
                               [&](const std::string& file) { return covers(ignored.glob, file); });
  };
  const bool is_limited = job.validator.max_errors > 0 && most_accepted &&
                          std::ranges::none_of(job.ignored, covers_a_document);
  return is_limited ? job.validator.max_errors + *most_accepted : 0;
}

void run_validate_job(const Job& job, std::optional<std::uint64_t> most_accepted,
                      Findings& findings) {
  try {
    const Schema schema = schema_for(job, findings);
    findings.add(job, "", {Status::ok, schema.warnings()});
    BatchOptions batch{.validator = job.validator,
                       .threads = job.threads,
                       .needs_schema = !job.validator.use_hints};
    batch.validator.use_hints = job.validator.use_hints || job.schemas.empty();
    batch.validator.max_errors = error_limit(job, most_accepted);
    validate_batch(schema, job.documents, batch, [&](const std::string& file, Result result) {
      findings.add(job, file, std::move(result));
    });
  } catch (const Error& error) {
    findings.add(job, "", error.result());
    for (const std::string& document : job.documents) {
      findings.add(job, document, {error.result().status, {}});
    }
  }
}

void run_diff_job(const Job& job, RevisionComparer& comparer, Findings& findings) {
  try {
    for (const std::string& schema : job.schemas) {
      Difference difference = comparer.compare(schema, job.schema, job.diff);
      if (difference.result.status == Status::failed) {
        difference = comparer.compare(schema, leniently(job.schema), job.diff);
      }
      findings.add(job, "", {Status::ok, std::move(difference.new_warnings)}, job.revision);
      findings.add(job, schema, std::move(difference.result), job.revision);
    }
  } catch (const GitError& error) {
    Result result;
    add_failure(result, "unreadable", "", error.what());
    findings.add(job, "", std::move(result));
  }
}

}  // namespace

void run_jobs(const Config& config, std::optional<std::uint64_t> most_accepted,
              Findings& findings) {
  for (const Job& job : config.lint) {
    run_lint_job(job, findings);
  }
  for (const Job& job : config.validate) {
    run_validate_job(job, most_accepted, findings);
  }
  std::map<std::string, RevisionComparer> comparers;
  for (const Job& job : config.diff) {
    if (!job.revision.empty()) {
      run_diff_job(job, comparers.try_emplace(job.revision, job.revision).first->second, findings);
    }
  }
}

}  // namespace xfac::cli::check
