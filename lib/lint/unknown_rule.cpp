#include <fmt/core.h>

#include "base/wording.hpp"
#include "lint/rule.hpp"
#include "schema/document/suppression.hpp"

namespace xfac::internal {

void check_unknown_rules(const CompiledSchema& schema, Result& result) {
  const std::vector<std::string> names(kRuleNames.begin(), kRuleNames.end());
  for_each_users_element(schema, [&](const xml::Element& element) {
    for (const std::string& word : rules_named_in(element.comments)) {
      if (find_rule(word) != nullptr) {
        continue;
      }
      Diagnostic finding =
          finding_of("unknown-rule", element,
                     fmt::format("the comment before {} disables {}, but there is no such rule",
                                 element.tag(), quote(word)));
      const auto guess = closest(word, names);
      finding.help = guess ? fmt::format("did you mean '{}'?", names[*guess])
                           : "`xfac rules` lists the rules; put a colon before a reason";
      add(result, std::move(finding));
      if (!guess) {
        return;  // The words after it are likely part of the same sentence.
      }
    }
  });
}

}  // namespace xfac::internal
