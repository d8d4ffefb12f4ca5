#include "analysis/words.hpp"

#include <algorithm>

namespace xfac::internal {

Word word_of(Symbol symbol) {
  return Term::leaf(SymbolSet(symbol));
}

void append(Word& word, Word suffix) {
  if (word.is_leaf() || !word.bounds.once()) {
    word = Term::around(TermKind::sequence, std::move(word));
  }
  if (!suffix.is_leaf() && suffix.bounds.once()) {
    for (Word& part : suffix.children) {
      append(word, std::move(part));
    }
  } else if (!word.children.empty() && same_body(word.children.back(), suffix)) {
    word.children.back().bounds = word.children.back().bounds + suffix.bounds;
  } else {
    word.children.push_back(std::move(suffix));
  }
}

Word power(Word word, const BigInt& count) {
  if (count == 0 || word.is_empty_word()) {
    return {};
  }
  if (word.children.size() == 1 && word.bounds.once()) {
    return power(std::move(word.children.front()), count);
  }
  word.bounds = word.bounds * Bounds::exactly(count);
  return word;
}

BigInt length_of(const Word& word) {
  BigInt length = word.is_leaf() ? 1 : 0;
  for (const Word& part : word.children) {
    length = length + length_of(part);
  }
  return length * word.bounds.min;
}

Words::Words(const Tree& tree, Picker pick)
    : tree_(tree), pick_(std::move(pick)), lightest_(tree.size(), kRoot) {
  std::vector<BigInt> lengths(tree.size());  // Of each node's shortest non-empty word.
  for (NodeId id = tree.size(); id-- > 0;) {
    const Node& node = tree[id];
    BigInt round = node.is_leaf() ? 1 : 0;
    for (const NodeId child : node.children) {
      round = round + (tree[child].nullable ? 0 : lengths[child]);
    }
    if (!node.children.empty() && (node.kind == TermKind::choice || round == 0)) {
      lightest_[id] = std::ranges::min(node.children, {}, [&](NodeId c) { return lengths[c]; });
      round = lengths[lightest_[id]];
    }
    lengths[id] = round * fewest_rounds(id);
  }
}

Word Words::round(NodeId node) const {
  if (tree_[node].is_leaf()) {
    return word_of(symbol(node));
  }
  if (lightest_[node] != kRoot) {
    return occurrence(lightest_[node]);
  }
  Word word;
  for (const NodeId child : tree_[node].children) {
    append(word, shortest(child));
  }
  return word;
}

Word Words::before(NodeId node) const {
  if (node == kRoot) {
    return {};
  }
  const Node& parent = tree_[tree_[node].parent];
  Word word = before(tree_[node].parent);
  if (parent.kind == TermKind::sequence) {
    for (const NodeId sibling : std::span(parent.children).first(tree_[node].index)) {
      append(word, shortest(sibling));
    }
  }
  return word;
}

Word Words::in_round(NodeId node, Word word) const {
  const Node& parent = tree_[tree_[node].parent];
  if (parent.kind == TermKind::choice) {
    return word;
  }
  Word round;
  Word rest;
  for (const NodeId sibling : parent.children) {
    if (sibling != node) {
      append(sibling > node && parent.kind == TermKind::sequence ? rest : round, shortest(sibling));
    }
  }
  append(round, std::move(word));
  append(round, std::move(rest));
  return round;
}

Word Words::lifted(NodeId node, Word word, NodeId top) const {
  for (; node != top; node = tree_[node].parent) {
    const NodeId parent = tree_[node].parent;
    const BigInt earlier = fewest_rounds(parent) - 1;
    Word whole = earlier > 0 ? power(round(parent), earlier) : Word();
    append(whole, in_round(node, std::move(word)));
    word = std::move(whole);
  }
  return word;
}

}  // namespace xfac::internal
