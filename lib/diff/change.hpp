// A difference between two schemas, with the way to it from a document's root.
//
// "Narrow" is the schema whose documents must stay valid, and "wide" the one that must accept them.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "sample/schema_view.hpp"

namespace xfac::internal {

/// An element of some narrow document, and what governs it on both sides.
struct ElementPair {
  const ElementPair* parent = nullptr;  ///< Null for the root.
  std::uint32_t tag = kNoSource;        ///< The leaf that takes it in the parent's narrow model.
  Symbol symbol = 0;                    ///< Its name.
  const ElementDeclaration* narrow = nullptr;  ///< Its declaration.
  const ElementDeclaration* wide = nullptr;    ///< The other one; null if there is none.
  const Type* narrow_type = nullptr;  ///< Given by `xsi:type` unless it is the declared one.
  const Type* wide_type = nullptr;    ///< The other one.
  /// Set below a wildcard that left it unchecked. All that differs there has that one cause.
  const Wildcard* unchecked_by = nullptr;
  bool certain = true;  ///< Whether the wide declaration is known to be the one that takes it.
};

/// What the visited element must look like to show a change. Everything else is as plain as it can
/// be.
struct Features {
  std::optional<Word> children = {};     ///< Its children.
  std::optional<std::string> text = {};  ///< Its text.
  /// One attribute, with its value if that matters.
  std::optional<std::pair<Name, std::optional<std::string>>> attribute = {};
  Name absent_attribute = {};    ///< One that it must not have.
  std::optional<bool> nil = {};  ///< Its `xsi:nil`.
  /// If the change only shows in IDs and keys: the local names, "" for any, of the attributes and
  /// elements to try with one value throughout.
  std::set<std::string_view> alike = {};
  const IdentityConstraint* violated = nullptr;  ///< A constraint to try to violate.
  std::vector<ElementPair> descent =
      {};  ///< The way from the visited element to one that it selects.
};

/// Something that the narrow schema allows and the wide one refuses, or may refuse.
struct Change {
  const ElementPair* pair = nullptr;           ///< Where.
  bool proved = true;                          ///< Whether it is known to break, given an instance.
  std::string message;                         ///< In plain words.
  const xml::Element* narrow_place = nullptr;  ///< In the narrow schema.
  const xml::Element* wide_place = nullptr;    ///< In the wide one.
  std::pair<const void*, std::string> cause;   ///< The same for all the symptoms of one edit.
  std::string witness = {};                    ///< The children, where they are the matter.
  std::optional<Features> features = {};       ///< How to show it, if that is known.
};

}  // namespace xfac::internal
