#include "xpath/tree.hpp"

#include <algorithm>

namespace xfac::internal::xpath {

void Tree::clear() {
  nodes_.clear();
  values_.clear();
  content_.clear();
  leaf_text_.clear();
  path.clear();
  value_bytes_ = 0;
}

NodeIndex Tree::open(const Name& name, Annotation annotation, NodeIndex parent,
                     std::uint64_t ordinal) {
  Node& node = nodes_.emplace_back();
  node.annotation = annotation;
  node.parent = parent;
  node.ordinal = static_cast<std::uint32_t>(ordinal);
  node.name = &name;
  node.text_begin = content_.size();
  return size() - 1;
}

void Tree::add_leaf(NodeKind kind, const Name& name, NodeIndex parent, Annotation annotation,
                    std::string_view text, std::span<const Atomic> values) {
  Node& node = nodes_[open(name, annotation, parent, 0)];
  node.kind = kind;
  node.end = size();
  node.text_begin = leaf_text_.size();
  leaf_text_ += text;
  node.text_end = leaf_text_.size();
  give_values(node, values);
}

void Tree::add_text_node(std::string_view piece, NodeIndex parent, bool continues) {
  if (!continues) {
    nodes_.push_back({.kind = NodeKind::text,
                      .annotation = kUntypedText,
                      .parent = parent,
                      .end = size() + 1,
                      .text_begin = content_.size()});
  }
  content_ += piece;
  nodes_.back().text_end = content_.size();
}

void Tree::close(NodeIndex element, std::span<const Atomic> values) {
  Node& node = nodes_[element];
  node.end = size();
  node.text_end = content_.size();
  give_values(node, values);
}

void Tree::give_values(Node& node, std::span<const Atomic> values) {
  node.values_begin = static_cast<std::uint32_t>(values_.size());
  for (const Atomic& value : values) {
    values_.push_back(value);
    value_bytes_ += sizeof(Atomic) + value.text_size();
  }
  node.values_end = static_cast<std::uint32_t>(values_.size());
}

std::string path_to(NodeRef node) {
  std::vector<NodeRef> way;
  for (; node->parent != kNoNode; node.index = node->parent) {
    way.push_back(node);
  }
  std::string path = node.tree->path;
  std::for_each(way.rbegin(), way.rend(),
                [&](NodeRef step) { append_step(path, step->kind, step->name, step->ordinal); });
  return path.empty() ? "." : path;
}

void append_step(std::string& path, NodeKind kind, const Name* name, std::uint64_t ordinal) {
  path += path.empty() ? "" : "/";
  path += kind == NodeKind::attribute           ? "@"
          : kind == NodeKind::namespace_binding ? "namespace::"
                                                : "";
  path += name != nullptr ? name->local : "text()";
  if (ordinal > 1) {
    path.append("[").append(std::to_string(ordinal)).append("]");
  }
}

}  // namespace xfac::internal::xpath
