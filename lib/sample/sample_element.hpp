// A document in the making, and its text.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sample/routes.hpp"

namespace xfac::internal {

/// The value of an attribute, or the text of an element.
struct SampleValue {
  AllowedText allowed = {};   ///< What else it could be.
  std::string text = {};      ///< What it is.
  bool pinned = false;        ///< Whether it was asked for, and so must stay.
  bool is_set_apart = false;  ///< Whether it has been changed so as to differ from another.

  /// Whether it can be given another value.
  bool is_changeable() const { return !pinned && !allowed.fixed(); }
};

/// An attribute of a `SampleElement`.
struct SampleAttribute {
  Name name = {};             ///< Expanded; the writer chooses a prefix.
  SampleValue value = {};     ///< Before it is escaped.
  bool required = false;      ///< Whether its use or the caller demands it.
  bool is_defaulted = false;  ///< Whether it isn't written, so that the schema supplies it.
};

/// An element. It stays at its address while the tree around it changes.
struct SampleElement {
  Step step;                                ///< What governs it.
  Name name;                                ///< A name for its symbol.
  SampleElement* parent = nullptr;          ///< Null for the root, and once it is removed.
  bool nil = false;                         ///< Whether it has `xsi:nil="true"`.
  std::vector<SampleAttribute> attributes;  ///< Without its `xsi:type` and that `xsi:nil`.
  SampleValue content;                      ///< What comes before its children.
  std::vector<std::unique_ptr<SampleElement>> children;  ///< In order.
  bool pinned = false;           ///< Whether it was asked for, and so must stay.
  bool children_pinned = false;  ///< Whether it must have exactly these children.
  Name absent_attribute;         ///< One that it must not get.
};

/// `root` and all the elements in it, in document order.
std::vector<SampleElement*> elements_of(SampleElement& root);

/// The XML of `root`, with its namespaces and unparsed entities declared at the top.
std::string to_xml(const SampleElement& root, SchemaView& view);

}  // namespace xfac::internal
