// Lint's rules: findings on schemas that are legal. Each is a function in a file of this folder,
// and is listed in rules.cpp. CONTRIBUTING.md has the recipe.
#pragma once

#include <span>
#include <string>
#include <vector>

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

/// Calls `visit` on each XML element of the documents that the user has named or included, for the
/// rules that are about how something is written.
template <typename Visit>
void for_each_users_element(const CompiledSchema& schema, const Visit& visit) {
  for (const SchemaDocument& document : schema.components().composition.documents) {
    for (std::vector open{&document.root()}; document.is_users && !open.empty();) {
      const xml::Element& element = *open.back();
      open.pop_back();
      open.insert(open.end(), element.children.rbegin(), element.children.rend());
      visit(element);
    }
  }
}

}  // namespace xfac::internal
