// JUnit XML: a file with findings is a failed test, and one without a verdict is a test with an
// error.
#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "base/wording.hpp"
#include "report/formats.hpp"

namespace xfac::internal {
namespace {

std::string in_xml(std::string_view text) {
  return escape_xml(printable(text));
}

std::string lines_for(const Result& result) {
  std::string all;
  for (const Diagnostic& diagnostic : result.diagnostics) {
    const std::string text = to_text(diagnostic);
    for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
      all += in_xml(rest.substr(0, rest.find('\n'))) + "\n";
    }
  }
  return all;
}

std::string outcome_of(const ReportEntry& entry) {
  const std::vector<Diagnostic>& diagnostics = entry.result.diagnostics;
  if (entry.status == Status::ok) {
    return diagnostics.empty()
               ? ""
               : fmt::format("<system-out>{}</system-out>", lines_for(entry.result));
  }
  const auto worst = std::ranges::min_element(diagnostics, {}, &Diagnostic::severity);
  const bool has_cause = worst != diagnostics.end();
  return fmt::format(R"(<{0} type="{1}" message="{2}">{3}</{0}>)",
                     entry.status == Status::findings ? "failure" : "error",
                     has_cause ? in_xml(worst->rule) : "elsewhere",
                     has_cause ? in_xml(worst->message) : "the cause is in another file",
                     lines_for(entry.result));
}

}  // namespace

void write_junit(std::ostream& out, std::span<const ReportEntry> entries) {
  std::string cases;
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;
  for (const ReportEntry& entry : entries) {
    if (entry.file.empty() && entry.result.diagnostics.empty()) {
      continue;
    }
    ++tests;
    failures += entry.status == Status::findings ? 1 : 0;
    errors += entry.status == Status::failed || entry.status == Status::undecided ? 1 : 0;
    cases += fmt::format("    <testcase classname=\"xfac\" name=\"{}\">{}</testcase>\n",
                         entry.file.empty() ? "(schema)" : in_xml(entry.file), outcome_of(entry));
  }
  out << fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite name=\"xfac\" "
      "{0}>\n{1}  </testsuite>\n</testsuites>\n",
      fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors), cases);
}

}  // namespace xfac::internal
