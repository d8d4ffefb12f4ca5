// The list of lint's checks. What each rule means is in base/rule_table.cpp.
#include <array>

#include "lint/rule.hpp"

namespace xfac::internal {

// NOLINTBEGIN(readability-redundant-declaration): only in a unity build.
LintCheck check_counter_ambiguity;
LintCheck check_repetition_ambiguity;
LintCheck check_unused_groups;
LintCheck check_unsatisfiable_types;
LintCheck check_dead_assertions;
LintCheck check_dead_selectors;
LintCheck check_pattern_anchors;
LintCheck check_unknown_blocks;
LintCheck check_unknown_rules;
LintCheck check_large_bounds;
LintCheck check_unused_definitions;
// NOLINTEND(readability-redundant-declaration)

std::span<const LintRule> lint_rules() {
  static constexpr auto kRules = std::to_array<LintRule>({
      {"counter-ambiguity", check_counter_ambiguity},
      {"repetition-ambiguity", check_repetition_ambiguity},
      {"ambiguous-group", check_unused_groups},
      {"unsatisfiable-type", check_unsatisfiable_types},
      {"dead-assertion", check_dead_assertions},
      {"dead-selector", check_dead_selectors},
      {"pattern-anchor", check_pattern_anchors},
      {"unknown-block", check_unknown_blocks},
      {"unknown-rule", check_unknown_rules},
      {"large-bound", check_large_bounds},
      {"unused-definition", check_unused_definitions},
  });
  return kRules;
}

}  // namespace xfac::internal
