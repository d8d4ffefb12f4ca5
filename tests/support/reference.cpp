#include "support/reference.hpp"

#include <algorithm>
#include <array>
#include <bit>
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
    const auto& [min, max] = term.bounds;
    return rounds(term, min.clamped(), max ? max->clamped() : INT64_MAX, from, to);
  }

 private:
  // Whether `least` to `most` more rounds can match. An empty round helps only to reach `least`.
  bool rounds(const Term& term, std::int64_t least, std::int64_t most, std::size_t from,
              std::size_t to) const {
    if (from == to && least <= 0) {
      return true;
    }
    if (most <= 1) {
      return most == 1 && round(term, from, to);
    }
    for (std::size_t middle = from + (least <= 0 ? 1 : 0); middle <= to; ++middle) {
      if (round(term, from, middle) && rounds(term, least - 1, most - 1, middle, to)) {
        return true;
      }
    }
    return false;
  }

  // Whether the children that have no bit in `used` can match, in order unless that is free.
  bool remaining_children(const Term& term, std::uint64_t used, std::size_t from,
                          std::size_t to) const {
    const std::size_t count = term.children.size();
    const auto taken = static_cast<std::size_t>(std::popcount(used));
    for (std::size_t i = 0; i < count; ++i) {
      const std::uint64_t bit = std::uint64_t{1} << i;
      const bool may_be_next = term.kind == TermKind::unordered ? (used & bit) == 0 : i == taken;
      for (std::size_t middle = taken + 1 == count ? to : from; may_be_next && middle <= to;
           ++middle) {
        if (matches(term.children[i], from, middle) &&
            remaining_children(term, used | bit, middle, to)) {
          return true;
        }
      }
    }
    return taken == count && from == to;
  }

  // Gives the symbol at `from` to each member in turn. `counts` has what they got so far.
  bool mixes(const std::vector<Term>& members, std::vector<std::int64_t> counts, std::size_t from,
             std::size_t to) const {
    bool complete = from == to;
    for (std::size_t i = 0; i < members.size(); ++i) {
      complete = complete && members[i].bounds.includes(Bounds::exactly(counts[i]));
      if (from < to && members[i].symbols.contains(word_[from])) {
        ++counts[i];
        if (mixes(members, counts, from + 1, to)) {
          return true;
        }
        --counts[i];
      }
    }
    return complete;
  }

  bool round(const Term& term, std::size_t from, std::size_t to) const {
    const auto whole = [&](const Term& child) { return matches(child, from, to); };
    switch (term.kind) {
      case TermKind::symbols:
        return to == from + 1 && term.symbols.contains(word_[from]);
      case TermKind::choice:
        return std::ranges::any_of(term.children, whole);
      case TermKind::interleave:
        return mixes(term.children, std::vector<std::int64_t>(term.children.size()), from, to);
      case TermKind::intersection:
        return std::ranges::all_of(term.children, whole);
      case TermKind::complement:
        return !whole(term.children.front());
      case TermKind::line_start:
      case TermKind::line_end:
        return from == to && from == (term.kind == TermKind::line_start ? 0 : word_.size());
      default:
        return remaining_children(term, 0, from, to);
    }
  }

  const Letters& word_;
};

// Follows every way to match a prefix of one word, each with the contents of its variables.
class NaiveReferenceMatcher {
 public:
  struct Way {
    std::size_t read = 0;
    std::array<Letters, 2> variables = {};

    auto operator<=>(const Way&) const = default;
  };

  explicit NaiveReferenceMatcher(const Letters& word) : word_(word) {}

  std::set<Way> after(const Term& term, std::set<Way> ways) const {
    std::set<Way> complete;
    for (std::int64_t done = 0; !ways.empty() && term.bounds.reaches(done); ++done) {
      if (term.bounds.min <= done) {
        std::erase_if(ways, [&](const Way& way) { return !complete.insert(way).second; });
      }
      std::set<Way> next;
      for (const Way& way : ways) {
        next.merge(after_round(term, way));
      }
      ways = std::move(next);
    }
    return complete;
  }

 private:
  std::set<Way> after_round(const Term& term, Way way) const {
    const auto rest = std::span(word_).subspan(way.read);
    if (term.is_leaf() || term.kind == TermKind::reference) {
      const Letters& stored = way.variables.at(term.variable);
      const bool fits = term.is_leaf() ? !rest.empty() && term.symbols.contains(rest.front())
                                       : std::ranges::mismatch(stored, rest).in1 == stored.end();
      way.read += term.is_leaf() ? 1 : stored.size();
      return fits ? std::set{way} : std::set<Way>();
    }
    std::set<Way> ways = term.kind == TermKind::choice ? std::set<Way>() : std::set{way};
    for (const Term& child : term.children) {
      if (term.kind == TermKind::choice) {
        ways.merge(after(child, {way}));
      } else {
        ways = after(child, ways);
      }
    }
    if (term.kind != TermKind::binding) {
      return ways;
    }
    std::set<Way> bound;
    for (Way end : ways) {
      end.variables.at(term.variable).assign(word_.data() + way.read, word_.data() + end.read);
      bound.insert(end);
    }
    return bound;
  }

  const Letters& word_;
};

Term random_leaf(const Dice& dice, const TermShape& shape) {
  const auto first = static_cast<Symbol>(dice(3));
  return Term::leaf({first, shape.wildcards && dice(5) == 1 ? 2 : first}, random_bounds(dice));
}

Term with_random_variable(Term term, const Dice& dice) {
  term.variable = static_cast<std::uint16_t>(dice(2));
  return term;
}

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
    if (shape.references && dice(3) == 1) {
      return with_random_variable(Term::group(TermKind::reference, {}, random_bounds(dice)), dice);
    }
    return random_leaf(dice, shape);
  }
  std::vector<TermKind> kinds{TermKind::sequence, TermKind::sequence, TermKind::choice};
  kinds.insert(kinds.end(), shape.unordered ? 1 : 0, TermKind::unordered);
  kinds.insert(kinds.end(), shape.extended ? 1 : 0, TermKind::intersection);
  kinds.insert(kinds.end(), shape.extended ? 1 : 0, TermKind::complement);
  kinds.insert(kinds.end(), shape.interleaved ? 1 : 0, TermKind::interleave);
  kinds.insert(kinds.end(), shape.references ? 1 : 0, TermKind::binding);
  Term term = Term::group(one_of(kinds, dice), {});
  term.bounds = random_bounds(dice);
  --shape.depth;
  const std::array sizes{1, 2, 2, 2, 3};
  const bool is_unary = term.kind == TermKind::complement || term.kind == TermKind::binding;
  for (int left = is_unary ? 1 : one_of(sizes, dice); left > 0; --left) {
    term.children.push_back(term.kind == TermKind::interleave ? random_leaf(dice, shape)
                                                              : random_term(dice, shape));
  }
  return term.kind == TermKind::binding ? with_random_variable(term, dice) : term;
}

Term mutated(Term term, const Dice& dice) {
  std::vector<Term*> parts;
  internal::for_each_term(term, [&](Term& part) { parts.push_back(&part); });
  Term& part = *one_of(parts, dice);
  if (dice(4) == 1) {
    // The members of an interleaving have to stay leaves.
    part = random_term(dice, {.depth = internal::uses(term, TermKind::interleave) ? 0 : 1});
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

bool naive_match_with_references(const Term& term, const Letters& word) {
  using Way = NaiveReferenceMatcher::Way;
  return std::ranges::any_of(NaiveReferenceMatcher(word).after(term, {Way()}),
                             [&](const Way& way) { return way.read == word.size(); });
}

bool naive_match(const Term& term, const SymbolSet& open_content, const Letters& word) {
  const Explorer explorer(term);
  Letters taken;
  for (const Symbol symbol : word) {
    taken.push_back(symbol);
    if (!explorer.can_begin_with(taken)) {
      taken.pop_back();
      if (!open_content.contains(symbol)) {
        return false;
      }
    }
  }
  return naive_match(term, taken);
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
        const Determinism here = ambiguity_at(path, symbol);
        worst =
            here == Determinism::strong || worst == Determinism::counter_ambiguous ? worst : here;
      }
      if (seen.insert(next).second) {
        pending.push_back(next);
      }
    }
  }
  return seen.size() < kMostSets ? std::optional(worst) : std::nullopt;
}

}  // namespace xfac::testing
