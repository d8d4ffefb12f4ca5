#include "diff/proof/libraries.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace xfac::internal {

std::vector<ElementPair> LibraryUsers::roots() {
  const Composition& composition = narrow_.components().composition;
  const auto is_own = [](const Definition& definition) {
    return definition.site.document->is_users;
  };
  const bool has_own = std::ranges::any_of(composition.definitions, is_own);
  for (const Components* components : {&narrow_.components(), &wide_.components()}) {
    for (const auto& [definition, group] : components->named_groups) {
      if (components->composition.find(definition->space, definition->name) == definition) {
        groups_[components][definition->name] = group;
      }
    }
  }
  std::vector<ElementPair> roots;
  for (const Definition& ours : composition.definitions) {
    if (ours.space == SymbolSpace::element || ours.space == SymbolSpace::notation ||
        (has_own && !is_own(ours)) || composition.find(ours.space, ours.name) != &ours) {
      continue;
    }
    const Composition& other = wide_.components().composition;
    const Definition* theirs = other.find(ours.space, ours.name);
    ElementPair& root = pairs_.emplace_back();
    root.definition = &ours;
    root.symbol = narrow_.alphabet().symbol(ours.name);
    root.narrow = user_of(ours, narrow_.components());
    root.narrow_type = root.narrow->type;
    if (theirs != nullptr) {
      root.wide = user_of(*theirs, wide_.components());
      root.wide_type = root.wide->type;
      compare_derivability(root);
      roots.push_back(root);
    } else if (!log_.record_unread(other.unread_for(ours.name.uri))) {
      const bool has_namespace = other.has_namespace(ours.name.uri);
      log_.record(
          {.pair = &root,
           .message = fmt::format(
               "{} defines {} for other schemas to use; {} {}", narrow_.title(),
               log_.title_of(root), wide_.title(),
               has_namespace ? "does not" : "has nothing in " + describe_namespace(ours.name.uri)),
           .cause = has_namespace ? Cause{&ours, "definition"}
                                  : Cause{&wide_, std::string(ours.name.uri)}});
    }
  }
  return roots;
}

const ElementDeclaration* LibraryUsers::user_of(const Definition& definition,
                                                const Components& components) {
  ElementDeclaration& element = elements_.emplace_back();
  element.name = definition.name;
  element.origin = definition.site.element;
  element.type = definition.space == SymbolSpace::type ? components.find_type(definition.name)
                                                       : &type_around(definition, components);
  return &element;
}

// It keeps the number of `xs:anyType`, and so counts as inhabited.
const Type& LibraryUsers::type_around(const Definition& definition, const Components& components) {
  static const ModelGroup kNoChildren{};
  ComplexType& type = types_.emplace_back();
  type.is_simple = false;
  type.name = definition.name;
  type.origin = definition.site.element;
  type.base = &components.any_type();
  type.particle.group = &kNoChildren;
  if (definition.space == SymbolSpace::group) {
    type.content = Content::elements;
    type.particle.group = groups_[&components].at(definition.name);
    type.particle.origin = type.origin;
    type.unread = type.particle.group->unread;
  } else if (definition.space == SymbolSpace::attribute_group) {
    type.attributes = *components.named_attribute_groups.at(definition.name);
  } else {
    AttributeUse& use = uses_.emplace_back();
    use.declaration = components.find_attribute(definition.name);
    use.origin = type.origin;
    type.attributes.uses.push_back(&use);
  }
  return type;
}

void LibraryUsers::compare_derivability(const ElementPair& root) {
  const auto blocked = [](const Type* type) {
    return type->is_simple ? 0 : as_complex(type)->block;
  };
  const bool is_more_final = (root.wide_type->final & ~root.narrow_type->final) != 0;
  if (is_more_final || (blocked(root.wide_type) & ~blocked(root.narrow_type)) != 0) {
    log_.record({.pair = &root,
                 .message = fmt::format(
                     "{} lets other schemas {} {} in a way that {} forbids by '{}'",
                     narrow_.title(), is_more_final ? "derive from" : "substitute",
                     log_.title_of(root), wide_.title(), is_more_final ? "final" : "block"),
                 .cause = {root.wide, "abstract"}});
  }
}

}  // namespace xfac::internal
