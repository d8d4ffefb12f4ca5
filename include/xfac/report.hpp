// Writes results for people and for CI.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>

#include "xfac/diagnostic.hpp"

namespace xfac {

/// The formats of a report.
enum class Format {
  text,    ///< For a terminal, with source lines and carets.
  json,    ///< One object; see docs/cli.md.
  sarif,   ///< SARIF 2.1.0.
  github,  ///< Workflow commands that GitHub shows as annotations.
  junit,   ///< JUnit XML, with a test case for each file.
};

/// How a report is written.
struct ReportOptions {
  Format format = Format::text;  ///< The format.
  bool colour = false;           ///< Whether text has ANSI colours.
  bool strict = false;           ///< Whether a warning counts as a finding.
  bool comparison = false;  ///< Whether text sums up as "compatible" or "breaking", for `diff`.
  bool flags = false;       ///< Whether help names options by their flags. See `with_flags`.
};

/// Collects results and writes them. Text and annotations are written as they come.
class XFAC_API Report {
 public:
  /// `out` must outlive the report.
  explicit Report(std::ostream& out, ReportOptions options = {});
  ~Report();
  Report(const Report&) = delete;
  Report& operator=(const Report&) = delete;

  /// Adds the result for `file`. With an empty name it is for no one file, as a schema's warnings
  /// are.
  void add(const std::string& file, Result result);
  /// Writes what is left, and gives the status of everything together.
  Status finish();

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

/// One diagnostic as text, ending in a line feed. Control characters in it are made visible.
XFAC_API std::string to_text(const Diagnostic& diagnostic, bool colour = false);

/// `advice`, such as a diagnostic's help, with the options that it names spelled as the command
/// line's flags: "raise `Limits::depth`" becomes "raise --max-depth".
XFAC_API std::string with_flags(std::string_view advice);

/// `text` made safe for one line of a terminal: control characters and bad UTF-8 are spelled out.
XFAC_API std::string printable(std::string_view text);

}  // namespace xfac
