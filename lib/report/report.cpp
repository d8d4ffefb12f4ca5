#include "xfac/report.hpp"

#include <fmt/core.h>

#include <exception>
#include <map>
#include <ostream>
#include <utility>
#include <vector>

#include "base/rule_id.hpp"
#include "report/formats.hpp"

namespace xfac {
namespace internal {

std::string_view name_of(Severity severity) {
  return severity == Severity::error ? "error" : severity == Severity::warning ? "warning" : "note";
}

std::string_view verdict_of(Status status) {
  return status == Status::ok ? "valid" : status == Status::findings ? "invalid" : "unknown";
}

std::string place_of(const Location& location) {
  std::string place = location.file;
  for (const std::uint64_t number : {location.line, location.line > 0 ? location.column : 0}) {
    place += number > 0 ? fmt::format("{}{}", place.empty() ? "" : ":", number) : "";
  }
  return place;
}

std::string with_details(const Diagnostic& diagnostic) {
  std::string text = diagnostic.message;
  text += diagnostic.path.empty() ? "" : "\npath: " + diagnostic.path;
  text += diagnostic.witness.empty() ? "" : "\nwitness: " + diagnostic.witness;
  for (const Related& related : diagnostic.related) {
    text += fmt::format("\n{}: {}", place_of(related.location), related.message);
  }
  return diagnostic.help.empty() ? text : text + "\nhelp: " + diagnostic.help;
}

namespace {

std::unique_ptr<ReportWriter> writer_for(std::ostream& out, const ReportOptions& options) {
  switch (options.format) {
    case Format::json:
      return json_writer(out);
    case Format::sarif:
      return sarif_writer(out);
    case Format::github:
      return github_writer(out);
    case Format::gitlab:
      return gitlab_writer(out);
    case Format::junit:
      return junit_writer(out);
    case Format::markdown:
      return markdown_writer(out, options);
    case Format::text:
      break;
  }
  return text_writer(out, options);
}

}  // namespace
}  // namespace internal

class Report::Impl {
 public:
  Impl(std::ostream& out, ReportOptions options)
      : out_(out), options_(options), writer_(internal::writer_for(out, options)) {
    spare_memory_.reserve(kSpareBytes);
  }

  void add_diagnostic(const std::string& file, Diagnostic diagnostic) {
    is_open_ = true;
    if (options_.flags) {
      diagnostic.help = with_flags(diagnostic.help);
    }
    bool& has_warning = has_warning_[file];
    has_warning = has_warning || diagnostic.severity == Severity::warning;
    writer_->write_diagnostic(file, diagnostic);
  }

  void add(const std::string& file, Result result) {
    is_open_ = true;
    for (Diagnostic& diagnostic : result.diagnostics) {
      add_diagnostic(file, std::move(diagnostic));
    }
    const auto pending = has_warning_.find(file);
    const bool fails_strictly = options_.strict && pending != has_warning_.end() && pending->second;
    const Status status = fails_strictly ? worst(result.status, Status::findings) : result.status;
    writer_->end_file({.file = file, .verdict = result.status, .status = status});
    has_warning_.erase(file);
    status_ = worst(status_, status);
  }

  void add_without_verdict(const std::string& file, std::string_view reason) {
    spare_memory_ = std::vector<char>();
    Diagnostic diagnostic;
    diagnostic.rule = internal::RuleId("limit");
    diagnostic.message = fmt::format("no verdict: {}", reason);
    diagnostic.location.file = file;
    add(file, {.status = Status::undecided, .diagnostics = {std::move(diagnostic)}});
  }

  Status finish() {
    spare_memory_ = std::vector<char>();
    while (!has_warning_.empty()) {
      add(std::string(has_warning_.begin()->first),
          {.status = Status::undecided, .diagnostics = {}});
    }
    end_document();
    return out_.flush() ? status_ : Status::failed;
  }

  // A report that was cut short must not read as if all were well.
  void abandon() {
    const bool is_document = options_.format != Format::text && options_.format != Format::github;
    const bool is_unwinding = std::uncaught_exceptions() > exceptions_at_start_;
    if (!is_document || is_finished_ || !(is_open_ || is_unwinding)) {
      return;
    }
    try {
      add_without_verdict("", "the run ended before its report was complete");
      finish();
    } catch (const std::bad_alloc&) {
      end_document();
    }
  }

 private:
  static constexpr std::size_t kSpareBytes = std::size_t{64} * 1024;

  void end_document() {
    if (!std::exchange(is_finished_, true)) {
      writer_->finish();
    }
  }

  std::ostream& out_;
  ReportOptions options_;
  std::unique_ptr<internal::ReportWriter> writer_;
  std::map<std::string, bool> has_warning_;  // For each file that has findings but no result yet.
  Status status_ = Status::ok;
  std::vector<char> spare_memory_;  // Freed to make room for the last words.
  int exceptions_at_start_ = std::uncaught_exceptions();
  bool is_open_ = false;
  bool is_finished_ = false;
};

Report::Report(std::ostream& out, ReportOptions options)
    : impl_(std::make_unique<Impl>(out, options)) {}

Report::~Report() {
  try {
    impl_->abandon();
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): nobody is left to tell.
  }
}

void Report::add(const std::string& file, Result result) {
  impl_->add(file, std::move(result));
}

void Report::add_diagnostic(const std::string& file, Diagnostic diagnostic) {
  impl_->add_diagnostic(file, std::move(diagnostic));
}

void Report::add_out_of_memory(const std::string& file) {
  impl_->add_without_verdict(file, "out of memory");
}

Status Report::finish() {
  return impl_->finish();
}

// What is not XML is neither valid nor invalid. An end tag that is left out would otherwise bring
// an error for each element after it.
void drop_superseded(std::vector<Diagnostic>& earlier, const Diagnostic& next) {
  if (next.rule == std::string_view(internal::RuleId("not-well-formed"))) {
    std::erase_if(earlier, [](const Diagnostic& one) { return one.rule.starts_with("cvc-"); });
  }
}

}  // namespace xfac
