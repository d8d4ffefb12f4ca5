// One pass of lint, on which the public functions are built.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "xfac/lint.hpp"

namespace xfac::internal {

/// How far a pass looks for fixes.
enum class FixSearch {
  none,   ///< Not at all.
  help,   ///< In the first few models, so as to say that there is one, or that there can be none.
  edits,  ///< Everywhere. Nothing has checked the edits yet, and they may collide.
};

/// Bytes to read in place of files, by the files' names.
using Overlays = std::map<std::string, std::string>;

/// What `lint` gives, but for the edits.
std::vector<Result> lint_once(const std::vector<Source>& sources,
                              const SchemaOptions& schema_options, const LintOptions& options,
                              FixSearch search, const Overlays& overlays = {});

}  // namespace xfac::internal
