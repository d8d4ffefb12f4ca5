#include "sample/word_chooser.hpp"

#include <algorithm>
#include <utility>

#include "sample/no_sample.hpp"

namespace xfac::internal {

Symbol Random::member_of(const SymbolSet& symbols) {
  const SymbolRange range = symbols.ranges()[below(symbols.ranges().size())];
  return range.first + static_cast<Symbol>(below(std::size_t{range.last} - range.first + 1));
}

std::vector<ChosenSymbol> spelled_out(const Word& word) {
  check_sample_size(length_of(word).clamped());
  std::vector<ChosenSymbol> symbols;
  for_each_symbol(word, [&](Symbol symbol) { symbols.push_back({.symbol = symbol}); });
  return symbols;
}

void WordChooser::aim_at(NodeId leaf, Symbol symbol, bool twice) {
  target_ = leaf;
  target_symbol_ = symbol;
  doubled_ = twice ? leaf : kRoot;
  while (doubled_ != kRoot && !tree_[doubled_].bounds.repeats()) {
    doubled_ = tree_[doubled_].parent;
  }
}

std::vector<ChosenSymbol> WordChooser::choose() {
  add_occurrence(kRoot, target_ != kRoot);
  return std::exchange(word_, {});
}

// Nested counts multiply, so a word that has grown long is finished in the shortest way.
bool WordChooser::is_minimal() const {
  constexpr std::size_t kLongRandomWord = 100;
  constexpr std::size_t kLongFullWord = 2'000;
  return size_ == SampleSize::minimal ||
         word_.size() > (size_ == SampleSize::full ? kLongFullWord : kLongRandomWord);
}

std::int64_t WordChooser::wanted_rounds(const Node& node) {
  const std::int64_t least = node.bounds.min.clamped();
  check_sample_size(least);
  std::int64_t rounds = least;
  if (!is_minimal() && size_ == SampleSize::full) {
    rounds = node.kind == TermKind::choice ? std::ssize(node.children) : 1;
  } else if (!is_minimal() && !random_.one_in(3)) {
    rounds += 1 + static_cast<std::int64_t>(random_.below(extra_rounds_));
  }
  return std::max(least, node.bounds.reaches(rounds) ? rounds : node.bounds.max->clamped());
}

void WordChooser::add_occurrence(NodeId id, bool with_target) {
  if (!with_target && is_minimal()) {
    const std::vector<ChosenSymbol> shortest = spelled_out(words_.shortest(id));
    word_.insert(word_.end(), shortest.begin(), shortest.end());
    return;
  }
  const std::int64_t with_targets = !with_target ? 0 : id == doubled_ && id != kRoot ? 2 : 1;
  const std::int64_t rounds = std::max(wanted_rounds(tree_[id]), with_targets);
  for (std::int64_t round = 0; round < rounds; ++round) {
    add_round(id, static_cast<std::size_t>(round), rounds - round <= with_targets);
    check_sample_size(std::ssize(word_));
  }
}

void WordChooser::add_round(NodeId id, std::size_t round, bool with_target) {
  const Node& node = tree_[id];
  if (node.is_leaf()) {
    word_.push_back(
        {.symbol = with_target ? target_symbol_ : words_.symbol(id), .is_target = with_target});
    return;
  }
  if (node.kind == TermKind::choice) {
    const std::size_t branches = node.children.size();
    const bool in_turn = size_ == SampleSize::full && node.bounds.repeats();
    add_occurrence(with_target
                       ? tree_.child_towards(id, target_)
                       : node.children[in_turn ? round % branches : random_.below(branches)],
                   with_target);
    return;
  }
  std::vector<NodeId> children = node.children;
  if (node.kind != TermKind::sequence && size_ == SampleSize::random) {
    for (std::size_t left = children.size(); left > 1; --left) {
      std::swap(children[left - 1], children[random_.below(left)]);
    }
  }
  for (const NodeId child : children) {
    add_occurrence(child, with_target && tree_.within(child, target_));
  }
}

}  // namespace xfac::internal
