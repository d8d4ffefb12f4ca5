#include "findings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "paths.hpp"

namespace xfac::cli::check {
namespace {

bool is_error(const Diagnostic& diagnostic) {
  return diagnostic.severity == Severity::error;
}

bool is_no_verdict(const Diagnostic& diagnostic) {
  return is_error(diagnostic) &&
         (withholds_verdict(diagnostic.rule) || diagnostic.rule == "excluded-document");
}

bool is_ignored(const Job& job, const std::string& rule, const std::string& file) {
  return std::ranges::count(job.lint.disabled, rule) > 0 ||
         std::ranges::any_of(job.ignored, [&](const IgnoredRules& ignored) {
           return std::ranges::count(ignored.rules, rule) > 0 && covers(ignored.glob, file);
         });
}

// The same for a schema's fault in each job that meets it, as an error or as a warning.
std::string occurrence_of(const Diagnostic& diagnostic, const std::string& file) {
  return fmt::format("{}:{}:{} {} {} {}", file, diagnostic.location.line,
                     diagnostic.location.column, diagnostic.rule, diagnostic.path,
                     diagnostic.message);
}

}  // namespace

bool withholds_verdict(std::string_view rule) {
  const auto topic_of = [](std::string_view name) {
    const auto found = std::ranges::find(rules(), name, &Rule::name);
    return found == rules().end() ? "" : found->topic;
  };
  return topic_of(rule) == topic_of("limit");
}

void Findings::add(const Job& job, const std::string& file, Result result,
                   const std::string& revision) {
  const auto [index, is_new] = index_.emplace(file, files_.size());
  // What is for no one file stays where it was found.
  File& target =
      is_new || file.empty() ? files_.emplace_back(File{.name = file}) : files_[index->second];
  target.status = worst(target.status, result.status);
  if (!revision.empty()) {
    revisions_.insert(revision + ":");
  }
  for (Diagnostic& diagnostic : result.diagnostics) {
    std::string home = diagnostic.location.file.empty() ? file : diagnostic.location.file;
    if (!revision.empty() && home.starts_with(revision + ":")) {
      home.erase(0, revision.size() + 1);
    }
    home = from_top(home);
    target.had_error = target.had_error || is_error(diagnostic);
    const bool is_fatal =
        is_no_verdict(diagnostic) || (is_error(diagnostic) && result.status == Status::failed);
    if ((is_fatal || !is_ignored(job, diagnostic.rule, home)) &&
        seen_.emplace(occurrence_of(diagnostic, home), is_fatal).second) {
      Identity identity = identity_of(diagnostic, home, !revision.empty());
      const bool is_acceptable = !is_fatal && diagnostic.rule != "compatible-change";
      target.findings.push_back({std::move(diagnostic), std::move(identity), is_acceptable});
    }
  }
}

bool Findings::has_failure() const {
  return std::ranges::count(files_, Status::failed, &File::status) > 0;
}

template <typename Predicate>
std::size_t Findings::drop_if(const Predicate& is_dropped) {
  std::size_t count = 0;
  for (File& file : files_) {
    count += std::erase_if(file.findings, [&](const Finding& finding) {
      return finding.is_acceptable && is_dropped(finding);
    });
  }
  return count;
}

// Of findings that are alike, the one that is left should be the new one, which its words may tell.
std::size_t Findings::drop_accepted(Baseline& baseline) {
  const std::size_t exact = drop_if([&](const Finding& finding) {
    return baseline.accept_exactly(finding.identity, finding.diagnostic.message);
  });
  return exact + drop_if([&](const Finding& finding) { return baseline.accept(finding.identity); });
}

std::size_t Findings::move_into(Baseline& baseline) {
  return drop_if([&](const Finding& finding) {
    baseline.add(finding.identity, finding.diagnostic.message);
    return true;
  });
}

std::set<std::string> Findings::unsettled_files() const {
  std::set<std::string> names;
  for (const File& file : files_) {
    if (file.status == Status::undecided) {
      names.insert(printable(file.name));
    }
    for (const Finding& finding : file.findings) {
      if (is_error(finding.diagnostic) && !finding.identity.is_of_diff) {
        names.insert({printable(file.name), finding.identity.file});
      }
    }
  }
  return names;
}

Status Findings::status_left(const File& file, bool are_errors_all_dropped) {
  // Without an error of its own, a file has its status from one in a file that it depends on.
  if (file.status == Status::failed || (!file.had_error && !are_errors_all_dropped)) {
    return file.status;
  }
  Status status = Status::ok;
  for (const Finding& finding : file.findings) {
    if (is_error(finding.diagnostic)) {
      status =
          worst(status, is_no_verdict(finding.diagnostic) ? Status::undecided : Status::findings);
    }
  }
  return status;
}

void Findings::write(Report& report) const {
  const auto has_error = [](const File& file) {
    return std::ranges::any_of(file.findings, is_error, &Finding::diagnostic);
  };
  const bool are_errors_all_dropped =
      std::ranges::any_of(files_, &File::had_error) && std::ranges::none_of(files_, has_error);
  std::set<std::string> written;
  for (const File& file : files_) {
    Result result{.status = status_left(file, are_errors_all_dropped), .diagnostics = {}};
    for (const Finding& finding : file.findings) {
      if (written.insert(occurrence_of(finding.diagnostic, finding.identity.file)).second) {
        Diagnostic& diagnostic = result.diagnostics.emplace_back(finding.diagnostic);
        diagnostic.location.file = from_user_folder(diagnostic.location.file);
        for (Related& related : diagnostic.related) {
          related.location.file = from_user_folder(related.location.file);
        }
      }
    }
    // An accepted error kept it from being checked, so it must not be listed as valid.
    const bool is_unchecked = file.status == Status::undecided && result.ok();
    report.add(is_unchecked ? "" : from_user_folder(file.name), std::move(result));
  }
}

// The same wherever the repository is checked out.
std::string Findings::from_top(const std::string& file) const {
  const std::filesystem::path path = std::filesystem::path(file).lexically_normal();
  const std::string relative = path.lexically_relative(top_);
  return path.is_absolute() && !relative.starts_with("../") ? relative : path.string();
}

std::string Findings::from_user_folder(const std::string& file) const {
  const auto starts_it = [&](const std::string& revision) { return file.starts_with(revision); };
  if (file.empty() || file.starts_with('/') || std::ranges::any_of(revisions_, starts_it)) {
    return file;
  }
  return (top_ / file).lexically_normal().lexically_relative(user_folder_);
}

}  // namespace xfac::cli::check
