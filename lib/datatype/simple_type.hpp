// Type definitions, and the simple ones with their facets.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "datatype/facet.hpp"
#include "datatype/shortcut.hpp"
#include "value/built_in_type.hpp"
#include "value/value.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// The ways of deriving and substituting, as bits, for `block` and `final`.
enum Method : std::uint8_t {
  kExtension = 1,
  kRestriction = 2,
  kSubstitution = 4,
  kList = 8,
  kUnion = 16,
};

/// A set of `Method`s.
using Methods = unsigned;

struct Assertion;
struct UnreadDocument;

/// The assertions of a type, after those of its base.
using Assertions = std::vector<std::shared_ptr<const Assertion>>;

/// What simple and complex types have in common.
struct Type {
  bool is_simple = true;                 ///< Which of the two this is.
  Name name;                             ///< Without a local name if anonymous.
  const xml::Element* origin = nullptr;  ///< Null if built in.
  const Type* base = nullptr;            ///< Null for `xs:anyType` and `xs:anySimpleType`.
  Method method = kRestriction;          ///< How it is derived from its base.
  Methods final = 0;                     ///< How no type may be derived from it.
  std::uint64_t depth = 0;               ///< The longest chain of types that it is made from.
  /// A document that was not read, if the type or a part of it is defined there. The other fields
  /// then say nothing about its values.
  const UnreadDocument* unread = nullptr;
};

/// What a simple type's values are made of.
enum class Variety : std::uint8_t { atomic, list, union_of };

/// The pattern that a built-in type adds to its primitive. These are checked by code, for speed.
enum class Syntax : std::uint8_t {
  any,
  integer,
  language,
  nmtoken,
  name,
  ncname,
  year_month,
  day_time
};

/// Whether a value names something in its document, which the validator must then look up.
enum class Role : std::uint8_t { none, id, idref, entity, notation };

/// What lets most strings be checked without going through their type's facets.
struct FacetSummary {
  /// Whether every string of `size` bytes has an allowed length. A character has from one to four.
  bool bytes_settle_length(std::size_t size) const {
    return size <= max_length && (size + 3) / 4 >= min_length;
  }

  std::uint64_t min_length = 0;           ///< From `length` or `minLength`.
  std::uint64_t max_length = UINT64_MAX;  ///< From `length` or `maxLength`.
  std::size_t length_facets = 0;          ///< How many of the first facets are those.
  bool has_enumeration = false;           ///< Whether values must be keyed to be checked.
  bool has_pattern = false;               ///< Whether text must be normalized to be checked.
};

/// A simple type, with all that it inherits.
struct SimpleType : Type {
  Variety variety = Variety::atomic;              ///< Says which of the other fields are used.
  Primitive primitive = Primitive::string;        ///< Of an atomic type.
  bool is_special = false;                        ///< `xs:anySimpleType` or `xs:anyAtomicType`.
  WhiteSpace white_space = WhiteSpace::preserve;  ///< Of an atomic type or a list.
  Syntax syntax = Syntax::any;                    ///< Of an atomic type.
  Role role = Role::none;                         ///< Of an atomic type.
  bool has_roles = false;                         ///< Whether it, an item or a member has a role.
  Shortcut shortcut;                              ///< None, until the type is complete.
  const SimpleType* item = nullptr;               ///< Of a list.
  std::vector<const SimpleType*> members;         ///< Of a union.
  std::uint64_t atomic_members = 1;               ///< How many types a value may be tried against.
  std::vector<const Facet*> facets;               ///< By kind; one of each, but for patterns.
  FacetSummary summary;                           ///< Kept in step by `set_facet`.
  BuiltIn built_in = BuiltIn::any_simple;         ///< The built-in type that is nearest above.
  Assertions assertions;                          ///< They are not among `facets`.

  /// The facet of a kind, or null. Of several patterns, the first.
  const Facet* facet(FacetKind kind) const;
  /// Puts `added` in the place of the facet of its kind; a pattern is added to the others.
  void set_facet(const Facet& added);

  /// Whether every string is valid, and means nothing to the rest of its document.
  bool accepts_anything() const {
    return variety == Variety::atomic && primitive == Primitive::string && syntax == Syntax::any &&
           assertions.empty() &&
           (facets.empty() || (facets.size() == 1 && facets[0]->kind == FacetKind::white_space));
  }

  /// Makes this an unchanged restriction of `parent`.
  void inherit(const SimpleType& parent);
  /// Makes this a list of `type`.
  void make_list(const SimpleType& type);
  /// Makes this a union of `types`.
  void make_union(std::vector<const SimpleType*> types);
};

/// `type` as a simple type, or null.
inline const SimpleType* as_simple(const Type* type) {
  return type != nullptr && type->is_simple ? static_cast<const SimpleType*>(type) : nullptr;
}

/// Whether `type` is `xs:error`, which has no values.
inline bool is_error_type(const Type& type) {
  return type.is_simple && as_simple(&type)->built_in == BuiltIn::error;
}

/// The built-in type that `type` is, or is most nearly derived from.
const SimpleType& built_in_ancestor(const SimpleType& type);

/// "xs:int" or "Price"; for an anonymous type, a phrase that says what it is derived from.
std::string describe(const Type& type);

}  // namespace xfac::internal
