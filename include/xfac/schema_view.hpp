// A read-only view of a schema's components: elements, attributes, types, particles and facets.
//
//   const xfac::xsd::SchemaView view(schema);
//   for (xfac::xsd::Element child : view.element({"urn:shop", "order"}).type().children()) {
//     std::cout << child.name().local << ": " << child.documentation() << '\n';
//   }
//
// Components are reached through handles, which are cheap to copy and may be used from any thread.
// A look-up that finds nothing gives a null handle, and every question to a null handle has an
// empty answer, so a chain of calls needs one test at its end. Handles, and the strings that they
// give as views, last as long as their schema.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "xfac/name.hpp"
#include "xfac/schema.hpp"

namespace xfac {

namespace internal {
struct Handles;
}  // namespace internal

/// The components of a schema, named as in the specification.
namespace xsd {

/// What all handles have. They can be keys of `std::unordered_map`.
template <typename Component>
class Handle {
 public:
  /// Whether it stands for a component.
  explicit operator bool() const { return component_ != nullptr; }
  /// The same address for all handles of one component, and for no other; null if null.
  const void* id() const { return component_; }
  /// Whether both stand for the same component, or are null.
  friend bool operator==(const Component& left, const Component& right) {
    return left.id() == right.id();
  }

 private:
  friend struct internal::Handles;

  const void* component_ = nullptr;
  const internal::CompiledSchema* schema_ = nullptr;
};

class Type;

/// A `default` or `fixed` value.
struct ValueConstraint {
  std::string_view text;  ///< As written.
  bool fixed = false;     ///< Whether no other value is allowed.
};

/// An element declaration.
class XFAC_API Element : public Handle<Element> {
 public:
  /// The name that it has in documents.
  ExpandedName name() const;
  /// The declared type, which `xsi:type` or a type alternative may replace.
  Type type() const;
  /// Whether it is a child of `xs:schema`, and so can be a root.
  bool is_global() const;
  /// Whether `xsi:nil` may be used.
  bool is_nillable() const;
  /// Whether only its substitutes may occur.
  bool is_abstract() const;
  /// What it stands for if it is left empty.
  std::optional<ValueConstraint> value_constraint() const;
  /// All the elements that may stand in its place.
  std::vector<Element> substitutes() const;
  /// The text of its `xs:documentation` elements, without markup, with an empty line between two.
  std::string documentation() const;
  /// Where it is written.
  Location location() const;
};

/// An attribute as a type uses it, or a global attribute declaration.
class XFAC_API Attribute : public Handle<Attribute> {
 public:
  /// The name that it has in documents.
  ExpandedName name() const;
  /// Its simple type.
  Type type() const;
  /// Whether it must be there.
  bool is_required() const;
  /// The value that it has if it is left out.
  std::optional<ValueConstraint> value_constraint() const;
  /// As for an element. A reference without any has that of the declaration.
  std::string documentation() const;
  /// Where it is written.
  Location location() const;

 private:
  friend struct internal::Handles;

  bool is_use_ = false;
};

/// What is done with an element or an attribute that a wildcard matches: `processContents`.
enum class Processing { skip, lax, strict };

/// An `xs:any` or `xs:anyAttribute`.
class XFAC_API Wildcard : public Handle<Wildcard> {
 public:
  /// Whether it matches `name`, leaving `##definedSibling` aside.
  bool allows(ExpandedName name) const;
  /// Whether `namespaces` are those that it refuses, not those that it takes.
  bool is_negated() const;
  /// The namespaces that it lists. The empty one stands for no namespace.
  std::vector<std::string_view> namespaces() const;
  /// How its matches are validated.
  Processing processing() const;

 private:
  friend struct internal::Handles;

  bool is_for_attributes_ = false;
};

/// What a particle holds. Only a null one is `none`.
enum class ParticleKind { none, element, wildcard, sequence, choice, all };

/// A node of a content model: an element, a wildcard or a group, with its bounds.
class XFAC_API Particle : public Handle<Particle> {
 public:
  /// Says which of `element`, `wildcard` and `particles` has an answer.
  ParticleKind kind() const;
  /// `minOccurs`, or 2^63 - 1 if it is larger.
  std::uint64_t min_occurs() const;
  /// `maxOccurs`, likewise; nothing for unbounded.
  std::optional<std::uint64_t> max_occurs() const;
  /// The declaration that it holds or refers to.
  Element element() const;
  /// Its `xs:any`.
  Wildcard wildcard() const;
  /// The members of a group, without those that have `maxOccurs="0"`.
  std::vector<Particle> particles() const;
  /// As for an element. A reference without any has that of its element or group.
  std::string documentation() const;
};

/// The facets of one kind in one restriction.
class XFAC_API Facet : public Handle<Facet> {
 public:
  /// The local name of its element, such as "maxLength".
  std::string_view name() const;
  /// The first of `values`.
  std::string_view value() const;
  /// Its value as text. An enumeration or a pattern may have several, of which one must fit.
  std::vector<std::string_view> values() const;
  /// Whether derived types must keep it.
  bool is_fixed() const;
  /// As for an element, for the value at `index`.
  std::string documentation(std::size_t index = 0) const;
};

/// What may stand between the tags of an element.
enum class Content { empty, simple, elements, mixed };

/// What the values of a simple type are made of. A type without values has `none`.
enum class Variety { none, atomic, list, union_of };

/// How a type is made from its base. A list and a union count as restrictions.
enum class Derivation { none, restriction, extension };

/// A simple or a complex type, with all that it inherits.
class XFAC_API Type : public Handle<Type> {
 public:
  /// It has no local name if it is anonymous.
  ExpandedName name() const;
  /// Whether it is a simple type. See `content` for a complex type that holds only text.
  bool is_simple() const;
  /// Whether an element needs an `xsi:type` that names another.
  bool is_abstract() const;
  /// Whether it, or a part of it, is in a document that was not read, so that the other answers
  /// are incomplete. See `SchemaOptions::allow_unread`.
  bool is_unread() const;
  /// The type that it is derived from; null for `xs:anyType`.
  Type base() const;
  /// How it is derived from that.
  Derivation derivation() const;
  /// The built-in type that it is, or is most nearly derived from.
  Type built_in() const;
  /// The tests of its `xs:assert` or `xs:assertion` elements.
  std::vector<std::string_view> assertions() const;
  /// As for an element.
  std::string documentation() const;
  /// Where it is written; empty if it is built in.
  Location location() const;

  /// That of a simple type is `simple`.
  Content content() const;
  /// The content model, which is a group; null unless the content is `elements` or `mixed`.
  Particle particle() const;
  /// The declarations of the children that the model names and of their substitutes, in the order
  /// of the model. Each name comes once, and abstract elements not at all.
  std::vector<Element> children() const;
  /// Whether the bounds of the model leave room for two children called `name`, counting
  /// substitutes, wildcards and open content. It walks the model, so keep the answer.
  bool may_repeat(ExpandedName name) const;
  /// The wildcard of its open content, in XSD 1.1.
  Wildcard open_content() const;
  /// The attributes that it declares.
  std::vector<Attribute> attributes() const;
  /// The one of them called `name`.
  Attribute attribute(ExpandedName name) const;
  /// What other attributes it allows.
  Wildcard attribute_wildcard() const;

  /// The simple type of its text: itself, or that of its simple content. The questions below are
  /// about that type.
  Type value_type() const;
  /// Says whether `item_type` or `member_types` has an answer.
  Variety variety() const;
  /// The type of the items of a list.
  Type item_type() const;
  /// The members of a union, in the order in which they are tried.
  std::vector<Type> member_types() const;
  /// The facets in force: one of each kind, but a pattern for each restriction that has some. The
  /// patterns and the `whiteSpace` of built-in types are not listed.
  std::vector<Facet> facets() const;
  /// The first of them called `name`.
  Facet facet(std::string_view name) const;
};

/// The global components of a schema, from which all others are reached.
class XFAC_API SchemaView {
 public:
  /// Keeps `schema` alive.
  explicit SchemaView(Schema schema) : schema_(std::move(schema)) {}

  /// The global elements, sorted by namespace and name.
  std::vector<Element> elements() const;
  /// The global attributes, likewise.
  std::vector<Attribute> attributes() const;
  /// The named types, likewise, without the built-in ones.
  std::vector<Type> types() const;
  /// The global element called `name`.
  Element element(ExpandedName name) const;
  /// The global attribute called `name`.
  Attribute attribute(ExpandedName name) const;
  /// The type called `name`, which may be built in.
  Type type(ExpandedName name) const;

 private:
  Schema schema_;
};

/// Hashes a handle by its `id`. It is the `std::hash` of each kind of handle.
struct HandleHash {
  /// The hash of `handle`.
  template <typename Component>
  std::size_t operator()(const Handle<Component>& handle) const {
    return std::hash<const void*>()(handle.id());
  }
};

}  // namespace xsd
}  // namespace xfac

/// \cond
template <>
struct std::hash<xfac::xsd::Element> : xfac::xsd::HandleHash {};
template <>
struct std::hash<xfac::xsd::Attribute> : xfac::xsd::HandleHash {};
template <>
struct std::hash<xfac::xsd::Wildcard> : xfac::xsd::HandleHash {};
template <>
struct std::hash<xfac::xsd::Particle> : xfac::xsd::HandleHash {};
template <>
struct std::hash<xfac::xsd::Facet> : xfac::xsd::HandleHash {};
template <>
struct std::hash<xfac::xsd::Type> : xfac::xsd::HandleHash {};
/// \endcond
