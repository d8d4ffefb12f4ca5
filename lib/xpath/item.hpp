// Items, of which every value of an expression is a sequence, and the types that describe them
// (XPath 2.0, sections 2.4 and 2.5).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "xpath/tree.hpp"

namespace xfac::internal::xpath {

/// A node or an atomic value.
struct Item {
  Item() = default;
  /// Implicit: a node is an item.
  Item(NodeRef node) : node(node) {}  // NOLINT(google-explicit-constructor)
  /// Implicit: an atomic value is an item.
  // NOLINTNEXTLINE(google-explicit-constructor, modernize-pass-by-value)
  Item(const Atomic& atom) : atom(atom) {}
  /// The same, in one move.
  Item(Atomic&& atom) : atom(std::move(atom)) {}  // NOLINT(google-explicit-constructor)

  /// Which of the two it is.
  bool is_node() const { return node.tree != nullptr; }
  /// Its string value.
  std::string to_string() const { return is_node() ? std::string(node.text()) : atom.to_string(); }

  NodeRef node;  ///< If it is a node.
  Atomic atom;   ///< If it is not.
};

/// A sequence that someone else owns.
using Items = std::span<const Item>;

/// Replaces each node in `items`, from `start` on, by its typed value. Throws `DynamicError`.
void atomize(std::vector<Item>& items, std::size_t start);
/// What `items` mean as a condition. Throws `DynamicError` if they mean nothing.
bool effective_boolean_value(Items items);
/// For messages: "nothing", "the xs:int 5", "the node a/@b" or "3 items".
std::string describe(Items items);

/// A name test or a kind test. An absent part matches anything.
struct NodeTest {
  std::optional<NodeKind> kind = {};      ///< Absent only for `node()`.
  std::optional<std::string> uri = {};    ///< Empty for no namespace.
  std::optional<std::string> local = {};  ///< The local name.
  std::optional<BuiltIn> type = {};       ///< What its type is derived from.
  bool nillable = true;                   ///< Whether a nilled element passes.

  /// Whether a node of this kind and name passes, if its type does.
  bool admits(NodeKind node_kind, const Name* name) const {
    return kind.value_or(node_kind) == node_kind && (!local || *local == name->local) &&
           (!uri || *uri == name->uri);
  }
  /// Whether `node` passes.
  bool matches(const Node& node) const {
    return admits(node.kind, node.name) && (nillable || !node.annotation.nilled) &&
           (!type || derives_from(node.annotation.type, *type));
  }
  bool operator==(const NodeTest&) const = default;
};

/// How many items a sequence may have.
enum class Occurrence : std::uint8_t { none, one, optional, any, some };

/// Whether `occurrence` allows `count` items.
bool allows(Occurrence occurrence, std::size_t count);

/// What `instance of` and `treat as` ask for. Without `node` or `atomic`, any item will do.
struct SequenceType {
  std::optional<NodeTest> node = {};        ///< Of nodes.
  std::optional<BuiltIn> atomic = {};       ///< Of atomic values.
  Occurrence occurrence = Occurrence::one;  ///< How many.

  /// Whether `items` are an instance of it.
  bool matches(Items items) const;
  bool operator==(const SequenceType&) const = default;
};

}  // namespace xfac::internal::xpath
