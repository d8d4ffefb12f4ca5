// Type definitions, and the simple ones with their facets.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "automaton/automaton.hpp"
#include "base/key_table.hpp"
#include "base/lazy.hpp"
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

struct UnreadDocument;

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

/// The constraining facets.
enum class FacetKind : std::uint8_t {
  length,
  min_length,
  max_length,
  min_inclusive,
  min_exclusive,
  max_inclusive,
  max_exclusive,
  total_digits,
  fraction_digits,
  white_space,
  explicit_timezone,
  enumeration,
  pattern,
};

/// How many kinds of facet there are.
inline constexpr std::size_t kFacetKinds = 13;

/// The name of a facet's element.
std::string_view name_of(FacetKind kind);
/// The facet that an element's local name stands for.
std::optional<FacetKind> facet_named(std::string_view name);

/// The facets of one kind in one step of derivation.
struct Facet {
  FacetKind kind = FacetKind::length;     ///< Says which of the other fields are used.
  const xml::Element* origin = nullptr;   ///< Null if built in.
  bool fixed = false;                     ///< Whether derived types must keep it.
  std::string text;                       ///< The value, of the kinds that have one.
  std::uint64_t number = 0;               ///< Of lengths and digits.
  Value bound;                            ///< Of ranges. A view of `text`.
  std::vector<std::string> alternatives;  ///< Of enumerations and patterns, as written.
  KeyTable keys;                          ///< Of enumerations.
  Term term;                              ///< Of patterns: the choice of the alternatives.
  std::size_t pattern_number = 0;         ///< Of patterns: counts through the schema.
  Lazy<Automaton> automaton;              ///< Of patterns.
};

/// What a simple type's values are made of.
enum class Variety : std::uint8_t { atomic, list, union_of };

/// The `whiteSpace` facet, from weakest to strongest.
enum class WhiteSpace : std::uint8_t { preserve, replace, collapse };

/// The patterns of the built-in types, which are checked by hand.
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

/// What a value means to the rest of its document.
enum class Role : std::uint8_t { none, id, idref, entity, notation };

/// What the checker wants to know of a type's facets without going through them.
struct FacetSummary {
  std::uint64_t min_length = 0;           ///< From `length` or `minLength`.
  std::uint64_t max_length = UINT64_MAX;  ///< From `length` or `maxLength`.
  std::size_t lengths = 0;                ///< How many facets those are. They come first.
  bool has_enumeration = false;           ///< Whether there is one.
  bool has_pattern = false;               ///< Whether there is one.
};

/// A simple type, with all that it inherits.
struct SimpleType : Type {
  Variety variety = Variety::atomic;              ///< The variety.
  Primitive primitive = Primitive::string;        ///< Of an atomic type.
  bool is_special = false;                        ///< `xs:anySimpleType` or `xs:anyAtomicType`.
  WhiteSpace white_space = WhiteSpace::preserve;  ///< Of an atomic type.
  Syntax syntax = Syntax::any;                    ///< Of an atomic type.
  Role role = Role::none;                         ///< Of an atomic type.
  bool has_roles = false;                         ///< Whether any part of a value can have one.
  const SimpleType* item = nullptr;               ///< Of a list.
  std::vector<const SimpleType*> members;         ///< Of a union.
  std::uint64_t atomic_members = 1;               ///< How many types a value may be tried against.
  std::vector<const Facet*> facets;               ///< By kind; one of each, but for patterns.
  FacetSummary summary;                           ///< Of those.

  /// The facet of a kind, or null. Of several patterns, the first.
  const Facet* facet(FacetKind kind) const;
  /// Puts `added` in the place of the facet of its kind; a pattern is added to the others.
  void set_facet(const Facet& added);

  /// Whether every string is valid, and means nothing to the rest of its document.
  bool accepts_anything() const {
    return variety == Variety::atomic && primitive == Primitive::string && syntax == Syntax::any &&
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

/// The built-in type that `type` is, or is most nearly derived from.
const SimpleType& built_in_ancestor(const SimpleType& type);

/// "xs:int" or "Price"; for an anonymous type, a phrase that says what it is derived from.
std::string describe(const Type& type);

}  // namespace xfac::internal
