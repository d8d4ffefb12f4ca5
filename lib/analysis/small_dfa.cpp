// The textbook way: Glushkov's positions, the subset construction, and Moore's minimization.
#include "analysis/small_dfa.hpp"

#include <algorithm>
#include <set>

#include "expression/normal_form.hpp"

namespace xfac::internal {
namespace {

constexpr std::size_t kMostUnrolledPositions = 600;
constexpr std::size_t kMostSubsets = 400;

using PositionSet = std::set<std::size_t>;

// A position for each copy of a leaf. Position 0 is the start.
class UnrolledPositions {
 public:
  std::vector<Symbol> symbols{0};
  std::vector<PositionSet> follow{{}};

  bool is_too_large() const { return symbols.size() > kMostUnrolledPositions; }

  // Lets `term` follow each of `from`, and gives the positions at which it can end.
  PositionSet append(const Term& term, PositionSet from) {
    std::int64_t rounds = 0;
    for (; rounds < term.bounds.min.clamped() && !is_too_large(); ++rounds) {
      from = append_round(term, from);
    }
    if (!term.bounds.max) {
      return append_loop(term, std::move(from));
    }
    PositionSet ends = from;
    for (; rounds < term.bounds.max->clamped() && !is_too_large(); ++rounds) {
      from = append_round(term, from);
      ends.insert(from.begin(), from.end());
    }
    return ends;
  }

 private:
  std::size_t add_position(Symbol symbol) {
    symbols.push_back(symbol);
    follow.emplace_back();
    return symbols.size() - 1;
  }

  PositionSet append_round(const Term& term, const PositionSet& from) {
    if (term.is_leaf()) {
      const std::size_t position = add_position(term.symbols.front());
      for (const std::size_t before : from) {
        follow[before].insert(position);
      }
      return {position};
    }
    PositionSet ends = term.kind == TermKind::sequence ? from : PositionSet();
    for (const Term& child : term.children) {
      if (term.kind == TermKind::sequence) {
        ends = append(child, std::move(ends));
      } else {
        ends.merge(append(child, from));
      }
    }
    return ends;
  }

  // A position that nothing leads to collects those with which a round can begin.
  PositionSet append_loop(const Term& term, PositionSet ends) {
    const std::size_t entry = add_position(0);
    ends.merge(append_round(term, {entry}));
    ends.erase(entry);
    for (const std::size_t end : ends) {
      follow[end].insert(follow[entry].begin(), follow[entry].end());
    }
    return ends;
  }
};

std::optional<SmallDfa> subsets_of(const UnrolledPositions& positions, const PositionSet& ends) {
  std::vector<PositionSet> subsets{{0}};
  std::map<PositionSet, std::size_t> numbers{{{0}, 0}};
  SmallDfa dfa;
  while (dfa.size() < subsets.size() && subsets.size() <= kMostSubsets) {
    SmallDfaState state;
    std::map<Symbol, PositionSet> targets;
    for (const std::size_t position : subsets[dfa.size()]) {
      state.is_final = state.is_final || ends.contains(position);
      for (const std::size_t next : positions.follow[position]) {
        targets[positions.symbols[next]].insert(next);
      }
    }
    for (const auto& [symbol, target] : targets) {
      const auto [entry, added] = numbers.emplace(target, subsets.size());
      if (added) {
        subsets.push_back(target);
      }
      state.next[symbol] = entry->second;
    }
    dfa.push_back(std::move(state));
  }
  return dfa.size() == subsets.size() ? std::optional(std::move(dfa)) : std::nullopt;
}

// Tarjan's algorithm, which finds the last orbit first.
class OrbitFinder {
 public:
  explicit OrbitFinder(const SmallDfa& dfa) : dfa_(dfa), lowest_(dfa.size(), kUnseen) {}

  std::vector<std::vector<std::size_t>> orbits;

  void visit(std::size_t state) {
    if (lowest_[state] != kUnseen) {
      return;
    }
    const std::size_t height = open_.size();
    open_.push_back(state);
    lowest_[state] = height;
    for (const auto& [symbol, target] : dfa_[state].next) {
      visit(target);
      lowest_[state] = std::min(lowest_[state], lowest_[target]);
    }
    if (lowest_[state] == height) {
      orbits.emplace_back(open_.begin() + static_cast<std::ptrdiff_t>(height), open_.end());
      open_.resize(height);
      for (const std::size_t member : orbits.back()) {
        lowest_[member] = kClosed;
      }
    }
  }

 private:
  static constexpr std::size_t kUnseen = SIZE_MAX;
  static constexpr std::size_t kClosed = SIZE_MAX - 1;

  const SmallDfa& dfa_;
  std::vector<std::size_t> lowest_;  // The lowest place in `open_` that a state is known to reach.
  std::vector<std::size_t> open_;
};

}  // namespace

std::optional<SmallDfa> minimal_dfa(const Term& term) {
  bool is_regular = true;
  for_each_term(term, [&](const Term& part) {
    is_regular = is_regular && (part.is_leaf() || part.kind == TermKind::sequence ||
                                part.kind == TermKind::choice);
  });
  if (!is_regular) {
    return std::nullopt;
  }
  UnrolledPositions positions;
  const PositionSet ends = positions.append(simplified(term), {0});
  const auto dfa =
      positions.is_too_large() || ends.empty() ? std::nullopt : subsets_of(positions, ends);
  return dfa ? std::optional(minimized(*dfa)) : std::nullopt;
}

SmallDfa starting_with(const SmallDfa& dfa, const SmallDfaState& start) {
  std::map<std::size_t, std::size_t> numbers;
  if (const auto same = std::ranges::find(dfa, start); same != dfa.end()) {
    numbers[static_cast<std::size_t>(same - dfa.begin())] = 0;
  }
  SmallDfa result{start};
  for (std::size_t i = 0; i < result.size(); ++i) {
    std::map<Symbol, std::size_t> next = std::move(result[i].next);
    for (auto& [symbol, target] : next) {
      const auto [entry, added] = numbers.emplace(target, result.size());
      if (added) {
        result.push_back(dfa[target]);
      }
      target = entry->second;
    }
    result[i].next = std::move(next);
  }
  return result;
}

SmallDfa minimized(const SmallDfa& dfa) {
  std::vector<std::size_t> classes(dfa.size());
  for (std::size_t count = 1;;) {
    std::map<SmallDfaState, std::size_t> numbers;
    SmallDfa quotient;
    std::vector<std::size_t> finer;
    for (SmallDfaState state : dfa) {
      for (auto& [symbol, target] : state.next) {
        target = classes[target];
      }
      const auto [entry, added] = numbers.emplace(state, quotient.size());
      if (added) {
        quotient.push_back(std::move(state));
      }
      finer.push_back(entry->second);
    }
    // Classes are numbered by their first state, so the same partition has the same numbers.
    if (quotient.size() == count) {
      return starting_with(quotient, quotient.front());
    }
    count = quotient.size();
    classes = std::move(finer);
  }
}

std::vector<std::vector<std::size_t>> orbits_of(const SmallDfa& dfa) {
  OrbitFinder finder(dfa);
  for (std::size_t state = 0; state < dfa.size(); ++state) {
    finder.visit(state);
  }
  std::ranges::reverse(finder.orbits);
  return std::move(finder.orbits);
}

}  // namespace xfac::internal
