// GitLab's code quality report: an array of findings, each of which needs a description, a rule, a
// fingerprint, a severity, a path and a line.
#include <algorithm>
#include <ostream>

#include "report/fingerprints.hpp"
#include "report/formats.hpp"
#include "report/json_object.hpp"

namespace xfac::internal {
namespace {

std::string_view gitlab_severity(Severity severity) {
  return severity == Severity::error ? "major" : severity == Severity::warning ? "minor" : "info";
}

// GitLab finds no file whose path starts with "./".
JsonObject gitlab_location(const std::string& file, const Location& location) {
  std::string_view path = location.file.empty() ? file : location.file;
  while (path.starts_with("./")) {
    path.remove_prefix(2);
  }
  return JsonObject()
      .add("path", path.empty() ? "." : path)
      .add("lines", JsonObject().add("begin", std::max<std::uint64_t>(location.line, 1)));
}

class GitlabWriter final : public ReportWriter {
 public:
  explicit GitlabWriter(std::ostream& out) : out_(out), findings_(out, "") {}

  void write_diagnostic(const std::string& file, const Diagnostic& diagnostic) override {
    findings_.write(JsonObject()
                        .add("description", diagnostic.message)
                        .add("check_name", diagnostic.rule)
                        .add("fingerprint", fingerprints_.next(diagnostic))
                        .add("severity", gitlab_severity(diagnostic.severity))
                        .add("location", gitlab_location(file, diagnostic.location))
                        .json());
  }

  void end_file(const FileOutcome& /*outcome*/) override {}

  void finish() override {
    findings_.close();
    out_ << '\n';
  }

 private:
  std::ostream& out_;
  JsonArrayStream findings_;
  Fingerprints fingerprints_;
};

}  // namespace

std::unique_ptr<ReportWriter> gitlab_writer(std::ostream& out) {
  return std::make_unique<GitlabWriter>(out);
}

}  // namespace xfac::internal
