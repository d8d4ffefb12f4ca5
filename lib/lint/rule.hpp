// Lint's rules: findings on schemas that are legal. Each is one file in this folder.
#pragma once

#include "schema/compile/compiled_schema.hpp"
#include "xfac/lint.hpp"

namespace xfac::internal {

/// A rule with the code that looks for it.
struct LintRule {
  Rule rule;                                                    ///< Its name and explanation.
  void (*check)(const CompiledSchema& schema, Result& result);  ///< Adds the findings.
};

/// Children that can be counted in two ways.
extern const LintRule kCounterAmbiguity;
/// Loops that compete without a count.
extern const LintRule kRepetitionAmbiguity;
/// Unused groups that violate Unique Particle Attribution.
extern const LintRule kAmbiguousGroup;
/// Types without a finite instance.
extern const LintRule kUnsatisfiableType;
/// Bounds that other validators can't unroll.
extern const LintRule kLargeBound;
/// Definitions that nothing names.
extern const LintRule kUnusedDefinition;

/// A finding of `rule` at `element`.
inline Diagnostic finding_of(const LintRule& rule, const xml::Element& element,
                             std::string message) {
  Diagnostic finding = error_at(element, std::string(rule.rule.name), std::move(message));
  finding.severity = rule.rule.severity;
  return finding;
}

}  // namespace xfac::internal
