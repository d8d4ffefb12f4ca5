// The question asked at every level is how many rounds of the wide term's body a narrow term
// takes: one if it fits in a round, else the sum over a sequence, the hull over a choice, and the
// product with its own bounds. The narrow term is covered if that range lies within the wide
// bounds. So `a{2,5} b` is 3 to 6 rounds of `(a | b)`, and is covered by `(a | b){1,10}`.
//
// This generalises the rules Recurse, RecurseLax and MapAndSum of XSD 1.0, section 3.9.6.
#include "analysis/cover.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace xfac::internal {
namespace {

using Items = std::span<const Term>;

// How often each member of an unordered group can occur; absent members never do.
using Occurrences = std::map<std::size_t, Bounds>;

class CoverProver {
 public:
  explicit CoverProver(std::uint64_t budget) : budget_(budget) {}

  // Whether `narrow`, with `bounds` for its own, is included in `wide`.
  bool covers(const Term& wide, const Term& narrow, const Bounds& bounds) {
    if (wide.bounds.includes({}) && fits(wide, narrow, bounds)) {
      return true;
    }
    const auto rounds = spread(wide, narrow, bounds);
    return rounds && wide.bounds.includes(*rounds);
  }

 private:
  bool spend(std::uint64_t steps = 1) {
    budget_ -= std::min(budget_, steps);
    return budget_ > 0;
  }

  std::optional<Bounds> rounds(const Term& wide, const Term& narrow) {
    if (!narrow.bounds.once() && narrow.bounds.min > 0 && fits(wide, narrow, narrow.bounds)) {
      return Bounds();
    }
    if (auto range = spread(wide, narrow, narrow.bounds)) {
      return range;
    }
    return narrow.bounds.min == 0 && fits(wide, narrow, narrow.bounds) ? std::optional(Bounds())
                                                                       : std::nullopt;
  }

  // The rounds of `wide` that `narrow` takes if each of its own rounds is counted apart.
  std::optional<Bounds> spread(const Term& wide, const Term& narrow, const Bounds& bounds) {
    if (fits(wide, narrow, {})) {
      return bounds;
    }
    std::optional<Bounds> total;
    for (const Term& child : narrow.children) {
      const auto own = narrow.kind != TermKind::interleave ? rounds(wide, child)
                       : fits(wide, child, {})             ? std::optional(child.bounds)
                                                           : std::nullopt;
      if (!own) {
        return std::nullopt;
      }
      total = !total ? *own : narrow.kind == TermKind::choice ? hull(*total, *own) : *total + *own;
    }
    return total ? std::optional(*total * bounds) : std::nullopt;
  }

  // Whether `narrow`, with `bounds` for its own, is included in one round of `wide`.
  bool fits(const Term& wide, const Term& narrow, const Bounds& bounds) {
    if (!spend()) {
      return false;
    }
    if (wide.is_leaf()) {
      return bounds.once() && narrow.is_leaf() && wide.symbols.includes(narrow.symbols);
    }
    if (bounds.once() && same_body(wide, narrow)) {
      return true;
    }
    if (wide.kind == TermKind::choice) {
      return fits_choice(wide, narrow, bounds);
    }
    if (wide.kind == TermKind::sequence) {
      return fits_sequence(wide, narrow, bounds);
    }
    return fits_members(wide, narrow, bounds);
  }

  bool fits_choice(const Term& wide, const Term& narrow, const Bounds& bounds) {
    // Branches mostly keep their order, so the search starts where the last one ended.
    std::size_t& hint = hints_[&wide];
    for (std::size_t tried = 0; tried < wide.children.size(); ++tried) {
      const std::size_t index = (hint + tried) % wide.children.size();
      if (covers(wide.children[index], narrow, bounds)) {
        hint = index;
        return true;
      }
    }
    std::vector<SymbolRange> alone;
    for (const Term& branch : wide.children) {
      if (branch.bounds.includes({})) {
        alone.insert(alone.end(), branch.symbols.ranges().begin(), branch.symbols.ranges().end());
      }
    }
    return narrow.is_leaf() && bounds.once() && SymbolSet(alone).includes(narrow.symbols);
  }

  bool fits_sequence(const Term& wide, const Term& narrow, const Bounds& bounds) {
    if (narrow.kind == TermKind::sequence && bounds.once()) {
      const auto rest = absorb_round(wide, narrow.children);
      if (rest && rest->empty()) {
        return true;
      }
    }
    const auto required = std::ranges::count_if(wide.children, is_required);
    return std::ranges::any_of(wide.children, [&](const Term& child) {
      return required == (is_required(child) ? 1 : 0) && covers(child, narrow, bounds);
    });
  }

  static bool is_required(const Term& term) { return term.bounds.min > 0; }

  // What remains of `items` after one round of the sequence `wide` has taken all it can.
  std::optional<Items> absorb_round(const Term& wide, Items items) {
    for (const Term& child : wide.children) {
      const auto rest = absorb(child, items);
      if (!rest) {
        return std::nullopt;
      }
      items = *rest;
    }
    return items;
  }

  // What remains of `items` after `wide` has taken all it can.
  std::optional<Items> absorb(const Term& wide, Items items) {
    std::optional<Items> best = is_required(wide) ? std::nullopt : std::optional(items);
    if (!items.empty() && covers(wide, items.front(), items.front().bounds)) {
      best = items.subspan(1);
    }
    Bounds total = Bounds::exactly(0);
    while (!items.empty() && spend() && wide.bounds.reaches(total.min + 1)) {
      const auto taken = take_rounds(wide, items);
      if (!taken) {
        break;
      }
      total = total + *taken;
      if (wide.bounds.includes(total) && (!best || items.size() < best->size())) {
        best = items;
      }
    }
    return best;
  }

  // Removes the first item, or the items of one round, and says how many rounds they make.
  std::optional<Bounds> take_rounds(const Term& wide, Items& items) {
    const auto rest = wide.kind == TermKind::sequence ? absorb_round(wide, items) : std::nullopt;
    if (rest && rest->size() < items.size()) {
      items = *rest;
      return Bounds();
    }
    auto taken = rounds(wide, items.front());
    items = items.subspan(1);
    return taken;
  }

  // Members that are single symbols may stand anywhere, so only their numbers matter.
  bool fits_members(const Term& wide, const Term& narrow, const Bounds& bounds) {
    const bool free_order = std::ranges::all_of(wide.children, [&](const Term& member) {
      return member.is_leaf() && (wide.kind == TermKind::interleave || !member.bounds.repeats());
    });
    const auto counts = free_order ? occurrences(wide.children, narrow, bounds) : std::nullopt;
    for (std::size_t i = 0; counts && i < wide.children.size(); ++i) {
      const auto found = counts->find(i);
      if (!wide.children[i].bounds.includes(found == counts->end() ? Bounds::exactly(0)
                                                                   : found->second)) {
        return false;
      }
    }
    return counts.has_value();
  }

  std::optional<Occurrences> occurrences(Items members, const Term& narrow, const Bounds& bounds) {
    auto total = narrow.is_leaf() ? leaf_occurrences(members, narrow.symbols) : Occurrences();
    for (const Term& child : narrow.children) {
      const auto own = occurrences(members, child, child.bounds);
      if (!own) {
        return std::nullopt;
      }
      combine(*total, *own, narrow.kind == TermKind::choice && &child != narrow.children.data());
    }
    if (total) {
      for (auto& entry : *total) {
        entry.second = entry.second * bounds;
      }
    }
    return total;
  }

  // Each symbol is given to the first member that takes it, from where the last search ended.
  std::optional<Occurrences> leaf_occurrences(Items members, SymbolSet symbols) {
    constexpr std::size_t kMembersInStep = 64;
    std::size_t& hint = hints_[members.data()];
    Occurrences counts;
    std::size_t tried = 0;
    for (const std::size_t start = hint; tried < members.size() && !symbols.empty(); ++tried) {
      const std::size_t i = (start + tried) % members.size();
      if (members[i].symbols.meets(symbols)) {
        const bool sole = counts.empty() && members[i].symbols.includes(symbols);
        counts[i] = sole ? Bounds() : Bounds::optional();
        symbols = symbols - members[i].symbols;
        hint = members[i].symbols.single() ? i : 0;  // A wildcard must not come before the others.
      }
    }
    return spend(tried / kMembersInStep) && symbols.empty() ? std::optional(counts) : std::nullopt;
  }

  static void combine(Occurrences& total, const Occurrences& more, bool alternative) {
    if (alternative) {
      for (auto& [member, count] : total) {
        count.min = more.contains(member) ? count.min : 0;
      }
    }
    for (const auto& [member, count] : more) {
      Bounds& known = total.try_emplace(member, Bounds::exactly(0)).first->second;
      known = alternative ? hull(known, count) : known + count;
    }
  }

  std::uint64_t budget_;
  std::map<const Term*, std::size_t> hints_;
};

}  // namespace

bool covers(const Term& wide, const Term& narrow, std::uint64_t budget) {
  const auto has_no_leaf = [](const Term& term) {
    return !term.is_leaf() && term.children.empty();
  };
  if (has_no_leaf(narrow)) {
    return !narrow.is_empty_word() || nullable(wide);
  }
  return !has_no_leaf(wide) && CoverProver(budget).covers(wide, narrow, narrow.bounds);
}

}  // namespace xfac::internal
