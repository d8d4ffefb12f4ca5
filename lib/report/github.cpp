// GitHub Actions reads a line that starts with `::` as a command, so nothing of the user's may end
// one.
#include <fmt/core.h>

#include <ostream>

#include "report/formats.hpp"

namespace xfac::internal {
namespace {

std::string escaped(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : text) {
    result += special.find(c) == std::string_view::npos
                  ? std::string{c}
                  : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return printable(result);
}

std::string to_annotation(const Diagnostic& diagnostic) {
  constexpr std::string_view kSpecialInProperty = "%\r\n:,";
  const Location& location = diagnostic.location;
  std::string properties =
      location.file.empty() ? ""
                            : fmt::format("file={},", escaped(location.file, kSpecialInProperty));
  properties += location.line > 0 ? fmt::format("line={},", location.line) : "";
  properties += location.column > 0 ? fmt::format("col={},", location.column) : "";
  return fmt::format(
      "::{} {}title={}::{}\n",
      diagnostic.severity == Severity::note ? "notice" : name_of(diagnostic.severity), properties,
      escaped(diagnostic.rule, kSpecialInProperty), escaped(with_details(diagnostic), "%\r\n"));
}

class GithubWriter final : public ReportWriter {
 public:
  explicit GithubWriter(std::ostream& out) : out_(out) {}

  void write_diagnostic(const std::string& /*file*/, const Diagnostic& diagnostic) override {
    out_ << to_annotation(diagnostic);
  }
  void end_file(const FileOutcome& /*outcome*/) override {}
  void finish() override {}

 private:
  std::ostream& out_;
};

}  // namespace

std::unique_ptr<ReportWriter> github_writer(std::ostream& out) {
  return std::make_unique<GithubWriter>(out);
}

}  // namespace xfac::internal
