#include "support/reference.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <span>

#include "expression/normal_form.hpp"
#include "expression/notation.hpp"

namespace xfac::testing {
namespace {

using internal::Bounds;
using internal::SymbolSet;
using internal::TermKind;

template <typename Items>
auto& one_of(Items& items, const Dice& dice) {
  return items[static_cast<std::size_t>(dice(static_cast<int>(items.size())))];
}

Bounds random_bounds(const Dice& dice) {
  const std::array<Bounds, 16> bounds{{{},
                                       {},
                                       {},
                                       {},
                                       {},
                                       {0, 1},
                                       {0, 1},
                                       Bounds::star(),
                                       {1, std::nullopt},
                                       {2, std::nullopt},
                                       {2, 2},
                                       {2, 2},
                                       {3, 3},
                                       {1, 2},
                                       {0, 2},
                                       {2, 3}}};
  return one_of(bounds, dice);
}

// Matches the parts of one word, straight from the definitions.
class NaiveMatcher {
 public:
  explicit NaiveMatcher(const Letters& word) : word_(word) {}

  bool matches(const Term& term, std::size_t from, std::size_t to) const {
    return rounds(term, 0, from, to);
  }

 private:
  // Whether more rounds after `done` can match. An empty round helps only to reach the minimum.
  bool rounds(const Term& term, std::int64_t done, std::size_t from, std::size_t to) const {
    if (from == to && term.bounds.min <= done) {
      return true;
    }
    for (std::size_t middle = from + (term.bounds.min <= done ? 1 : 0);
         middle <= to && term.bounds.reaches(done + 1); ++middle) {
      if ((term.bounds.reaches(done + 2) || middle == to) && round(term, from, middle) &&
          rounds(term, done + 1, middle, to)) {
        return true;
      }
    }
    return false;
  }

  bool in_order(std::span<const Term* const> parts, std::size_t from, std::size_t to) const {
    for (std::size_t middle = from; middle <= to && !parts.empty(); ++middle) {
      if (matches(*parts.front(), from, middle) && in_order(parts.subspan(1), middle, to)) {
        return true;
      }
    }
    return parts.empty() && from == to;
  }

  bool round(const Term& term, std::size_t from, std::size_t to) const {
    const auto whole = [&](const Term& child) { return matches(child, from, to); };
    switch (term.kind) {
      case TermKind::symbols:
        return to == from + 1 && term.symbols.contains(word_[from]);
      case TermKind::choice:
        return std::ranges::any_of(term.children, whole);
      case TermKind::intersection:
        return std::ranges::all_of(term.children, whole);
      case TermKind::complement:
        return !whole(term.children.front());
      case TermKind::line_start:
      case TermKind::line_end:
        return from == to && from == (term.kind == TermKind::line_start ? 0 : word_.size());
      default:
        break;
    }
    std::vector<const Term*> parts;
    std::ranges::transform(term.children, std::back_inserter(parts),
                           [](const Term& child) { return &child; });
    bool found = in_order(parts, from, to);
    while (!found && term.kind == TermKind::unordered &&
           std::ranges::next_permutation(parts).found) {
      found = in_order(parts, from, to);
    }
    return found;
  }

  const Letters& word_;
};

bool is_needed(const Term& term) {
  return term.bounds.min > 0;
}

}  // namespace

Dice seeded(unsigned seed) {
  return [engine = std::make_shared<std::mt19937>(seed)](int sides) {
    return static_cast<int>((*engine)() % static_cast<unsigned>(sides));
  };
}

Term random_term(const Dice& dice, TermShape shape) {
  if (shape.depth == 0 || dice(3) == 0) {
    if (shape.extended && dice(10) == 1) {
      return Term::group(dice(2) == 0 ? TermKind::line_start : TermKind::line_end, {});
    }
    const auto first = static_cast<Symbol>(dice(3));
    return Term::leaf({first, shape.wildcards && dice(5) == 1 ? 2 : first}, random_bounds(dice));
  }
  std::vector<TermKind> kinds{TermKind::sequence, TermKind::sequence, TermKind::choice};
  kinds.insert(kinds.end(), shape.unordered ? 1 : 0, TermKind::unordered);
  kinds.insert(kinds.end(), shape.extended ? 1 : 0, TermKind::intersection);
  kinds.insert(kinds.end(), shape.extended ? 1 : 0, TermKind::complement);
  Term term = Term::group(one_of(kinds, dice), {});
  term.bounds = random_bounds(dice);
  --shape.depth;
  const std::array sizes{1, 2, 2, 2, 3};
  for (int left = term.kind == TermKind::complement ? 1 : one_of(sizes, dice); left > 0; --left) {
    term.children.push_back(random_term(dice, shape));
  }
  return term;
}

Term mutated(Term term, const Dice& dice) {
  std::vector<Term*> parts;
  internal::for_each_term(term, [&](Term& part) { parts.push_back(&part); });
  Term& part = *one_of(parts, dice);
  if (dice(4) == 1) {
    part = random_term(dice, {1});
  } else {
    part.bounds = random_bounds(dice);
  }
  return term;
}

std::vector<Letters> all_words(Symbol symbols, std::size_t longest) {
  std::vector<Letters> words(1);
  for (std::size_t i = 0; i < words.size() && words[i].size() < longest; ++i) {
    for (Symbol symbol = 0; symbol < symbols; ++symbol) {
      words.push_back(words[i]);
      words.back().push_back(symbol);
    }
  }
  return words;
}

Letters letters_of(const internal::Word& word) {
  Letters letters;
  internal::for_each_symbol(word, [&](Symbol symbol) { letters.push_back(symbol); });
  return letters;
}

Letters letters_of(std::string_view text) {
  Letters letters;
  std::ranges::transform(text, std::back_inserter(letters),
                         [](char c) { return static_cast<Symbol>(c - 'a'); });
  return letters;
}

Term model(std::string_view text) {
  internal::NameAtoms names;
  internal::parse_notation("a b c", names);
  return internal::parse_notation(text, names);
}

std::string spelled(const Term& term) {
  return internal::to_notation(term, [](const Term& leaf) {
    const std::string first(1, static_cast<char>('a' + leaf.symbols.front()));
    return leaf.symbols.single() ? first : first + "-";
  });
}

bool naive_match(const Term& term, const Letters& word) {
  return NaiveMatcher(word).matches(term, 0, word.size());
}

Explorer::Explorer(const Term& term) : term_(internal::normal_form(term)) {}

// Adds the ways to begin the round numbered `round` of `term`.
void Explorer::enter(const Term& term, Path path, std::int64_t round, std::size_t turn,
                     std::vector<Move>& moves) {
  path.push_back({&term, round, {}});
  if (term.is_leaf()) {
    moves.push_back({path, turn});
  }
  for (const Term& child : term.children) {
    path.back().used =
        term.kind == TermKind::unordered ? std::set{&child} : std::set<const Term*>();
    enter(child, path, 1, turn, moves);
    if (term.kind == TermKind::sequence && is_needed(child)) {
      break;
    }
  }
}

// Adds the ways to go on to another child at `level`, and says whether its round may end instead.
bool Explorer::pass_on(const Path& path, std::size_t level, std::vector<Move>& moves) {
  const Term& term = *path[level].term;
  bool may_end = true;
  for (const Term& child : term.children) {
    Path next(path.begin(), path.begin() + static_cast<std::ptrdiff_t>(level) + 1);
    const bool open =
        term.kind == TermKind::unordered
            ? next.back().used.insert(&child).second
            : term.kind == TermKind::sequence && may_end && &child > path[level + 1].term;
    if (open) {
      enter(child, next, 1, level, moves);
      may_end = may_end && !is_needed(child);
    }
  }
  return may_end;
}

std::vector<Explorer::Move> Explorer::moves(const Path& path, Symbol symbol) const {
  std::vector<Move> all;
  if (path.empty()) {
    enter(term_, {}, 1, 0, all);
  }
  for (std::size_t level = path.size(); level-- > 0 && pass_on(path, level, all);) {
    const Bounds& bounds = path[level].term->bounds;
    const std::int64_t round = path[level].round;
    if (bounds.reaches(round + 1)) {
      const std::int64_t next = bounds.max || round < bounds.min ? round + 1 : round;
      enter(*path[level].term, {path.begin(), path.begin() + static_cast<std::ptrdiff_t>(level)},
            next, level, all);
    }
    if (round < bounds.min) {
      break;
    }
  }
  std::erase_if(
      all, [symbol](const Move& move) { return !move.path.back().term->symbols.contains(symbol); });
  return all;
}

Explorer::Paths Explorer::step(const Paths& paths, Symbol symbol) const {
  Paths next;
  for (const Path& path : paths) {
    for (const Move& move : moves(path, symbol)) {
      next.insert(move.path);
    }
  }
  return next;
}

Explorer::Paths Explorer::after(const Letters& word) const {
  Paths paths{{}};
  for (const Symbol symbol : word) {
    paths = step(paths, symbol);
  }
  return paths;
}

bool Explorer::competes(const Letters& prefix, Symbol symbol) const {
  const Paths paths = step(after(prefix), symbol);
  return std::ranges::any_of(
      paths, [&](const Path& path) { return path.back().term != paths.begin()->back().term; });
}

bool Explorer::has_two_ways(const Letters& prefix, Symbol symbol) const {
  return std::ranges::any_of(after(prefix),
                             [&](const Path& path) { return moves(path, symbol).size() > 1; });
}

Determinism Explorer::ambiguity_at(const Path& path, Symbol symbol) const {
  const std::vector<Move> ways = moves(path, symbol);
  if (ways.size() < 2) {
    return Determinism::strong;
  }
  const Move& highest = *std::ranges::min_element(ways, {}, &Move::turn);
  const Move& lowest = *std::ranges::minmax_element(ways, {}, &Move::turn).max;
  const auto counts = [&](const Level& level) {
    // The lowest turn's members matter only if the step passes between them.
    const bool passes = &level != &path[lowest.turn] || lowest.path[lowest.turn].used.size() > 1;
    return level.term->bounds.counts() || (level.term->kind == TermKind::unordered && passes);
  };
  const bool counted = std::ranges::any_of(
      std::span(path).subspan(highest.turn, lowest.turn - highest.turn + 1), counts);
  return counted ? Determinism::counter_ambiguous : Determinism::repetition_ambiguous;
}

std::optional<Determinism> Explorer::classify() const {
  constexpr std::size_t kMostSets = 150;
  Determinism worst = Determinism::strong;
  std::set<Paths> seen{{{}}};
  for (std::vector<Paths> pending{{{}}}; !pending.empty() && seen.size() < kMostSets;) {
    const Paths paths = std::move(pending.back());
    pending.pop_back();
    for (Symbol symbol = 0; symbol < 3; ++symbol) {
      const Paths next = step(paths, symbol);
      if (std::ranges::any_of(next, [&](const Path& path) {
            return path.back().term != next.begin()->back().term;
          })) {
        return Determinism::ambiguous;
      }
      for (const Path& path : paths) {
        worst = std::max(worst, ambiguity_at(path, symbol));
      }
      if (seen.insert(next).second) {
        pending.push_back(next);
      }
    }
  }
  return seen.size() < kMostSets ? std::optional(worst) : std::nullopt;
}

}  // namespace xfac::testing
