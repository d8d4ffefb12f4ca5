#include <fmt/core.h>

#include "advice/ambiguity_wording.hpp"
#include "base/failure.hpp"
#include "lint/rule.hpp"

namespace xfac::internal {
namespace {

// The group is taken as the whole content of a type of its own name.
void check_group(const Definition& definition, const ModelGroup& group,
                 const CompiledSchema& schema, Result& result) {
  ComplexType type;
  type.name = definition.name;
  type.origin = definition.site.element;
  type.particle = {.group = &group, .origin = group.origin};
  const ContentModel model = ModelExpander(schema.components(), schema.alphabet()).expand(type);
  const Tree tree(model.language.term);
  const ModelView view{type, model, tree, schema.alphabet(), schema.options()};
  std::size_t findings = 0;
  for (const Clash& clash :
       find_clashes(tree, ranks_in(schema.options().version), schema.alphabet().picker())) {
    Diagnostic finding = word_clash(view, clash, findings++);
    finding.rule = RuleId("ambiguous-group");
    finding.severity = rule_of("ambiguous-group").severity;
    add(result, std::move(finding));
  }
}

}  // namespace

void check_unused_groups(const CompiledSchema& schema, Result& result) {
  for (const auto& [definition, group] : schema.components().named_groups) {
    if (definition->site.document->is_users && group->unread == nullptr &&
        !schema.components().referenced.contains(definition)) {
      check_group(*definition, *group, schema, result);
    }
  }
}

}  // namespace xfac::internal
