// The writers behind `Report`, a file for each format.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include "xfac/report.hpp"

namespace xfac::internal {

/// How the job for one file ended.
struct FileOutcome {
  std::string_view file;  ///< Empty if the job was for no one file.
  Status verdict;         ///< Decided by errors alone.
  Status status;          ///< With warnings counted, if the report is strict.
};

/// Writes one format. A call that throws `std::bad_alloc` leaves the output as it was, so that the
/// report can go on.
class ReportWriter {
 public:
  ReportWriter() = default;
  virtual ~ReportWriter() = default;
  ReportWriter(const ReportWriter&) = delete;
  ReportWriter& operator=(const ReportWriter&) = delete;

  /// Writes a finding of the job for `file`, which needn't be the file that it lies in.
  virtual void write_diagnostic(const std::string& file, const Diagnostic& diagnostic) = 0;
  /// Follows all the findings of a job.
  virtual void end_file(const FileOutcome& outcome) = 0;
  /// Ends the output. The formats that are one document do so without allocating.
  virtual void finish() = 0;
};

/// GitHub's runner takes this and a `[`, anywhere in a line of a log, for a command.
inline constexpr std::string_view kLogCommandStart = "##";

/// "error", "warning" or "note".
std::string_view name_of(Severity severity);
/// "valid", "invalid" or "unknown".
std::string_view verdict_of(Status status);
/// "file:line:column", or as much of it as is known.
std::string place_of(const Location& location);
/// The message with its path, witness, related places and help, as plain lines.
std::string with_details(const Diagnostic& diagnostic);

/// Text with source lines and carets, and a closing line that sums up.
std::unique_ptr<ReportWriter> text_writer(std::ostream& out, const ReportOptions& options);
/// A GitHub workflow command for each finding.
std::unique_ptr<ReportWriter> github_writer(std::ostream& out);
/// GitLab's code quality report.
std::unique_ptr<ReportWriter> gitlab_writer(std::ostream& out);
/// The JSON report of docs/cli.md.
std::unique_ptr<ReportWriter> json_writer(std::ostream& out);
/// A SARIF log with one run.
std::unique_ptr<ReportWriter> sarif_writer(std::ostream& out);
/// JUnit XML, with a test case for each file.
std::unique_ptr<ReportWriter> junit_writer(std::ostream& out);
/// Markdown, with a heading for each kind of finding.
std::unique_ptr<ReportWriter> markdown_writer(std::ostream& out, const ReportOptions& options);

}  // namespace xfac::internal
