// JUnit XML: a file with findings is a failed test, and one without a verdict is a test with an
// error. The totals are attributes of the root, so all the findings wait in a spool.
#include <fmt/core.h>

#include <map>
#include <optional>
#include <ostream>
#include <vector>

#include "base/wording.hpp"
#include "report/formats.hpp"
#include "report/spool.hpp"

namespace xfac::internal {
namespace {

std::string in_xml(std::string_view text) {
  return escape_xml(printable(text));
}

std::string lines_for(const Diagnostic& diagnostic) {
  const std::string text = to_text(diagnostic);
  std::string lines;
  for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(rest.find('\n') + 1)) {
    lines += in_xml(rest.substr(0, rest.find('\n'))) + "\n";
  }
  return lines;
}

// What is known of a file before its result.
struct Findings {
  std::vector<Spool::Range> lines;
  std::optional<Diagnostic> cause;  // The first of the most severe.
};

struct TestCase {
  std::string start_tags;
  std::vector<Spool::Range> lines;
  std::string end_tags;
};

bool is_more_severe(Severity first, Severity second) {
  return first != second && (first == Severity::error || second == Severity::note);
}

TestCase test_case_for(const FileOutcome& outcome, const Findings& findings) {
  TestCase test{.start_tags = fmt::format(R"(    <testcase classname="xfac" name="{}">)",
                                          outcome.file.empty() ? "(schema)" : in_xml(outcome.file)),
                .lines = findings.lines,
                .end_tags = "</testcase>\n"};
  const std::optional<Diagnostic>& cause = findings.cause;
  if (outcome.status != Status::ok) {
    const std::string_view element = outcome.status == Status::findings ? "failure" : "error";
    test.start_tags += fmt::format(R"(<{} type="{}" message="{}">)", element,
                                   cause ? in_xml(cause->rule) : "elsewhere",
                                   cause ? in_xml(cause->message) : "the cause is in another file");
    test.end_tags.insert(0, fmt::format("</{}>", element));
  } else if (cause) {
    test.start_tags += "<system-out>";
    test.end_tags.insert(0, "</system-out>");
  }
  return test;
}

class JunitWriter final : public ReportWriter {
 public:
  explicit JunitWriter(std::ostream& out) : out_(out) {}

  void write_diagnostic(const std::string& file, const Diagnostic& diagnostic) override {
    auto& [lines, cause] = pending_[file];
    if (!cause || is_more_severe(diagnostic.severity, cause->severity)) {
      cause = diagnostic;
    }
    const Spool::Range range = spool_.append(lines_for(diagnostic));
    if (!lines.empty() && lines.back().end == range.begin) {
      lines.back().end = range.end;
    } else {
      lines.push_back(range);
    }
  }

  void end_file(const FileOutcome& outcome) override {
    const auto pending = pending_.try_emplace(std::string(outcome.file)).first;
    if (!outcome.file.empty() || pending->second.cause) {
      tests_.push_back(test_case_for(outcome, pending->second));
      failures_ += outcome.status == Status::findings ? 1 : 0;
      errors_ += outcome.status == Status::failed || outcome.status == Status::undecided ? 1 : 0;
    }
    pending_.erase(pending);
  }

  void finish() override {
    out_ << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites";
    write_totals();
    out_ << ">\n  <testsuite name=\"xfac\"";
    write_totals();
    out_ << ">\n";
    for (const TestCase& test : tests_) {
      out_ << test.start_tags;
      for (const Spool::Range range : test.lines) {
        spool_.copy(range, out_);
      }
      out_ << test.end_tags;
    }
    out_ << "  </testsuite>\n</testsuites>\n";
  }

 private:
  // Through to_string, since the stream's locale may group digits.
  void write_totals() {
    out_ << " tests=\"" << std::to_string(tests_.size()) << "\" failures=\""
         << std::to_string(failures_) << "\" errors=\"" << std::to_string(errors_) << '"';
  }

  std::ostream& out_;
  Spool spool_;
  std::map<std::string, Findings> pending_;
  std::vector<TestCase> tests_;
  std::size_t failures_ = 0;
  std::size_t errors_ = 0;
};

}  // namespace

std::unique_ptr<ReportWriter> junit_writer(std::ostream& out) {
  return std::make_unique<JunitWriter>(out);
}

}  // namespace xfac::internal
