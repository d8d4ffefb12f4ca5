// What xfac has to say about a schema or a document, as data.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "xfac/export.h"

namespace xfac {

/// How much a diagnostic matters. Only errors decide a verdict.
enum class Severity { error, warning, note };

/// A place in a file: the `<` of a tag, or the character at which parsing stopped.
struct Location {
  std::string file;            ///< Spelled as it was given; empty where there is none.
  std::uint64_t line = 0;      ///< From 1; 0 where unknown.
  std::uint64_t column = 0;    ///< From 1, in characters; 0 where unknown.
  std::string excerpt;         ///< The source line, clipped around the place; may be empty.
  std::size_t caret = 0;       ///< The byte of `excerpt` at which the place is.
  const void* node = nullptr;  ///< The parser's own handle for the element, if it gave one.
};

/// A second place that explains a diagnostic, such as the schema line of the broken rule.
struct Related {
  std::string message;  ///< What stands there.
  Location location;    ///< Where.
};

/// New text for a stretch of a file. Lines and columns count as in `Location`.
struct TextEdit {
  std::string file;              ///< Spelled as in the findings.
  std::uint64_t line = 0;        ///< Of the first character to replace.
  std::uint64_t column = 0;      ///< Of the same.
  std::uint64_t end_line = 0;    ///< Of the first character that stays.
  std::uint64_t end_column = 0;  ///< Of the same.
  std::string text;              ///< In UTF-8, with the file's own line ends.
};

/// One finding. Fields that don't apply are empty.
struct Diagnostic {
  Severity severity = Severity::error;  ///< How much it matters.
  std::string rule;                     ///< The specification's name for the constraint, or ours.
  std::string message;                  ///< One sentence that names the cause.
  Location location;                    ///< The tag at fault.
  std::string path;                     ///< The element at fault, as in `/order/line[51]`.
  std::string component;                ///< The type at fault: its local name, or a path.
  std::vector<std::string> expected;    ///< The children that could have stood here.
  std::string witness;                  ///< Children that prove the finding, as in `a{50} b`.
  std::vector<Related> related;         ///< Other places that explain it.
  std::string help;                     ///< How to fix it; may span lines.
  std::vector<TextEdit> edits = {};     ///< Its fix, if `LintOptions::edits` asks for it.
  /// Of a change between schemas: the attribute, value or key that it is about.
  std::string subject = {};
};

/// How a job ended. The values are the command line's exit codes.
enum class Status {
  ok = 0,         ///< Valid, clean or compatible; there may be warnings.
  findings = 1,   ///< Invalid, ill-formed or breaking.
  failed = 2,     ///< Couldn't run: an unreadable file, or an unusable schema.
  undecided = 3,  ///< A limit was reached, or the input needs a feature that xfac lacks.
};

/// The status of two jobs together: `failed` wins, then `findings`, then `undecided`.
XFAC_API Status worst(Status first, Status second);

/// The outcome of validating, linting or comparing.
struct Result {
  Status status = Status::ok;           ///< Errors decide it; warnings do not.
  std::vector<Diagnostic> diagnostics;  ///< In the order found.

  /// Whether the answer is a definite "valid", "clean" or "compatible".
  bool ok() const { return status == Status::ok; }
};

/// Thrown when a schema or an expression can't be compiled.
class XFAC_API Error : public std::runtime_error {
 public:
  /// `what()` is the first error of `result`, with its place.
  explicit Error(Result result);

  /// Everything that was found.
  const Result& result() const { return result_; }

 private:
  Result result_;
};

/// Thrown when the library is used against its contract, as by an unbalanced end event.
class XFAC_API UsageError : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

}  // namespace xfac
