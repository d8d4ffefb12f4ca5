#include "xfac/schema_view.hpp"

#include <algorithm>
#include <set>

#include "api/access.hpp"
#include "datatype/assertion.hpp"
#include "datatype/built_in.hpp"
#include "schema/component/documentation.hpp"
#include "schema/component/repetition.hpp"
#include "validation/handles.hpp"

namespace xfac::xsd {
namespace {

using internal::as_complex;
using internal::ComplexType;
using internal::documentation_of;
using internal::expanded;
using internal::Handles;
using internal::SimpleType;

// What a handle stands for; null if it is null.

const internal::ElementDeclaration* inside(const Element& handle) {
  return static_cast<const internal::ElementDeclaration*>(handle.id());
}

const internal::Wildcard* inside(const Wildcard& handle) {
  return static_cast<const internal::Wildcard*>(handle.id());
}

const internal::Particle* inside(const Particle& handle) {
  return static_cast<const internal::Particle*>(handle.id());
}

const internal::Facet* inside(const Facet& handle) {
  return static_cast<const internal::Facet*>(handle.id());
}

const internal::Type* inside(const Type& handle) {
  return static_cast<const internal::Type*>(handle.id());
}

const ComplexType* complex_inside(const Type& handle) {
  return as_complex(inside(handle));
}

const SimpleType* value_type_inside(const Type& handle) {
  return handle ? internal::value_type_of(*inside(handle)) : nullptr;
}

// A global attribute counts as an optional use of itself, and a null one as a use of nothing.
struct AttributeParts {
  const internal::AttributeUse* use = nullptr;
  const internal::AttributeDeclaration* declaration = nullptr;
};

AttributeParts parts_of(const Attribute& handle, bool is_use) {
  if (!is_use) {
    return {nullptr, static_cast<const internal::AttributeDeclaration*>(handle.id())};
  }
  const auto* use = static_cast<const internal::AttributeUse*>(handle.id());
  return {use, use->declaration};
}

internal::Name internal_name(ExpandedName name) {
  return {name.uri, name.local};
}

Location location_of(const internal::xml::Element* origin) {
  return origin != nullptr ? origin->location() : Location();
}

std::optional<ValueConstraint> constraint_of(
    const std::optional<internal::ValueConstraint>& value) {
  return value ? std::optional(ValueConstraint{value->text, value->fixed}) : std::nullopt;
}

template <typename Public, typename Components>
std::vector<Public> handles_of(Handles handles, const Components& components) {
  std::vector<Public> all;
  all.reserve(components.size());
  for (const auto* component : components) {
    all.push_back(handles.of(component));
  }
  return all;
}

template <typename Public, typename Component>
std::vector<Public> sorted_handles(Handles handles, const internal::NameMap<Component>& globals) {
  std::vector<Public> all;
  all.reserve(globals.size());
  for (const auto& [name, component] : globals) {
    all.push_back(handles.of(component));
  }
  std::ranges::sort(all, {}, [](const Public& one) { return internal_name(one.name()); });
  return all;
}

Handles handles_in(const Schema& schema) {
  return {internal::Access::compiled(schema).get()};
}

const internal::Components& components_in(const Schema& schema) {
  return internal::Access::compiled(schema)->components();
}

}  // namespace

ExpandedName Element::name() const {
  return *this ? expanded(inside(*this)->name) : ExpandedName();
}

Type Element::type() const {
  return *this ? Handles::like(*this).of(inside(*this)->type) : Type();
}

bool Element::is_global() const {
  return *this && inside(*this)->global;
}

bool Element::is_nillable() const {
  return *this && inside(*this)->nillable;
}

bool Element::is_abstract() const {
  return *this && inside(*this)->abstract;
}

std::optional<ValueConstraint> Element::value_constraint() const {
  return *this ? constraint_of(inside(*this)->value) : std::nullopt;
}

std::vector<Element> Element::substitutes() const {
  return *this ? handles_of<Element>(Handles::like(*this), inside(*this)->substitutes)
               : std::vector<Element>();
}

std::string Element::documentation() const {
  return *this ? documentation_of(inside(*this)->origin) : "";
}

Location Element::location() const {
  return *this ? location_of(inside(*this)->origin) : Location();
}

ExpandedName Attribute::name() const {
  return *this ? expanded(parts_of(*this, is_use_).declaration->name) : ExpandedName();
}

Type Attribute::type() const {
  return *this ? Handles::like(*this).of(parts_of(*this, is_use_).declaration->type) : Type();
}

bool Attribute::is_required() const {
  return is_use_ && parts_of(*this, is_use_).use->required;
}

std::optional<ValueConstraint> Attribute::value_constraint() const {
  const auto [use, declaration] = parts_of(*this, is_use_);
  if (use != nullptr && use->own_value) {
    return constraint_of(use->own_value);
  }
  return declaration != nullptr ? constraint_of(declaration->value) : std::nullopt;
}

std::string Attribute::documentation() const {
  const auto [use, declaration] = parts_of(*this, is_use_);
  const std::string own = use != nullptr ? documentation_of(use->origin) : "";
  return own.empty() && declaration != nullptr ? documentation_of(declaration->origin) : own;
}

Location Attribute::location() const {
  const auto [use, declaration] = parts_of(*this, is_use_);
  return *this ? location_of(use != nullptr ? use->origin : declaration->origin) : Location();
}

bool Wildcard::allows(ExpandedName name) const {
  if (!*this) {
    return false;
  }
  const internal::Components& components = Handles::like(*this).schema->components();
  return is_for_attributes_ ? components.allows_attribute(*inside(*this), internal_name(name))
                            : components.allows_element(*inside(*this), internal_name(name));
}

bool Wildcard::is_negated() const {
  return *this && inside(*this)->negated;
}

std::vector<std::string_view> Wildcard::namespaces() const {
  if (!*this) {
    return {};
  }
  return {inside(*this)->namespaces.begin(), inside(*this)->namespaces.end()};
}

Processing Wildcard::processing() const {
  if (!*this || inside(*this)->processing == internal::Processing::skip) {
    return Processing::skip;
  }
  return inside(*this)->processing == internal::Processing::lax ? Processing::lax
                                                                : Processing::strict;
}

ParticleKind Particle::kind() const {
  if (!*this) {
    return ParticleKind::none;
  }
  const internal::ModelGroup* group = inside(*this)->group;
  if (group == nullptr) {
    return element() ? ParticleKind::element : ParticleKind::wildcard;
  }
  return group->compositor == internal::Compositor::sequence ? ParticleKind::sequence
         : group->compositor == internal::Compositor::choice ? ParticleKind::choice
                                                             : ParticleKind::all;
}

std::uint64_t Particle::min_occurs() const {
  return *this ? static_cast<std::uint64_t>(inside(*this)->bounds.min.clamped()) : 0;
}

std::optional<std::uint64_t> Particle::max_occurs() const {
  if (!*this) {
    return 0;
  }
  const auto& max = inside(*this)->bounds.max;
  return max ? std::optional(static_cast<std::uint64_t>(max->clamped())) : std::nullopt;
}

Element Particle::element() const {
  return *this ? Handles::like(*this).of(inside(*this)->element) : Element();
}

Wildcard Particle::wildcard() const {
  return *this ? Handles::like(*this).of(inside(*this)->wildcard) : Wildcard();
}

std::vector<Particle> Particle::particles() const {
  std::vector<Particle> members;
  if (*this && inside(*this)->group != nullptr) {
    for (const internal::Particle& member : inside(*this)->group->particles) {
      members.push_back(Handles::like(*this).of(&member));
    }
  }
  return members;
}

std::string Particle::documentation() const {
  return *this ? documentation_of(*inside(*this)) : "";
}

std::string_view Facet::name() const {
  return *this ? name_of(inside(*this)->kind) : "";
}

std::string_view Facet::value() const {
  if (!*this) {
    return {};
  }
  const internal::Facet& facet = *inside(*this);
  return facet.alternatives.empty() ? facet.text : facet.alternatives.front();
}

std::vector<std::string_view> Facet::values() const {
  if (!*this) {
    return {};
  }
  const internal::Facet& facet = *inside(*this);
  if (!has_alternatives(facet.kind)) {
    return {facet.text};
  }
  return {facet.alternatives.begin(), facet.alternatives.end()};
}

bool Facet::is_fixed() const {
  return *this && inside(*this)->fixed;
}

std::string Facet::documentation(std::size_t index) const {
  return *this ? documentation_of(*inside(*this), index) : "";
}

ExpandedName Type::name() const {
  return *this ? expanded(inside(*this)->name) : ExpandedName();
}

bool Type::is_simple() const {
  return *this && inside(*this)->is_simple;
}

bool Type::is_abstract() const {
  return complex_inside(*this) != nullptr && complex_inside(*this)->abstract;
}

bool Type::is_unread() const {
  return *this && inside(*this)->unread != nullptr;
}

Type Type::base() const {
  if (!*this) {
    return {};
  }
  // The built-in simple types belong to no schema, and so have no pointer to its `xs:anyType`.
  const Handles handles = Handles::like(*this);
  const internal::Components& components = handles.schema->components();
  const internal::Type* own = inside(*this)->base;
  if (own == nullptr && is_simple()) {
    const internal::Type* top = &internal::built_in("anySimpleType");
    return handles.of(inside(*this) == top ? &components.any_type() : top);
  }
  const bool is_too_new = components.version == XsdVersion::v1_0 &&
                          own == internal::find_built_in("anyAtomicType", XsdVersion::v1_1);
  return handles.of(is_too_new ? own->base : own);
}

Derivation Type::derivation() const {
  if (!base()) {
    return Derivation::none;
  }
  return inside(*this)->method == internal::kExtension ? Derivation::extension
                                                       : Derivation::restriction;
}

Type Type::built_in() const {
  const auto is_built_in = [](const Type& type) {
    const internal::Type* own = inside(type);
    return own->origin == nullptr && own->name.uri == internal::kXsdNamespace;
  };
  Type type = *this;
  while (type && !is_built_in(type)) {
    type = type.base();
  }
  return type;
}

std::vector<std::string_view> Type::assertions() const {
  std::vector<std::string_view> tests;
  if (*this) {
    for (const auto& assertion :
         is_simple() ? value_type_inside(*this)->assertions : complex_inside(*this)->assertions) {
      tests.emplace_back(assertion->test.text);
    }
  }
  return tests;
}

std::string Type::documentation() const {
  return *this ? documentation_of(inside(*this)->origin) : "";
}

Location Type::location() const {
  return *this ? location_of(inside(*this)->origin) : Location();
}

Content Type::content() const {
  const ComplexType* complex = complex_inside(*this);
  if (complex == nullptr || !complex->has_children()) {
    return value_type() ? Content::simple : Content::empty;
  }
  return complex->content == internal::Content::mixed ? Content::mixed : Content::elements;
}

Particle Type::particle() const {
  const ComplexType* complex = complex_inside(*this);
  return complex != nullptr && complex->has_children() ? Handles::like(*this).of(&complex->particle)
                                                       : Particle();
}

std::vector<Element> Type::children() const {
  std::vector<Element> all;
  std::set<internal::Name> seen;
  const auto add = [&](const internal::ElementDeclaration* element) {
    if (!element->abstract && seen.insert(element->name).second) {
      all.push_back(Handles::like(*this).of(element));
    }
  };
  if (const Particle model = particle()) {
    for_each_leaf(*inside(model), [&](const internal::Particle& leaf) {
      if (leaf.element != nullptr) {
        add(leaf.element);
        std::ranges::for_each(leaf.element->substitutes, add);
      }
    });
  }
  return all;
}

bool Type::may_repeat(ExpandedName name) const {
  return particle() && internal::may_repeat(*complex_inside(*this), internal_name(name),
                                            Handles::like(*this).schema->components());
}

Wildcard Type::open_content() const {
  const ComplexType* complex = complex_inside(*this);
  return complex != nullptr ? Handles::like(*this).of(complex->open.wildcard) : Wildcard();
}

std::vector<Attribute> Type::attributes() const {
  const ComplexType* complex = complex_inside(*this);
  return complex != nullptr ? handles_of<Attribute>(Handles::like(*this), complex->attributes.uses)
                            : std::vector<Attribute>();
}

Attribute Type::attribute(ExpandedName name) const {
  const std::vector<Attribute> all = attributes();
  const auto found = std::ranges::find(all, name, &Attribute::name);
  return found != all.end() ? *found : Attribute();
}

Wildcard Type::attribute_wildcard() const {
  const ComplexType* complex = complex_inside(*this);
  return complex != nullptr ? Handles::like(*this).of_attributes(complex->attributes.wildcard)
                            : Wildcard();
}

Type Type::value_type() const {
  return Handles::like(*this).of(value_type_inside(*this));
}

Variety Type::variety() const {
  const SimpleType* simple = value_type_inside(*this);
  return simple == nullptr                              ? Variety::none
         : simple->variety == internal::Variety::atomic ? Variety::atomic
         : simple->variety == internal::Variety::list   ? Variety::list
                                                        : Variety::union_of;
}

Type Type::item_type() const {
  return variety() == Variety::list ? Handles::like(*this).of(value_type_inside(*this)->item)
                                    : Type();
}

std::vector<Type> Type::member_types() const {
  return variety() == Variety::union_of
             ? handles_of<Type>(Handles::like(*this), value_type_inside(*this)->members)
             : std::vector<Type>();
}

std::vector<Facet> Type::facets() const {
  return value_type() ? handles_of<Facet>(Handles::like(*this), value_type_inside(*this)->facets)
                      : std::vector<Facet>();
}

Facet Type::facet(std::string_view name) const {
  const auto kind = internal::facet_named(name);
  return kind && value_type() ? Handles::like(*this).of(value_type_inside(*this)->facet(*kind))
                              : Facet();
}

std::vector<Element> SchemaView::elements() const {
  return sorted_handles<Element>(handles_in(schema_), components_in(schema_).global_elements);
}

std::vector<Attribute> SchemaView::attributes() const {
  return sorted_handles<Attribute>(handles_in(schema_), components_in(schema_).global_attributes);
}

std::vector<Type> SchemaView::types() const {
  return sorted_handles<Type>(handles_in(schema_), components_in(schema_).global_types);
}

Element SchemaView::element(ExpandedName name) const {
  return handles_in(schema_).of(components_in(schema_).find_element(internal_name(name)));
}

Attribute SchemaView::attribute(ExpandedName name) const {
  return handles_in(schema_).of(components_in(schema_).find_attribute(internal_name(name)));
}

Type SchemaView::type(ExpandedName name) const {
  return handles_in(schema_).of(components_in(schema_).find_type(internal_name(name)));
}

}  // namespace xfac::xsd
