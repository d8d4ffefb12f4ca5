// Lint's rules: findings on schemas that are legal. Each is a function in a file of this folder,
// and is listed in rules.cpp. CONTRIBUTING.md has the recipe.
#pragma once

#include <span>
#include <string>

#include "base/failure.hpp"
#include "base/rule_table.hpp"
#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// Adds a rule's findings in `schema` to `result`. The schema is built, but may have errors.
using LintCheck = void(const CompiledSchema& schema, Result& result);

/// A rule with the code that looks for it.
struct LintRule {
  RuleId id;         ///< Its row in the table of rules.
  LintCheck* check;  ///< Not called if the rule is turned off.
};

/// The rules that look at a compiled schema, in the order in which they run.
std::span<const LintRule> lint_rules();

/// A finding at `element`, with the severity that the table gives `rule`.
inline Diagnostic finding_of(RuleId rule, const xml::Element& element, std::string message) {
  Diagnostic finding = error_at(element, rule, std::move(message));
  finding.severity = rule_of(rule).severity;
  return finding;
}

}  // namespace xfac::internal
