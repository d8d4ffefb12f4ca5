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

/// Checks `sources`, and gives a result for each, in order. One that another includes or imports is
/// checked through that one. No finding is in two results.
XFAC_API std::vector<Result> lint(const std::vector<Source>& sources,
                                  const SchemaOptions& schema_options = {},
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
