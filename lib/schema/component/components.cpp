#include "schema/component/components.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "datatype/built_in.hpp"

namespace xfac::internal {
namespace {

template <typename Component>
const Component* find_in(const NameMap<const Component*>& table, Name name) {
  const auto found = table.find(name);
  return found == table.end() ? nullptr : found->second;
}

}  // namespace

NameMap<const AttributeUse*> AttributeSet::by_name() const {
  NameMap<const AttributeUse*> table;
  for (const AttributeUse* use : uses) {
    table.emplace(use->declaration->name, use);
  }
  return table;
}

std::string_view name_of(IdentityConstraint::Category category) {
  using Category = IdentityConstraint::Category;
  return category == Category::unique ? "unique" : category == Category::key ? "key" : "keyref";
}

const Type* Components::find_type(Name name) const {
  if (name == any_type().name) {
    return &any_type();
  }
  const Type* built = name.uri == kXsdNamespace ? find_built_in(name.local, version) : nullptr;
  return built != nullptr ? built : find_in(global_types, name);
}

const ElementDeclaration* Components::find_element(Name name) const {
  return find_in(global_elements, name);
}

const AttributeDeclaration* Components::find_attribute(Name name) const {
  return find_in(global_attributes, name);
}

NameMap<const Type*> element_types(const Particle& particle) {
  NameMap<const Type*> types;
  for_each_leaf(particle, [&](const Particle& leaf) {
    if (leaf.element == nullptr) {
      return;
    }
    types.emplace(leaf.element->name, leaf.element->type);
    for (const ElementDeclaration* substitute : leaf.element->substitutes) {
      types.emplace(substitute->name, substitute->type);
    }
  });
  return types;
}

Bounds total_range(const Particle& particle) {
  if (particle.group == nullptr) {
    return particle.bounds;
  }
  std::optional<Bounds> round;
  for (const Particle& child : particle.group->particles) {
    const Bounds own = total_range(child);
    round = !round                                             ? own
            : particle.group->compositor == Compositor::choice ? hull(*round, own)
                                                               : *round + own;
  }
  return round.value_or(Bounds::exactly(0)) * particle.bounds;
}

std::vector<const ComplexType*> bases_first(const Components& components) {
  std::vector<const ComplexType*> types;
  for (const ComplexType& type : components.complex_types) {
    if (type.origin != nullptr && type.has_children() && type.unread == nullptr) {
      types.push_back(&type);
    }
  }
  std::ranges::stable_sort(types, {}, &ComplexType::depth);
  return types;
}

std::string component_name(const Type& type) {
  if (!type.name.local.empty()) {
    return std::string(type.name.local);
  }
  std::string path;
  for (const xml::Element* outer = type.origin; outer != nullptr && !outer->is("schema");
       outer = outer->parent) {
    if (const auto name = outer->get("name")) {
      // A path from a global element starts with a slash; one from a type or a group doesn't.
      const bool global = outer->parent->is("schema") || outer->parent->has("schemaLocation");
      path = fmt::format("{}{}{}{}", global && !outer->is("element") ? "" : "/",
                         outer->is("attribute") ? "@" : "", *name, path);
    }
  }
  return path;
}

}  // namespace xfac::internal
