// Short words of a tree, written with counts. A witness can be a million symbols long, so words
// are terms: sequences and single symbols with exact bounds.
#pragma once

#include <functional>
#include <vector>

#include "expression/tree.hpp"

namespace xfac::internal {

/// A term that matches exactly one word.
using Word = Term;

/// Chooses the symbol that stands for a set in a word, such as a readable name for a wildcard.
using Picker = std::function<Symbol(const SymbolSet&)>;

/// The `Picker` for symbols that nobody will read.
inline Symbol lowest_symbol(const SymbolSet& symbols) {
  return symbols.front();
}

/// The word of one symbol.
Word word_of(Symbol symbol);
/// Adds `suffix` to the end of `word`, joining equal neighbours into one count.
void append(Word& word, Word suffix);
/// `word`, `count` times over.
Word power(Word word, const BigInt& count);
/// How many symbols `word` has.
BigInt length_of(const Word& word);

/// Calls `visit` with each symbol of `word`, which must be of a length that can be walked.
template <typename Visit>
void for_each_symbol(const Word& word, const Visit& visit) {
  for (std::int64_t left = word.bounds.min.clamped(); left > 0; --left) {
    if (word.is_leaf()) {
      visit(word.symbols.front());
    }
    for (const Word& part : word.children) {
      for_each_symbol(part, visit);
    }
  }
}

/// Builds the words that lead to, through and out of the nodes of one tree.
class Words {
 public:
  /// `tree` must outlive this, and must match something.
  Words(const Tree& tree, Picker pick);

  /// How many rounds a non-empty occurrence of `node` needs.
  BigInt fewest_rounds(NodeId node) const { return std::max<BigInt>(tree_[node].bounds.min, 1); }
  /// The symbol that stands for `leaf`.
  Symbol symbol(NodeId leaf) const { return pick_(tree_[leaf].symbols); }

  /// A shortest non-empty round of `node`.
  Word round(NodeId node) const;
  /// A shortest non-empty word of `node`.
  Word occurrence(NodeId node) const { return power(round(node), fewest_rounds(node)); }
  /// A shortest word of `node`.
  Word shortest(NodeId node) const { return tree_[node].nullable ? Word() : occurrence(node); }
  /// A shortest word after which `node` can begin.
  Word before(NodeId node) const;

  /// A round of the parent of `node` in which `node` matches `word`. The siblings are at their
  /// shortest, and where their order is free they come first.
  Word in_round(NodeId node, Word word) const;
  /// A word of `top` in whose last rounds `node`, at or below it, matches `word`.
  Word lifted(NodeId node, Word word, NodeId top) const;

 private:
  const Tree& tree_;
  Picker pick_;
  std::vector<NodeId> lightest_;  // The child that alone makes the shortest round, or the root.
};

}  // namespace xfac::internal
