// Names of rules that are checked against base/rule_table.cpp when the library is compiled.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace xfac::internal {

/// The names in the table, sorted. The build writes the list, so that a new wording there rebuilds
/// one file.
inline constexpr auto kRuleNames = std::to_array<std::string_view>({
#include "rule_names.inc"
});

/// Has no definition. The compiler shows its name to whoever uses an unknown rule.
void add_this_rule_to_rule_table_cpp();

/// The name of a rule in the table. Only a literal makes one, so a choice between two is written
/// `condition ? RuleId("a") : RuleId("b")`.
class RuleId {
 public:
  /// Does not compile unless the table has `name`.
  consteval RuleId(const char* name) : name_(name) {  // NOLINT(google-explicit-constructor)
    if (!std::binary_search(kRuleNames.begin(), kRuleNames.end(), name_)) {
      add_this_rule_to_rule_table_cpp();
    }
  }

  /// The name, as `Diagnostic::rule` takes it.
  constexpr operator std::string_view() const {  // NOLINT(google-explicit-constructor)
    return name_;
  }

 private:
  std::string_view name_;
};

}  // namespace xfac::internal
