#include "xfac/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <ostream>
#include <vector>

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

}  // namespace internal

class Report::Impl {
 public:
  Impl(std::ostream& out, ReportOptions options) : out_(out), options_(options) {}

  void add(const std::string& file, Result result) {
    if (options_.flags) {
      for (Diagnostic& diagnostic : result.diagnostics) {
        diagnostic.help = with_flags(diagnostic.help);
      }
    }
    Status status = result.status;
    for (const Diagnostic& diagnostic : result.diagnostics) {
      ++by_severity_[static_cast<std::size_t>(diagnostic.severity)];
      status = options_.strict && diagnostic.severity == Severity::warning
                   ? worst(status, Status::findings)
                   : status;
      if (streams()) {
        out_ << (options_.format == Format::text ? to_text(diagnostic, options_.colour) + "\n"
                                                 : internal::to_annotation(diagnostic));
      }
    }
    if (streams()) {
      result.diagnostics = {};
    }
    entries_.push_back({file, std::move(result), status});
  }

  Status finish() {
    if (options_.format == Format::text) {
      out_ << internal::text_summary(entries_, by_severity_, options_.comparison);
    } else if (options_.format == Format::json) {
      internal::write_json(out_, entries_);
    } else if (options_.format == Format::sarif) {
      internal::write_sarif(out_, entries_);
    } else if (options_.format == Format::junit) {
      internal::write_junit(out_, entries_);
    }
    Status status = out_.flush() ? Status::ok : Status::failed;
    for (const internal::ReportEntry& entry : entries_) {
      status = worst(status, entry.status);
    }
    return status;
  }

 private:
  bool streams() const {
    return options_.format == Format::text || options_.format == Format::github;
  }

  std::ostream& out_;
  ReportOptions options_;
  std::vector<internal::ReportEntry> entries_;
  std::array<std::size_t, 3> by_severity_{};
};

Report::Report(std::ostream& out, ReportOptions options)
    : impl_(std::make_unique<Impl>(out, options)) {}

Report::~Report() = default;

void Report::add(const std::string& file, Result result) {
  impl_->add(file, std::move(result));
}

Status Report::finish() {
  return impl_->finish();
}

}  // namespace xfac
