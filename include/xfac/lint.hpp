// Finds what is wrong with schemas.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/diagnostic.hpp"
#include "xfac/options.hpp"

namespace xfac {

/// Which findings `lint` reports.
struct LintOptions {
  bool together = false;  ///< Takes all sources as one schema, not each as its own.
  bool pedantic = false;  ///< Adds the rules that are off by default.
  /// Rules to leave out. Of the errors, only `cos-nonambig` can be.
  std::vector<std::string> disabled;
  /// Rules whose findings are errors, unless they are disabled or a comment silences them. A rule
  /// that is named here doesn't need `pedantic`.
  std::vector<std::string> denied = {};
  /// Fills `Diagnostic::edits`. The edits of one run don't overlap, and the schemas are read again
  /// to check that together they bring no new error.
  bool edits = false;
  /// Whether, besides the sources, the files that they include by a path may be edited.
  bool edit_included = true;
};

/// Checks `sources`, and gives a result for each, in order. One that another includes or imports is
/// checked through that one. No finding is in two results.
XFAC_API std::vector<Result> lint(const std::vector<Source>& sources,
                                  const SchemaOptions& schema_options = {},
                                  const LintOptions& options = {});

/// A file that `fix` has changed.
struct FixedFile {
  std::string name;       ///< Spelled as in the findings.
  std::string before;     ///< The bytes that were read.
  std::string after;      ///< The bytes to write, in the same encoding.
  std::size_t fixes = 0;  ///< How many were applied to it.
};

/// The outcome of `fix`.
struct Fixed {
  std::vector<FixedFile> files;  ///< They are free of new errors only if all are written.
  std::vector<Result> results;   ///< What `lint` finds once they are.
};

/// Applies the fixes of what `lint` finds, until none is left. It writes no file.
XFAC_API Fixed fix(const std::vector<Source>& sources, const SchemaOptions& schema_options = {},
                   const LintOptions& options = {});

/// What a diagnostic's `rule` stands for: a constraint of XSD, or a rule of xfac's own.
struct Rule {
  std::string_view name;         ///< As in `Diagnostic::rule`.
  Severity severity;             ///< That of its findings, unless an option changes it.
  std::string_view summary;      ///< One line.
  std::string_view explanation;  ///< A sentence, or up to two paragraphs.
  bool pedantic = false;         ///< Whether it is only checked if `LintOptions::pedantic` is set.
  std::string_view topic = {};   ///< The heading under which it is listed.
};

/// Every rule that a diagnostic of xfac can name. Those of one topic stand together.
XFAC_API std::span<const Rule> rules();

}  // namespace xfac
