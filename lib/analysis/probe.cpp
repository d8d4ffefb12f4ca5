// A real change to a model removes a branch, adds something required or moves a bound. Each shows
// in a word that is as short as possible everywhere but at one node, which takes its fewest rounds,
// its most, or one more than some bound of the other model allows. walk.cpp tests such a word in
// time that doesn't depend on its counts.
//
// Each word costs as much as its group is wide. So in a wide group, a member is passed over if the
// other model has the same one after the same neighbour.
#include "analysis/probe.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "analysis/walk.hpp"

namespace xfac::internal {
namespace {

// Mixes as boost::hash_combine does. A collision only costs a probe.
std::size_t mixed(std::size_t hash, std::uint64_t more) {
  return hash ^
         (std::hash<std::uint64_t>()(more) + 0x9E3779B97F4A7C15 + (hash << 6U) + (hash >> 2U));
}

// For each node, a hash of its subtree, of the sibling before it, and of their parent's kind.
std::vector<std::size_t> neighbourhoods(const Tree& tree) {
  std::vector<std::size_t> subtrees(tree.size());
  std::vector<std::size_t> hashes(tree.size());
  for (NodeId id = tree.size(); id-- > 0;) {
    const Node& node = tree[id];
    const auto kind = static_cast<std::size_t>(node.kind);
    std::size_t hash = mixed(kind, static_cast<std::uint64_t>(node.bounds.min.clamped()));
    hash = mixed(hash, static_cast<std::uint64_t>(node.bounds.max.value_or(0).clamped()));
    for (const SymbolRange range : node.symbols.ranges()) {
      hash = mixed(mixed(hash, range.first), range.last);
    }
    std::size_t before = 0;
    for (const NodeId child : node.children) {
      hash = mixed(hash, subtrees[child]);
      hashes[child] = mixed(mixed(subtrees[child], before), kind);
      before = subtrees[child];
    }
    subtrees[id] = hash;
  }
  return hashes;
}

class Prober {
 public:
  Prober(const Language& narrow, const Language& wide, const Comparison& how)
      : narrow_(narrow.term, how.ranks),
        wide_(wide.term, how.ranks),
        tree_(narrow_.tree()),
        words_(tree_, how.pick),
        pick_(how.pick),
        wide_symbols_(symbols_of(wide.term) | wide.open_content.symbols),
        narrow_runner_(narrow_, narrow.open_content.symbols, how.limits),
        wide_runner_(wide_, wide.open_content.symbols, how.limits) {
    collect_thresholds();
  }

  std::vector<Word> run() {
    if (!tree_.matches_nothing()) {
      test(words_.shortest(kRoot));
    }
    constexpr std::size_t kWideGroup = 64;
    const std::vector<std::size_t> ours = neighbourhoods(tree_);
    std::vector<std::size_t> theirs = neighbourhoods(wide_.tree());
    std::ranges::sort(theirs);
    for (NodeId id = kRoot + 1; id < tree_.size() && !wide_runner_.is_over_budget();) {
      if (tree_[tree_[id].parent].children.size() > kWideGroup &&
          std::ranges::binary_search(theirs, ours[id])) {
        id = tree_[id].end;
      } else {
        vary(id++);
      }
    }
    std::vector<Word> witnesses;
    for (auto& entry : by_cause_) {
      witnesses.push_back(std::move(entry.second));
    }
    std::ranges::stable_sort(witnesses, {}, length_of);
    return witnesses;
  }

 private:
  using Cause = std::tuple<RunFault::Kind, NodeId, Symbol>;

  void collect_thresholds() {
    const Tree& wide = wide_.tree();
    std::vector<BigInt> in_a_row(wide.size(), 1);
    for (NodeId id = kRoot + 1; id < wide.size(); ++id) {
      const Bounds& bounds = wide[id].bounds;
      in_a_row[id] = in_a_row[wide[id].parent] * bounds.max.value_or(1);
      if (bounds.counts() && bounds.max) {
        thresholds_.insert({*bounds.max + 1, in_a_row[id] + 1});
      }
    }
  }

  void vary(NodeId id) {
    const Node& node = tree_[id];
    const BigInt fewest = words_.fewest_rounds(id);
    const SymbolSet unknown = node.symbols - wide_symbols_;
    if (!unknown.empty()) {
      test_through(id, power(word_of(pick_(unknown)), fewest));
    }
    if (node.nullable || tree_[node.parent].kind == TermKind::choice) {
      test_through(id, words_.occurrence(id));
    }
    if (tree_[node.parent].kind == TermKind::sequence && node.index > 0) {
      test_with_previous(id);
    }
    if (node.bounds.max != fewest) {
      vary_rounds(id);
    }
    if (node.bounds.counts()) {
      test_longest(id);
    }
    if (node.kind == TermKind::unordered || node.kind == TermKind::interleave) {
      test_reversed(id);
    }
  }

  void vary_rounds(NodeId id) {
    constexpr int kMostThresholds = 16;
    const Bounds& bounds = tree_[id].bounds;
    const BigInt fewest = words_.fewest_rounds(id);
    // Full rounds are told apart where shortest ones blur, as in `(a{1,9} b?){1,9}`.
    if (!tree_[id].is_leaf() && bounds.max) {
      test_through(id, power(full_round(id), *bounds.max));
    }
    test_through(id, power(words_.round(id), fewest + 1));
    int left = kMostThresholds;
    for (auto count = thresholds_.upper_bound(fewest + 1);
         count != thresholds_.end() && bounds.reaches(*count) && left-- > 0; ++count) {
      test_through(id, power(words_.round(id), *count));
    }
    const BigInt beyond_all =
        thresholds_.empty() ? fewest : std::max(fewest, *thresholds_.rbegin());
    test_through(id, power(words_.round(id), bounds.max.value_or(beyond_all)));
  }

  Word full_round(NodeId id) const {
    if (tree_[id].kind == TermKind::choice) {
      return words_.round(id);
    }
    Word round;
    for (const NodeId child : tree_[id].children) {
      append(round, words_.occurrence(child));
    }
    return round;
  }

  // The node and all its ancestors at their most.
  void test_longest(NodeId id) {
    Word word = words_.round(id);
    for (; id != kRoot; id = tree_[id].parent) {
      const BigInt most = tree_[id].bounds.max.value_or(words_.fewest_rounds(id) + 1);
      word = words_.in_round(id, power(std::move(word), most));
    }
    test(std::move(word));
  }

  // Shows two optional neighbours that have changed places.
  void test_with_previous(NodeId id) {
    const NodeId parent = tree_[id].parent;
    const NodeId previous = tree_[parent].children[tree_[id].index - 1];
    if (!tree_[id].nullable || !tree_[previous].nullable) {
      return;
    }
    Word round;
    for (const NodeId child : tree_[parent].children) {
      append(round,
             child == id || child == previous ? words_.occurrence(child) : words_.shortest(child));
    }
    test_through(parent, power(std::move(round), words_.fewest_rounds(parent)));
  }

  void test_reversed(NodeId id) {
    Word round;
    for (auto member = tree_[id].children.rbegin(); member != tree_[id].children.rend(); ++member) {
      append(round, words_.occurrence(*member));
    }
    test_through(id, power(std::move(round), words_.fewest_rounds(id)));
  }

  void test_through(NodeId id, Word word) { test(words_.lifted(id, std::move(word), kRoot)); }

  void test(Word word) {
    // Where ranks decide, not every word of the term is one of the language.
    if (wide_runner_.run(word) != WordRunner::Outcome::rejected ||
        (narrow_.ranks() == Ranks::decide &&
         narrow_runner_.run(word) != WordRunner::Outcome::accepted)) {
      return;
    }
    const RunFault fault = wide_runner_.fault();
    const bool is_about_symbol =
        fault.kind == RunFault::Kind::unknown || fault.kind == RunFault::Kind::too_late;
    const Cause cause{fault.kind, fault.node,
                      is_about_symbol ? wide_runner_.rejected_symbol().value_or(0) : 0};
    const auto known = by_cause_.find(cause);
    if (known == by_cause_.end() || length_of(word) < length_of(known->second)) {
      by_cause_[cause] = std::move(word);
    }
  }

  Automaton narrow_;
  Automaton wide_;
  const Tree& tree_;
  Words words_;
  const Picker& pick_;
  SymbolSet wide_symbols_;
  WordRunner narrow_runner_;
  WordRunner wide_runner_;
  std::set<BigInt> thresholds_;  // The smallest counts that some bound of the wide term refuses.
  std::map<Cause, Word> by_cause_;
};

}  // namespace

std::vector<Word> probe(const Language& narrow, const Language& wide, const Comparison& how) {
  return Prober(narrow, wide, how).run();
}

}  // namespace xfac::internal
