// The components of a schema (XSD Part 1, section 3). They point at each other and at their source.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "datatype/simple_type.hpp"
#include "schema/component/wildcard.hpp"
#include "schema/document/composition.hpp"

namespace xfac::internal {

/// A `default` or `fixed` value.
struct ValueConstraint {
  bool fixed = false;                    ///< Which of the two.
  std::string_view text;                 ///< As written.
  const xml::Element* origin = nullptr;  ///< Where; its namespaces hold for QNames.
  std::string key;                       ///< Of its value in the declared type. See `append_key`.
  std::string canonical = {};            ///< In XSD 1.0, its canonical form, if that differs.

  /// The text that an empty element gets.
  std::string_view supplied() const { return canonical.empty() ? text : canonical; }
};

/// An attribute declaration.
struct AttributeDeclaration {
  Name name;                         ///< In no namespace, unless it is global or qualified.
  const SimpleType* type = nullptr;  ///< `xs:anySimpleType` if none is given.
  std::optional<ValueConstraint> value = {};  ///< Only a global one has its own.
  const xml::Element* origin = nullptr;       ///< Where it stands.
  bool inheritable = false;                   ///< What its uses are, unless they say otherwise.
};

/// An attribute as one type or group uses it.
struct AttributeUse {
  const AttributeDeclaration* declaration = nullptr;  ///< Global, or local to this use.
  bool required = false;                              ///< Whether it must be there.
  bool inheritable = false;                  ///< Whether the alternatives of descendants see it.
  std::optional<ValueConstraint> own_value;  ///< As this use gives it.
  const xml::Element* origin = nullptr;      ///< Where it stands.

  /// The value in force, or null.
  const ValueConstraint* value() const {
    return own_value ? &*own_value : declaration->value ? &*declaration->value : nullptr;
  }
};

/// The attributes of a type or an attribute group.
struct AttributeSet {
  std::vector<const AttributeUse*> uses;   ///< With distinct names.
  const Wildcard* wildcard = nullptr;      ///< What else is allowed, if anything.
  const UnreadDocument* unread = nullptr;  ///< Set if a group in it is defined there.

  /// The uses by name.
  NameMap<const AttributeUse*> by_name() const;
};

/// One step of the XPath subset of identity constraints. An absent part matches anything.
struct NameTest {
  std::optional<std::string_view> uri;    ///< Absent for `*`.
  std::optional<std::string_view> local;  ///< Absent for `*` and `prefix:*`.

  /// Whether `name` passes.
  bool matches(Name name) const {
    return (!local || *local == name.local) && (!uri || *uri == name.uri);
  }
  bool operator==(const NameTest&) const = default;
};

/// One branch of a selector or a field.
struct Path {
  bool anywhere = false;              ///< Whether it starts with `.//`.
  std::vector<NameTest> steps;        ///< Of child elements.
  std::optional<NameTest> attribute;  ///< The last step of a field that ends in an attribute.

  bool operator==(const Path&) const = default;
};

/// The branches of a selector or a field.
using XPath = std::vector<Path>;

/// An `xs:unique`, `xs:key` or `xs:keyref`.
struct IdentityConstraint {
  /// Which of the three.
  enum class Category : std::uint8_t { unique, key, keyref };

  Name name;                                       ///< Unique in the whole schema.
  Category category = Category::unique;            ///< Which of the three it is.
  XPath selector;                                  ///< The elements that it is about.
  std::vector<XPath> fields;                       ///< What identifies each.
  const IdentityConstraint* referenced = nullptr;  ///< Of a keyref.
  const xml::Element* origin = nullptr;            ///< Where it stands.
  std::vector<std::string_view> field_texts;       ///< The fields as written, for messages.
};

/// "unique", "key" or "keyref".
std::string_view name_of(IdentityConstraint::Category category);

/// An `xs:alternative`: a type that an element has if its attributes pass a test.
struct TypeAlternative {
  std::shared_ptr<const Assertion> test;  ///< Null for the last, if that always applies.
  const Type* type = nullptr;             ///< The type that it gives.
  const xml::Element* origin = nullptr;   ///< Where it stands.
};

/// An element declaration.
struct ElementDeclaration {
  Name name;                             ///< In no namespace, unless it is global or qualified.
  const Type* type = nullptr;            ///< `xs:anyType` if none is given.
  std::optional<ValueConstraint> value;  ///< What an empty element stands for.
  bool global = false;                   ///< Whether it is a child of `xs:schema`.
  bool nillable = false;                 ///< Whether `xsi:nil` may be used.
  bool abstract = false;                 ///< Whether only its substitutes may occur.
  Methods block = 0;                     ///< What may not stand in for it.
  Methods final = 0;                     ///< How its substitutes' types may not be derived.
  std::vector<const ElementDeclaration*> heads;        ///< Its `substitutionGroup`.
  std::vector<const ElementDeclaration*> substitutes;  ///< All that may stand for it, but itself.
  std::vector<const IdentityConstraint*> constraints;  ///< Those whose scope it is.
  const xml::Element* origin = nullptr;                ///< Where it stands.
  /// Set if a head, or a head's head, is declared there. It may then stand for any global element.
  const UnreadDocument* unread_head = nullptr;
  std::vector<TypeAlternative> alternatives;  ///< The first that applies takes the place of `type`.
};

struct ModelGroup;

/// How a particle comes to be in a content model.
enum class ParticleForm : std::uint8_t {
  written,          ///< It stands there in the schema.
  group_reference,  ///< It names a group that is defined elsewhere.
  extension,        ///< It joins a base type's content and that of an extension.
  implicit,         ///< It is the empty content of a type that has no particle.
};

/// An element, a wildcard or a group, with bounds. Exactly one of the three is set.
struct Particle {
  Bounds bounds = {};                           ///< How often it occurs.
  const ElementDeclaration* element = nullptr;  ///< Set for `xs:element`.
  const Wildcard* wildcard = nullptr;           ///< Set for `xs:any`.
  const ModelGroup* group = nullptr;            ///< Set for the others.
  const xml::Element* origin = nullptr;         ///< The reference, if it is one; may be null.
  ParticleForm form = ParticleForm::written;    ///< How it came to be there.
};

/// `xs:sequence`, `xs:choice` or `xs:all`.
enum class Compositor : std::uint8_t { sequence, choice, all };

/// A model group. A named one is shared by all its references.
struct ModelGroup {
  Compositor compositor = Compositor::sequence;  ///< How its particles combine.
  std::vector<Particle> particles;               ///< Without those that have `maxOccurs="0"`.
  std::uint64_t size = 1;                        ///< How many particles it expands to.
  std::uint64_t depth = 1;                       ///< How deeply they nest.
  const xml::Element* origin = nullptr;          ///< Where it stands; may be null.
  const UnreadDocument* unread = nullptr;        ///< Set if it, or a group in it, is defined there.
};

/// What may stand between a complex type's tags.
enum class Content : std::uint8_t { empty, simple, elements, mixed };

/// Elements that XSD 1.1 allows besides those of the content model.
struct OpenContent {
  const Wildcard* wildcard = nullptr;  ///< Null for none.
  bool interleaved = false;            ///< Whether they may stand anywhere, or only at the end.
};

/// A complex type, with all that it inherits.
struct ComplexType : Type {
  std::size_t number = 0;                  ///< Its index among the schema's complex types.
  bool abstract = false;                   ///< Whether only derived types may be used.
  Methods block = 0;                       ///< How an `xsi:type` may not be derived from it.
  Content content = Content::empty;        ///< Its kind of content.
  const SimpleType* value_type = nullptr;  ///< Of simple content.
  Particle particle;        ///< Always a group; an empty one if there are no children.
  OpenContent open;         ///< Further children.
  AttributeSet attributes;  ///< With the inherited ones.
  Assertions assertions;    ///< What must hold of each element of this type.

  /// Whether it can have child elements.
  bool has_children() const { return content == Content::elements || content == Content::mixed; }
};

/// `type` as a complex type, or null.
inline const ComplexType* as_complex(const Type* type) {
  return type != nullptr && !type->is_simple ? static_cast<const ComplexType*>(type) : nullptr;
}

/// The type of the text of an element of `type`; null unless its content is simple.
inline const SimpleType* value_type_of(const Type& type) {
  return type.is_simple ? as_simple(&type) : as_complex(&type)->value_type;
}

/// A group in an `xs:redefine` that doesn't refer to its original, and so must restrict it.
template <typename Group>
struct RestrictingRedefinition {
  const xml::Element* origin;  ///< Where the redefinition stands.
  const Group* derived;        ///< What it defines.
  const Group* original;       ///< What it replaces.
};

/// The references to what one unread document would define.
struct UnreadReferences {
  const xml::Element* first = nullptr;  ///< Where the first one stands.
  std::string first_target;             ///< What that names: "the type 'Length'".
  std::size_t count = 0;                ///< How many there are.
};

/// Owns every component of one schema.
struct Components {
  XsdVersion version = XsdVersion::v1_0;  ///< The rules that it was built under.
  Composition composition;                ///< What they were built from.

  std::deque<SimpleType> simple_types;          ///< Anonymous ones too.
  std::deque<ComplexType> complex_types;        ///< `xs:anyType` is the first.
  std::deque<ElementDeclaration> elements;      ///< Local ones too.
  std::deque<AttributeDeclaration> attributes;  ///< Local ones too.
  std::deque<AttributeUse> attribute_uses;      ///< Of all types and groups.
  std::deque<AttributeSet> attribute_groups;    ///< The named ones.
  std::deque<ModelGroup> groups;                ///< Anonymous ones too.
  std::deque<Wildcard> wildcards;               ///< Computed ones too.
  std::deque<IdentityConstraint> constraints;   ///< All of them.
  std::deque<Facet> facets;                     ///< Of all simple types.

  NameMap<const Type*> global_types;                       ///< Without the built-in ones.
  NameMap<const ElementDeclaration*> global_elements;      ///< By name.
  NameMap<const AttributeDeclaration*> global_attributes;  ///< By name.
  NameMap<const AttributeSet*> named_attribute_groups;     ///< By name.

  std::vector<std::pair<const Definition*, const ModelGroup*>> named_groups;  ///< In order.
  std::vector<RestrictingRedefinition<ModelGroup>> restricted_groups;         ///< To be checked.
  std::vector<RestrictingRedefinition<AttributeSet>>
      restricted_attribute_groups;         ///< To be checked.
  std::set<const Definition*> referenced;  ///< The definitions that another one names.
  /// Pairs of a document and another, of which the first names a component.
  std::set<std::pair<const SchemaDocument*, const SchemaDocument*>> dependencies;
  std::map<const UnreadDocument*, UnreadReferences> unread_references;  ///< Of those that have any.
  bool has_assertions = false;    ///< Whether any complex type has some.
  bool has_alternatives = false;  ///< Whether any element has some.

  /// `xs:anyType`.
  const ComplexType& any_type() const { return complex_types.front(); }
  /// A global or built-in type, or null.
  const Type* find_type(Name name) const;
  /// A global element, or null.
  const ElementDeclaration* find_element(Name name) const;
  /// A global attribute, or null.
  const AttributeDeclaration* find_attribute(Name name) const;
  /// Whether `wildcard` matches an element called `name`, `##definedSibling` aside.
  bool allows_element(const Wildcard& wildcard, Name name) const {
    return wildcard.allows(name) && !(wildcard.excludes_defined && find_element(name) != nullptr);
  }
  /// Whether `wildcard` matches an attribute called `name`.
  bool allows_attribute(const Wildcard& wildcard, Name name) const {
    return wildcard.allows(name) && !(wildcard.excludes_defined && find_attribute(name) != nullptr);
  }
};

/// Calls `visit` on every element and wildcard particle in `particle`, in order.
template <typename Visit>
void for_each_leaf(const Particle& particle, const Visit& visit) {
  if (particle.group == nullptr) {
    visit(particle);
    return;
  }
  for (const Particle& child : particle.group->particles) {
    for_each_leaf(child, visit);
  }
}

/// The types of the elements in `particle` and of their substitutes, by name.
NameMap<const Type*> element_types(const Particle& particle);
/// How many elements `particle` can match (Effective Total Range).
Bounds total_range(const Particle& particle);
/// Whether `particle` can match none (Particle Emptiable).
inline bool emptiable(const Particle& particle) {
  return total_range(particle).min == 0;
}

/// The schema's own complex types that are known and can have children, each after its base.
std::vector<const ComplexType*> bases_first(const Components& components);

/// The local name of `type`, or for an anonymous one the path of names that leads to it.
std::string component_name(const Type& type);

}  // namespace xfac::internal
