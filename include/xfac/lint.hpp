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
  bool pedantic = false;  ///< Adds the rules that give notes.
  /// Rules to leave out. Of the errors, only `cos-nonambig` can be.
  std::vector<std::string> disabled;
};

/// Checks `sources`, and gives a result for each, in order. One that another includes is checked
/// through that one. No finding is in two results.
XFAC_API std::vector<Result> lint(const std::vector<Source>& sources,
                                  const SchemaOptions& schema_options = {},
                                  const LintOptions& options = {});

/// A rule that xfac can explain. Other errors carry the specification's name for their constraint.
struct Rule {
  std::string_view name;         ///< As in `Diagnostic::rule`.
  Severity severity;             ///< Notes are only given if `LintOptions::pedantic` is set.
  std::string_view summary;      ///< One line.
  std::string_view explanation;  ///< A paragraph or two.
};

/// The rules of `lint` and `diff`, and those for a missing verdict.
XFAC_API std::span<const Rule> rules();

}  // namespace xfac
