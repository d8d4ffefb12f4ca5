// Inclusion with counts is NP-hard (Kilpeläinen and Tuhkanen 2003, section 4), but real changes are
// easy. So this tries the cheapest first: equal trees, rules on shapes and bounds (cover.cpp),
// extreme words (probe.cpp), and only then the product of the automata (product.cpp).
#include "analysis/inclusion.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "analysis/clash.hpp"
#include "analysis/cover.hpp"
#include "analysis/probe.hpp"
#include "analysis/product.hpp"
#include "base/failure.hpp"
#include "expression/normal_form.hpp"

namespace xfac::internal {
namespace {

Language simplified(const Language& language) {
  return {simplified(language.term), language.open_content};
}

// Where ranks settle clashes, a term accepts less than its shape says. Without the shared
// symbols in its worse leaves, it accepts all that its shape says.
Term without_clashes(Term term, Ranks ranks) {
  if (ranks == Ranks::ignored || !has_shared_symbols(term) ||
      find_clashes(Tree(term), Ranks::ignored).empty()) {
    return term;
  }
  std::map<std::uint8_t, SymbolSet> by_rank;
  for_each_term(term,
                [&](const Term& part) { by_rank[part.rank] = by_rank[part.rank] | part.symbols; });
  for_each_term(term, [&](Term& part) {
    for (auto better = by_rank.begin(); better->first < part.rank; ++better) {
      part.symbols = part.symbols - better->second;
    }
  });
  return simplified(std::move(term));
}

bool proved_by_shape(const Language& narrow, const Language& wide, const Comparison& how) {
  const SymbolSet& open_content = narrow.open_content.symbols;
  if (!wide.open_content.symbols.includes(open_content)) {
    return false;
  }
  if (same_term(narrow.term, wide.term)) {
    return true;
  }
  return !open_content.meets(symbols_of(wide.term)) &&
         covers(without_clashes(wide.term, how.ranks), narrow.term, how.limits.search_steps);
}

std::vector<const Term*> leaves_of(const Language& language) {
  std::vector<const Term*> leaves;
  for_each_term(language.term, [&](const Term& part) {
    if (part.is_leaf()) {
      leaves.push_back(&part);
    }
  });
  if (language.open_content.is_leaf()) {
    leaves.push_back(&language.open_content);
  }
  return leaves;
}

// Every pair of leaves with a common symbol. That is exact if no two wide leaves share one.
LeafPairs overlapping_leaves(const Language& narrow, const Language& wide) {
  std::vector<const Term*> leaves = leaves_of(narrow);
  const auto first_wide = static_cast<std::uint32_t>(leaves.size());
  std::ranges::copy(leaves_of(wide), std::back_inserter(leaves));
  std::vector<const SymbolSet*> sets;
  std::ranges::transform(leaves, std::back_inserter(sets),
                         [](auto leaf) { return &leaf->symbols; });
  const SymbolClasses classes(sets);
  LeafPairs result;
  std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
  for (ClassId id = 1; id < classes.size(); ++id) {
    const auto holders = classes.holders(id);
    const auto split = std::ranges::lower_bound(holders, first_wide);
    result.exact = result.exact && (split == holders.begin() || holders.end() - split <= 1);
    for (const std::uint32_t ours : std::span(holders.begin(), split)) {
      for (const std::uint32_t theirs : std::span(split, holders.end())) {
        if (seen.emplace(ours, theirs).second) {
          result.pairs.push_back(
              {leaves[ours]->source_id, leaves[theirs]->source_id, *sets[ours] & *sets[theirs]});
        }
      }
    }
  }
  return result;
}

}  // namespace

Inclusion check_inclusion(const Language& narrow, const Language& wide, const Comparison& how) {
  const Language inner = simplified(narrow);
  const Language outer = simplified(wide);
  if (proved_by_shape(inner, outer, how)) {
    return {Inclusion::Answer::yes};
  }
  try {
    std::vector<Word> witnesses = probe(inner, outer, how);
    return witnesses.empty() ? search_inclusion(inner, outer, how)
                             : Inclusion{Inclusion::Answer::no, std::move(witnesses)};
  } catch (const Failure&) {
    return {Inclusion::Answer::undecided};  // Too many counter vectors.
  }
}

bool proved_equal(const Term& left, const Term& right, const Comparison& how) {
  return check_inclusion({left}, {right}, how).answer == Inclusion::Answer::yes &&
         check_inclusion({right}, {left}, how).answer == Inclusion::Answer::yes;
}

LeafPairs pair_leaves(const Language& narrow, const Language& wide, const Comparison& how) {
  const Language inner = simplified(narrow);
  const Language outer = simplified(wide);
  if (same_term(inner.term, outer.term) && same_term(inner.open_content, outer.open_content)) {
    LeafPairs result;
    std::ranges::transform(leaves_of(inner), leaves_of(outer), std::back_inserter(result.pairs),
                           [](const Term* ours, const Term* theirs) {
                             return LeafPair{ours->source_id, theirs->source_id, ours->symbols};
                           });
    return result;
  }
  LeafPairs result = overlapping_leaves(inner, outer);
  if (!result.exact) {
    constexpr std::uint64_t kShareOfBudget = 20;
    Comparison brief = how;
    brief.limits.search_steps /= kShareOfBudget;
    if (auto pairs = search_leaf_pairs(inner, outer, brief)) {
      return {std::move(*pairs), true};
    }
  }
  return result;
}

}  // namespace xfac::internal
