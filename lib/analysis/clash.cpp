// Bottom-up, each node has two sets of leaves: `first`, which can begin it, and `after`, which can
// still follow inside it once it may end. Two different leaves with a common symbol clash where
// such sets meet: among the firsts of a choice or of a nullable prefix, between a prefix's `after`
// and the next child's `first`, and between a repeating body's `after` and its `first`.
//
// This is Brüggemann-Klein's test, with the flexible iterations of flexibility.cpp deciding whether
// a count adds its `first` to its `after`. So `a{2} a` passes and `a{1,2} a` doesn't. The sets hold
// only leaves that share a symbol with another, and are indexed by class of symbols.
#include "analysis/clash.hpp"

#include <algorithm>
#include <map>

#include "analysis/flexibility.hpp"

namespace xfac::internal {
namespace {

// A leaf in a set. In an `after` set it can follow an occurrence of `origin`.
struct Entry {
  NodeId leaf = kRoot;
  NodeId origin = kRoot;
  bool is_flexible = false;
};

// A class of symbols, and the rank within which leaves compete for it.
using RankedClass = std::pair<ClassId, std::uint8_t>;
// Of two different leaves, one differs from any third, so two for each class are enough.
using LeafSet = std::map<RankedClass, std::vector<Entry>>;

struct Sets {
  LeafSet first;
  LeafSet after;
};

void insert(LeafSet& set, RankedClass key, Entry entry) {
  std::vector<Entry>& entries = set[key];
  const auto known = std::ranges::find(entries, entry.leaf, &Entry::leaf);
  if (known == entries.end() && entries.size() < 2) {
    entries.push_back(entry);
  } else if (known != entries.end() && known->is_flexible) {
    *known = entry;
  }
}

void unite(LeafSet& set, const LeafSet& more) {
  for (const auto& [key, entries] : more) {
    for (const Entry entry : entries) {
      insert(set, key, entry);
    }
  }
}

void add_following(LeafSet& after, const LeafSet& first, NodeId origin, bool is_flexible = false) {
  for (const auto& [key, entries] : first) {
    for (const Entry entry : entries) {
      insert(after, key, {entry.leaf, origin, is_flexible});
    }
  }
}

class ClashFinder {
 public:
  ClashFinder(const Tree& tree, Ranks ranks, const Picker& pick)
      : tree_(tree),
        ranks_(ranks),
        pick_(pick),
        classes_(tree.classes()),
        flexibility_(tree),
        words_(tree, pick),
        shared_classes_(tree.size()),
        reported_(tree.size()) {
    for (ClassId id = 1; id < classes_.size(); ++id) {
      if (classes_.holders(id).size() > 1) {
        for (const NodeId leaf : classes_.holders(id)) {
          shared_classes_[leaf].push_back(id);
        }
      }
    }
  }

  std::vector<Clash> find() && {
    visit(kRoot);
    return std::move(clashes_);
  }

 private:
  Sets visit(NodeId id) {
    const Node& node = tree_[id];
    Sets sets = node.is_leaf()                    ? visit_leaf(id)
                : node.kind == TermKind::sequence ? visit_sequence(id)
                                                  : visit_alternatives(id);
    if (node.bounds.repeats()) {
      compare(sets.after, sets.first, id, true);
      const bool is_flexible = flexibility_.is_flexible(id);
      if (is_flexible || node.bounds.max != node.bounds.min) {
        add_following(sets.after, sets.first, id, is_flexible);
      }
    }
    return sets;
  }

  Sets visit_leaf(NodeId id) const {
    Sets sets;
    for (const ClassId shared : shared_classes_[id]) {
      insert(sets.first, {shared, ranks_ == Ranks::decide ? tree_[id].rank : 0}, {id});
    }
    return sets;
  }

  Sets visit_sequence(NodeId id) {
    Sets sets;
    bool at_start = true;
    NodeId previous = kRoot;
    for (const NodeId child : tree_[id].children) {
      Sets own = visit(child);
      if (at_start) {
        compare(sets.first, own.first, id);
        unite(sets.first, own.first);
      }
      compare(sets.after, own.first, id);
      if (!tree_[child].nullable) {
        at_start = false;
        sets.after = std::move(own.after);
      } else {
        if (previous != kRoot) {
          add_following(sets.after, own.first, previous);
        }
        unite(sets.after, own.after);
      }
      previous = child;
    }
    return sets;
  }

  // A choice, or members in any order.
  Sets visit_alternatives(NodeId id) {
    const std::vector<NodeId>& children = tree_[id].children;
    const bool all_occur = tree_[id].kind != TermKind::choice && children.size() > 1;
    Sets sets;
    LeafSet skipped;
    for (const NodeId child : children) {
      const Sets own = visit(child);
      compare(sets.first, own.first, id);
      if (all_occur) {
        compare(sets.after, own.first, id);
        compare(own.after, sets.first, id);
      }
      if (all_occur && tree_[child].nullable) {
        add_following(skipped, own.first, children[child == children[0] ? 1 : 0]);
      }
      unite(sets.first, own.first);
      unite(sets.after, own.after);
    }
    unite(sets.after, skipped);
    return sets;
  }

  void compare(const LeafSet& earlier, const LeafSet& next, NodeId at, bool new_round = false) {
    for (const auto& entry : earlier.size() < next.size() ? earlier : next) {
      const auto ours = earlier.find(entry.first);
      const auto theirs = next.find(entry.first);
      if (ours == earlier.end() || theirs == next.end()) {
        continue;
      }
      for (const Entry one : ours->second) {
        for (const Entry other : theirs->second) {
          if (one.leaf != other.leaf && !(reported_[one.leaf] && reported_[other.leaf])) {
            report(one, other.leaf, at, new_round);
          }
        }
      }
    }
  }

  void report(Entry one, NodeId other, NodeId at, bool new_round) {
    reported_[one.leaf] = true;
    reported_[other] = true;
    const bool has_witness = clashes_.size() < kMostWitnesses;
    clashes_.push_back({.first = std::min(one.leaf, other),
                        .second = std::max(one.leaf, other),
                        .prefix = has_witness ? prefix(one, at, new_round) : Word(),
                        .symbol = pick_(tree_[one.leaf].symbols & tree_[other].symbols),
                        .flexible_count = one.is_flexible ? one.origin : kRoot,
                        .has_witness = has_witness});
  }

  // A word after which both `entry` and the other leaf at the node `at` can come.
  Word prefix(Entry entry, NodeId at, bool new_round) const {
    if (entry.origin == kRoot) {
      return words_.before(at);
    }
    auto [top, word] = entry.is_flexible
                           ? flexibility_.witness(entry.origin, at, words_)
                           : Flexibility::Witness{entry.origin, words_.occurrence(entry.origin)};
    if (top > at) {
      const NodeId child = tree_.child_towards(at, top);
      word = words_.lifted(top, std::move(word), child);
      word = new_round ? words_.in_round(child, std::move(word)) : std::move(word);
      top = new_round ? at : child;
    }
    Word whole = words_.before(top);
    append(whole, std::move(word));
    return whole;
  }

  const Tree& tree_;
  Ranks ranks_;
  const Picker& pick_;
  SymbolClasses classes_;
  Flexibility flexibility_;
  Words words_;
  std::vector<std::vector<ClassId>> shared_classes_;
  std::vector<bool> reported_;
  std::vector<Clash> clashes_;
};

}  // namespace

bool has_shared_symbols(const Term& term) {
  std::vector<SymbolRange> ranges;
  for_each_term(term, [&](const Term& part) {
    ranges.insert(ranges.end(), part.symbols.ranges().begin(), part.symbols.ranges().end());
  });
  std::ranges::sort(ranges);
  const auto overlap = [](SymbolRange left, SymbolRange right) { return left.last >= right.first; };
  return std::ranges::adjacent_find(ranges, overlap) != ranges.end();
}

std::vector<Clash> find_clashes(const Tree& tree, Ranks ranks, const Picker& pick) {
  return ClashFinder(tree, ranks, pick).find();
}

}  // namespace xfac::internal
