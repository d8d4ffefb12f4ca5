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
  type.particle = {{}, nullptr, nullptr, &group, type.origin->children.back()};
  const ContentModel model = ModelExpander(schema.components(), schema.alphabet()).expand(type);
  const Tree tree(model.language.term);
  const ModelView view{type, model, tree, schema.alphabet(), schema.options()};
  std::size_t findings = 0;
  for (const Clash& clash :
       find_clashes(tree, ranks_in(schema.options().version), schema.alphabet().picker())) {
    Diagnostic finding = word_clash(view, clash, findings++);
    finding.rule = kAmbiguousGroup.rule.name;
    finding.severity = kAmbiguousGroup.rule.severity;
    add(result, std::move(finding));
  }
}

void check_groups(const CompiledSchema& schema, Result& result) {
  for (const auto& [definition, group] : schema.components().named_groups) {
    if (definition->site.document->entry->provenance == Provenance::given &&
        !schema.components().referenced.contains(definition)) {
      check_group(*definition, *group, schema, result);
    }
  }
}

}  // namespace

const LintRule kAmbiguousGroup{
    {"ambiguous-group", Severity::warning,
     "two particles can take one child, in a group that no type uses",
     "The group violates Unique Particle Attribution. That does no harm while nothing refers to "
     "it, but any type that does, here or in a schema that imports this one, gets a cos-nonambig "
     "error."},
    check_groups};

}  // namespace xfac::internal
