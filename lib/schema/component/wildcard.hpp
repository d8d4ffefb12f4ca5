// Wildcards, in the form of XSD 1.1, section 3.10, of which those of 1.0 are special cases.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

#include "xml/document.hpp"

namespace xfac::internal {

/// `processContents`, from weakest to strongest.
enum class Processing : std::uint8_t { skip, lax, strict };

/// Whether `one` checks less than `other`.
constexpr bool is_weaker(Processing one, Processing other) {
  return one < other;
}

/// "skip", "lax" or "strict".
std::string_view name_of(Processing processing);

/// An `xs:any` or `xs:anyAttribute`.
struct Wildcard {
  bool negated = true;                         ///< Whether `namespaces` are the ones not allowed.
  std::set<std::string_view> namespaces;       ///< The empty one stands for no namespace.
  std::set<Name> excluded;                     ///< `notQName`.
  bool excludes_defined = false;               ///< `##defined`.
  bool excludes_siblings = false;              ///< `##definedSibling`.
  Processing processing = Processing::strict;  ///< What is done with a match.
  const xml::Element* origin = nullptr;        ///< Null for that of `xs:anyType`.
  std::string_view target_namespace;  ///< Of its document: what `##other` would leave out there.

  /// Whether names in `uri` can match.
  bool allows_namespace(std::string_view uri) const { return namespaces.contains(uri) != negated; }
  /// Whether `name` matches, `##defined` and `##definedSibling` aside.
  bool allows(Name name) const { return allows_namespace(name.uri) && !excluded.contains(name); }
  /// Whether this matches whatever `other` does (Wildcard Subset).
  bool includes(const Wildcard& other) const;
};

/// What either matches. Its processing and origin are those of `left`.
Wildcard unite(const Wildcard& left, const Wildcard& right);
/// What both match. Its processing and origin are those of `left`.
Wildcard intersect(const Wildcard& left, const Wildcard& right);
/// Whether XSD 1.0 has a way to write `wildcard`.
bool expressible_in_1_0(const Wildcard& wildcard);

/// "any element", "any element in namespace 'urn:x'" and so on, for `noun` "element".
std::string describe(const Wildcard& wildcard, std::string_view noun);

}  // namespace xfac::internal
