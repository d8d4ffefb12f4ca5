#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "lint/rule.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

// A document can reach a derived complex type by `xsi:type`, without any reference to it.
bool is_entry_point(const Definition& definition, const Components& components) {
  if (definition.space != SymbolSpace::type) {
    return definition.space != SymbolSpace::group &&
           definition.space != SymbolSpace::attribute_group;
  }
  const ComplexType* type = as_complex(components.find_type(definition.name));
  return type != nullptr && !type->abstract && !type->base->is_simple && !is_any_type(*type->base);
}

}  // namespace

void check_unused_definitions(const CompiledSchema& schema, Result& result) {
  const Components& components = schema.components();
  for (const Definition& definition : components.composition.definitions) {
    const bool ours = definition.site.document->is_users;
    if (ours && !components.referenced.contains(&definition) &&
        !is_entry_point(definition, components) &&
        components.composition.find(definition.space, definition.name) == &definition) {
      Diagnostic finding =
          finding_of("unused-definition", *definition.site.element,
                     fmt::format("nothing uses the {} {}", name_of(definition.space),
                                 quote(definition.name.local)));
      finding.component = definition.name.local;
      add(result, std::move(finding));
    }
  }
}

}  // namespace xfac::internal
