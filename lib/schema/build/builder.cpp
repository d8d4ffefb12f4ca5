#include "schema/build/builder.hpp"

#include <fmt/core.h>

#include <array>

#include "schema/build/values.hpp"

namespace xfac::internal {

Builder::Builder(const SchemaOptions& options, Components& components, Result& result)
    : options_(options),
      components_(components),
      result_(result),
      facet_reader_(options, components.facets, result) {}

void Builder::build() {
  components_.version = options_.version;
  add_any_type();
  for (const Definition& definition : components_.composition.definitions) {
    try {
      build_definition(definition);
      fill_shells();
    } catch (Failure& failure) {
      failure.locate(definition.site->location());
      throw;
    }
  }
  link_substitutes();
  link_constraints();
  count_repeated_references();
  for (ElementDeclaration& element : components_.elements) {
    if (element.type->unread != nullptr) {
      element.value.reset();  // There is nothing to check it against, nor will it be used.
    }
  }
  evaluate_values(components_, options_, result_);
}

void Builder::add_any_type() {
  Wildcard& anything = components_.wildcards.emplace_back();
  anything.processing = Processing::lax;
  ComplexType& type = components_.complex_types.emplace_back();
  type.is_simple = false;
  type.name = {kXsdNamespace, "anyType"};
  type.content = Content::mixed;
  type.particle.group =
      &group_of(Compositor::sequence, {{.bounds = Bounds::star(), .wildcard = &anything}});
  type.attributes.wildcard = &anything;
  complex_shells_.push_back({&type, {}, Progress::done});
}

void Builder::build_definition(const Definition& definition) {
  const bool in_force =
      components_.composition.find(definition.space, definition.name) == &definition;
  switch (definition.space) {
    case SymbolSpace::type:
      if (const Type* type = type_for(definition); in_force) {
        components_.global_types.emplace(definition.name, type);
      }
      break;
    case SymbolSpace::element:
      components_.global_elements.emplace(definition.name, &global_element(definition));
      break;
    case SymbolSpace::attribute:
      components_.global_attributes.emplace(definition.name, &global_attribute(definition));
      break;
    case SymbolSpace::group:
      components_.named_groups.emplace_back(&definition, &named_group(definition, definition.site));
      break;
    case SymbolSpace::attribute_group:
      if (const AttributeSet* group = attribute_group(definition, definition.site); in_force) {
        components_.named_attribute_groups.emplace(definition.name, group);
      }
      break;
    case SymbolSpace::notation:
      if (!definition.site->has("public") && !definition.site->has("system")) {
        error(definition.site, "n-props-correct",
              "a notation needs a public or a system identifier");
      }
      break;
  }
}

void Builder::fill_shells() {
  while (filled_types_ < complex_shells_.size() || filled_elements_ < element_shells_.size()) {
    if (filled_types_ < complex_shells_.size()) {
      fill(complex_shells_[filled_types_++]);
    } else {
      fill(element_shells_[filled_elements_++]);
    }
  }
}

void Builder::error(SchemaElement site, RuleId rule, std::string message, std::string help) {
  Diagnostic diagnostic = error_at(*site.element, rule, std::move(message));
  diagnostic.help = std::move(help);
  add(result_, std::move(diagnostic));
}

// As `error`, for a fault after which the builder goes on with what the author evidently meant.
void Builder::tolerate(SchemaElement site, RuleId rule, std::string message, std::string help) {
  Diagnostic diagnostic = error_at(*site.element, rule, std::move(message));
  diagnostic.help = std::move(help);
  add_tolerable(result_, std::move(diagnostic), options_);
}

// Whether `site` is free of the attributes and children `others`, if it has `attribute`.
bool Builder::exclusive(SchemaElement site, RuleId rule, std::string_view attribute,
                        std::initializer_list<std::string_view> others) {
  if (!site->has(attribute)) {
    return true;
  }
  for (const std::string_view other : others) {
    if (site->has(other) || site->child(other) != nullptr) {
      error(site, rule,
            fmt::format("{} cannot have both '{}' and {}", site->tag(), attribute,
                        site->has(other) ? fmt::format("'{}'", other)
                                         : "a child " + site->child(other)->tag()));
      return false;
    }
  }
  return true;
}

// Reads `block` or `final`, or else the document's default for it.
Methods Builder::methods(SchemaElement site, std::string_view attribute, Methods possible) {
  constexpr auto kWords =
      std::to_array<std::pair<std::string_view, Method>>({{"extension", kExtension},
                                                          {"restriction", kRestriction},
                                                          {"substitution", kSubstitution},
                                                          {"list", kList},
                                                          {"union", kUnion}});
  auto text = site->get(attribute);
  text = text ? text
              : site.document->root().get(attribute == "block" ? "blockDefault" : "finalDefault");
  if (!text) {
    return 0;
  }
  Methods named = 0;
  for (const auto& [word, method] : kWords) {
    named |= text == "#all" || text->find(word) != std::string_view::npos ? Methods{method} : 0U;
  }
  return named & possible;
}

bool Builder::flag(const xml::Element& element, std::string_view attribute, bool otherwise) {
  const auto value = element.get(attribute);
  return value ? value == "true" || value == "1" : otherwise;
}

}  // namespace xfac::internal
