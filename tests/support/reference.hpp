// Slow, plainly correct answers about terms, and terms to ask about.
#pragma once

#include <functional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "analysis/determinism.hpp"

namespace xfac::testing {

using internal::Symbol;
using internal::Term;

/// A word, spelled out.
using Letters = std::vector<Symbol>;

/// Throws a die with the given number of sides, counted from 0.
using Dice = std::function<int(int sides)>;

/// Dice that always fall the same way for one `seed`.
Dice seeded(unsigned seed);

/// What a random term may have.
struct TermShape {
  int depth = 3;             ///< How deep it may be.
  bool unordered = false;    ///< Whether it may have unordered concatenation.
  bool wildcards = false;    ///< Whether a leaf may take several symbols.
  bool extended = false;     ///< Whether it may have intersection, complement and anchors.
  bool interleaved = false;  ///< Whether it may have interleavings of leaves.
  bool references = false;   ///< Whether it may have bindings of two variables, and references.
};

/// A term over the symbols 0, 1 and 2, with small bounds.
Term random_term(const Dice& dice, TermShape shape);
/// `term` with one part's bounds changed, or the part replaced.
Term mutated(Term term, const Dice& dice);

/// All words of up to `longest` symbols below `symbols`.
std::vector<Letters> all_words(Symbol symbols, std::size_t longest);
/// A word with counts, spelled out.
Letters letters_of(const internal::Word& word);
/// The word of `text`, with 0 for `a`.
Letters letters_of(std::string_view text);
/// A model over the names a, b and c, which are the symbols 0, 1 and 2.
Term model(std::string_view text);
/// The reverse of `model`.
std::string spelled(const Term& term);

/// Whether `term` matches `word`, by trying every way to split it. No group in it may have
/// more than 64 children.
bool naive_match(const Term& term, const Letters& word);

/// The same for a term with back-references, whose other operators are sequence and choice.
bool naive_match_with_references(const Term& term, const Letters& word);
/// The same with open content: the term takes each symbol that it can, and the others must be in
/// `open_content`. The term has no interleaving.
bool naive_match(const Term& term, const internal::SymbolSet& open_content, const Letters& word);

/// Explores every configuration of a term, with its counts unrolled.
class Explorer {
 public:
  /// For a term without the extended operators.
  explicit Explorer(const Term& term);

  /// Whether some word of the term begins with `prefix`.
  bool can_begin_with(const Letters& prefix) const { return !after(prefix).empty(); }
  /// Whether two different leaves can take `symbol` after `prefix`.
  bool competes(const Letters& prefix, Symbol symbol) const;
  /// Whether some configuration after `prefix` has two ways to take `symbol`.
  bool has_two_ways(const Letters& prefix, Symbol symbol) const;
  /// The class of the term; nothing if it has too many configurations.
  std::optional<Determinism> classify() const;

 private:
  // One level of the way from the root to the last leaf.
  struct Level {
    const Term* term;
    std::int64_t round;
    std::set<const Term*> used;  // Of an unordered concatenation.

    auto operator<=>(const Level&) const = default;
  };

  using Path = std::vector<Level>;
  using Paths = std::set<Path>;

  // A next path, and the level at which the step to it turns.
  struct Move {
    Path path;
    std::size_t turn;
  };

  static void enter(const Term& term, Path path, std::int64_t round, std::size_t turn,
                    std::vector<Move>& moves);
  static bool pass_on(const Path& path, std::size_t level, std::vector<Move>& moves);
  std::vector<Move> moves(const Path& path, Symbol symbol) const;
  Paths step(const Paths& paths, Symbol symbol) const;
  Paths after(const Letters& word) const;
  Determinism ambiguity_at(const Path& path, Symbol symbol) const;

  Term term_;
};

}  // namespace xfac::testing
