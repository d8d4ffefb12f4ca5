// The nodes that an expression sees (XQuery and XPath Data Model, section 6), as one array in
// document order. A subtree is a range of it, and an element's string value a range of one buffer.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/name.hpp"
#include "value/atomic.hpp"

namespace xfac::internal::xpath {

/// The kinds of node. An assertion sees no document, comment or processing instruction (XSD 1.1
/// Part 1, section 3.13.4.1), so a test for one of those is a test for `absent`.
enum class NodeKind : std::uint8_t { element, namespace_binding, attribute, text, absent };

/// What atomizing a node gives.
enum class Typing : std::uint8_t {
  untyped,       ///< Its string value, as an `xs:untypedAtomic`.
  values,        ///< The values that it was given, of which there may be none.
  element_only,  ///< The error FOTY0012.
};

/// What validation has found out about a node.
struct Annotation {
  BuiltIn type = BuiltIn::untyped;  ///< The built-in type that is nearest above its own.
  Typing typing = Typing::untyped;  ///< What its typed value is.
  bool nilled = false;              ///< Whether `xsi:nil` is true.
};

/// The annotation of text, and of an attribute that was not validated.
inline constexpr Annotation kUntypedText{BuiltIn::untyped_atomic};

/// A node's place in its tree.
using NodeIndex = std::uint32_t;
/// The parent of the root.
inline constexpr NodeIndex kNoNode = UINT32_MAX;

/// A node. An element's namespaces and attributes come straight after it.
struct Node {
  NodeKind kind = NodeKind::element;  ///< Never `absent`.
  Annotation annotation;              ///< Says how it is atomized.
  NodeIndex parent = kNoNode;         ///< The element that it belongs to.
  NodeIndex end = 0;                  ///< Just past its subtree.
  std::uint32_t ordinal = 0;          ///< Of an element, among its siblings of the same name.
  const Name* name = nullptr;         ///< Null for text. A binding's local name is its prefix.
  std::size_t text_begin = 0;         ///< Of its string value.
  std::size_t text_end = 0;           ///< Of its string value.
  std::uint32_t values_begin = 0;     ///< Of its typed value.
  std::uint32_t values_end = 0;       ///< Of its typed value.

  /// Whether it is an element or text, and so counts among its parent's children.
  bool is_child() const { return kind == NodeKind::element || kind == NodeKind::text; }
};

/// A tree that is built in document order. Clearing it keeps its memory. Names are not owned.
class Tree {
 public:
  /// Removes all nodes.
  void clear();
  /// Adds an element, which must be closed before anything but its attributes is read.
  NodeIndex open(const Name& name, Annotation annotation, NodeIndex parent, std::uint64_t ordinal);
  /// Adds an attribute or a namespace binding to the last element, or makes it the root.
  void add_leaf(NodeKind kind, const Name& name, NodeIndex parent, Annotation annotation,
                std::string_view text, std::span<const Atomic> values);
  /// Adds `piece` to the string values of the open elements.
  void add_text(std::string_view piece) { content_ += piece; }
  /// The same, and makes it a text node; or with `continues`, more of the last one.
  void add_text_node(std::string_view piece, NodeIndex parent, bool continues);
  /// Ends `element`, whose typed value is `values`.
  void close(NodeIndex element, std::span<const Atomic> values);
  /// Removes the last node. Its text stays in the string values of its ancestors.
  void drop_last() { nodes_.pop_back(); }

  /// How many nodes there are.
  NodeIndex size() const { return static_cast<NodeIndex>(nodes_.size()); }
  /// About how much memory is in use.
  std::size_t bytes() const {
    return nodes_.size() * sizeof(Node) + content_.size() + leaf_text_.size() + value_bytes_;
  }
  /// The node at `index`, which holds until another is added.
  const Node& operator[](NodeIndex index) const { return nodes_[index]; }
  /// The string value of `node`.
  std::string_view text_of(const Node& node) const {
    return std::string_view(node.is_child() ? content_ : leaf_text_)
        .substr(node.text_begin, node.text_end - node.text_begin);
  }
  /// The values that `node` was given.
  std::span<const Atomic> values_of(const Node& node) const {
    return std::span(values_).subspan(node.values_begin, node.values_end - node.values_begin);
  }

  /// Whether it is a part of the content of another tree's root, and so follows that root.
  bool is_part = false;
  /// Of such a part: the path to it from that root, if a message may need it.
  std::string path;

 private:
  void give_values(Node& node, std::span<const Atomic> values);

  std::vector<Node> nodes_;
  std::vector<Atomic> values_;
  std::string content_;
  std::string leaf_text_;
  std::size_t value_bytes_ = 0;
};

/// A node with its tree.
struct NodeRef {
  const Tree* tree = nullptr;  ///< Null for no node.
  NodeIndex index = 0;         ///< In that tree.

  /// Gives the members of the node.
  const Node* operator->() const { return &(*tree)[index]; }
  /// Its string value.
  std::string_view text() const { return tree->text_of((*tree)[index]); }
  /// The values that it was given.
  std::span<const Atomic> values() const { return tree->values_of((*tree)[index]); }

  bool operator==(const NodeRef&) const = default;
  /// Document order.
  bool operator<(const NodeRef& other) const {
    return tree == other.tree ? index < other.index : other.tree->is_part;
  }
};

/// "line[3]/@price": the way to `node` from the element that is being judged; "." for that one.
std::string path_to(NodeRef node);
/// Adds a step to such a path. The first element of its name has no index.
void append_step(std::string& path, NodeKind kind, const Name* name, std::uint64_t ordinal);

}  // namespace xfac::internal::xpath
