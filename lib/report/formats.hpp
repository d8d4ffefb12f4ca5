// The writers behind `Report`, a file for each format.
#pragma once

#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

#include "xfac/report.hpp"

namespace xfac::internal {

/// One thing that was added to a report.
struct ReportEntry {
  std::string file;  ///< Empty if it is for no one file.
  Result result;     ///< As it was given.
  Status status;     ///< With warnings counted, if the report is strict.
};

/// "error", "warning" or "note".
std::string_view name_of(Severity severity);
/// "valid", "invalid" or "unknown".
std::string_view verdict_of(Status status);
/// "file:line:column", or as much of it as is known.
std::string place_of(const Location& location);
/// The message with its path, witness, related places and help, as plain lines.
std::string with_details(const Diagnostic& diagnostic);

/// The closing line of the text format.
std::string text_summary(std::span<const ReportEntry> entries,
                         std::span<const std::size_t, 3> by_severity, bool comparison);
/// One GitHub workflow command, ending in a line feed.
std::string to_annotation(const Diagnostic& diagnostic);
/// Writes the JSON report.
void write_json(std::ostream& out, std::span<const ReportEntry> entries);
/// Writes a SARIF log.
void write_sarif(std::ostream& out, std::span<const ReportEntry> entries);
/// Writes JUnit XML.
void write_junit(std::ostream& out, std::span<const ReportEntry> entries);

}  // namespace xfac::internal
