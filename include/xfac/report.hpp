// Writes results for people and for CI.
#pragma once

#include <iosfwd>
#include <memory>
#include <string>
#include <vector>

#include "xfac/diagnostic.hpp"

namespace xfac {

/// The formats of a report.
enum class Format {
  text,      ///< For a terminal, with source lines and carets.
  json,      ///< One object; see docs/cli.md.
  sarif,     ///< SARIF 2.1.0.
  github,    ///< Workflow commands that GitHub shows as annotations.
  junit,     ///< JUnit XML, with a test case for each file.
  markdown,  ///< A list under headings, for a pull request.
  gitlab,    ///< GitLab's code quality report.
};

/// How a report is written.
struct ReportOptions {
  Format format = Format::text;  ///< How the findings are written.
  bool colour = false;           ///< Whether text has ANSI colours.
  bool strict = false;           ///< Whether a warning counts as a finding.
  bool comparison = false;  ///< Whether text sums up as "compatible" or "breaking", for `diff`.
  bool flags = false;       ///< Whether help names options by their flags. See `with_flags`.
};

/// Writes diagnostics as they are added, and keeps only each file's verdict. JUnit XML opens with
/// its totals, so a long one waits in a temporary file. One thread may use a report at a time.
class XFAC_API Report {
 public:
  /// `out` must outlive the report.
  explicit Report(std::ostream& out, ReportOptions options = {});
  /// Ends a JSON, SARIF or JUnit document that `finish` didn't, with an error that says so.
  ~Report();
  Report(const Report&) = delete;
  Report& operator=(const Report&) = delete;

  /// Adds the result for `file`. With an empty name it is for no one file, as a schema's warnings
  /// are.
  void add(const std::string& file, Result result);
  /// Adds one finding in `file` ahead of its result, which `add` must then give without that
  /// finding.
  void add_diagnostic(const std::string& file, Diagnostic diagnostic);
  /// Adds the result for a `file` whose job threw `std::bad_alloc`: no verdict. It works with
  /// memory that the report has kept back, and also if `add` or `add_diagnostic` was what threw.
  void add_out_of_memory(const std::string& file);
  /// Writes what is left, and gives the status of everything together.
  Status finish();

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

/// For a caller of `ValidatorOptions::on_diagnostic` that holds a document's findings back: drops
/// from `earlier` what a `Result` drops when `next` comes. That is the errors of validity, if the
/// document proves ill-formed.
XFAC_API void drop_superseded(std::vector<Diagnostic>& earlier, const Diagnostic& next);

/// One diagnostic as text, ending in a line feed. Control characters in it are made visible.
XFAC_API std::string to_text(const Diagnostic& diagnostic, bool colour = false);

/// `advice`, such as a diagnostic's help, with the options that it names spelled as the command
/// line's flags: "raise `Limits::depth`" becomes "raise --max-depth".
XFAC_API std::string with_flags(std::string_view advice);

/// `text` made safe for one line of a terminal: control characters and bad UTF-8 are spelled out,
/// and so is the bracket of `##[`, with which a command starts in a CI log.
XFAC_API std::string printable(std::string_view text);

}  // namespace xfac
