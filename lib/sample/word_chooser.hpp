// Chooses words of a term: the children of an element, or the characters of a text.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "analysis/words.hpp"
#include "xfac/sample.hpp"

namespace xfac::internal {

/// Random numbers that are the same on every platform, as the standard distributions are not.
class Random {
 public:
  /// Starts the series that belongs to `seed`.
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  /// A number from 0 to `count - 1`.
  std::size_t below(std::size_t count) { return engine_() % count; }
  /// True once in `count` times.
  bool one_in(std::size_t count) { return below(count) == 0; }
  /// A member of `symbols`, which is not empty.
  Symbol member_of(const SymbolSet& symbols);

 private:
  std::mt19937_64 engine_;
};

/// One symbol of a chosen word.
struct ChosenSymbol {
  Symbol symbol = 0;       ///< A child or a character.
  bool is_target = false;  ///< Whether it is one that `WordChooser::aim_at` asked for.
};

/// Walks a tree from the top, and decides on a count at each node and on a branch at each choice.
class WordChooser {
 public:
  /// `tree` must match something. It and `random` must outlive this.
  WordChooser(const Tree& tree, SampleSize size, Random& random, Picker pick)
      : tree_(tree), words_(tree, std::move(pick)), size_(size), random_(random) {}

  /// Makes the word have `symbol` at `leaf`; with `twice`, two times if the counts allow it.
  void aim_at(NodeId leaf, Symbol symbol, bool twice);
  /// Lets a random count be up to `rounds` above its minimum.
  void allow_extra_rounds(std::size_t rounds) { extra_rounds_ = rounds; }
  /// A word of the tree. Throws `NoSample` if even the shortest is too long.
  std::vector<ChosenSymbol> choose();

 private:
  void add_occurrence(NodeId id, bool with_target);
  void add_round(NodeId id, std::size_t round, bool with_target);
  std::int64_t wanted_rounds(const Node& node);
  bool is_minimal() const;

  const Tree& tree_;
  Words words_;
  SampleSize size_;
  Random& random_;
  std::size_t extra_rounds_ = 3;
  NodeId target_ = kRoot;  // The root stands for none, here and below.
  NodeId doubled_ = kRoot;
  Symbol target_symbol_ = 0;
  std::vector<ChosenSymbol> word_;
};

/// The symbols of `word`. Throws `NoSample` if it is too long.
std::vector<ChosenSymbol> spelled_out(const Word& word);

}  // namespace xfac::internal
