#include "expression/symbol_classes.hpp"

#include <algorithm>
#include <map>

namespace xfac::internal {
namespace {

using Indices = std::vector<std::uint32_t>;

struct SetOrder {
  bool operator()(const SymbolSet* left, const SymbolSet* right) const { return *left < *right; }
};

// Equal sets are common, and some have hundreds of ranges, so each is swept only once.
using DistinctSets = std::map<const SymbolSet*, Indices, SetOrder>;

std::vector<Symbol> interval_starts(const DistinctSets& distinct) {
  std::vector<Symbol> starts{0};
  for (const auto& entry : distinct) {
    for (const SymbolRange range : entry.first->ranges()) {
      starts.push_back(range.first);
      starts.push_back(range.last + 1);
    }
  }
  std::ranges::sort(starts);
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
  return starts;
}

}  // namespace

SymbolClasses::SymbolClasses(std::span<const SymbolSet* const> sets) : holders_(1) {
  DistinctSets distinct;
  for (std::uint32_t index = 0; index < sets.size(); ++index) {
    distinct[sets[index]].push_back(index);
  }
  starts_ = interval_starts(distinct);

  // Each distinct set is named by its first index.
  std::vector<Indices> covering(starts_.size());
  for (const auto& [set, indices] : distinct) {
    for (const SymbolRange range : set->ranges()) {
      auto start = std::ranges::lower_bound(starts_, range.first);
      for (; *start <= range.last; ++start) {
        covering[static_cast<std::size_t>(start - starts_.begin())].push_back(indices.front());
      }
    }
  }

  std::map<Indices, ClassId> known{{{}, 0}};
  for (Indices& cover : covering) {
    const auto [entry, added] = known.try_emplace(std::move(cover), known.size());
    classes_.push_back(entry->second);
    if (added) {
      Indices& holders = holders_.emplace_back();
      for (const std::uint32_t name : entry->first) {
        const Indices& equal = distinct[sets[name]];
        holders.insert(holders.end(), equal.begin(), equal.end());
      }
      std::ranges::sort(holders);
    }
  }
  fill_dense();
}

void SymbolClasses::fill_dense() {
  if (starts_.size() == 1) {
    return;
  }
  // In proportion to the sets, so that a schema's thousands of models stay small.
  const std::size_t most = 256 + 64 * starts_.size();
  dense_first_ = classes_[0] == 0 ? starts_[1] : 0;
  dense_.resize(std::min<std::size_t>(starts_.back() - dense_first_, most));
  std::size_t interval = 0;
  Symbol symbol = dense_first_;
  for (ClassId& entry : dense_) {
    while (starts_[interval + 1] <= symbol) {
      ++interval;
    }
    entry = classes_[interval];
    ++symbol;
  }
}

ClassId SymbolClasses::search(Symbol symbol) const {
  const auto after = std::ranges::upper_bound(starts_, symbol);
  return classes_[static_cast<std::size_t>(after - starts_.begin()) - 1];
}

std::vector<SymbolSet> SymbolClasses::members() const {
  std::vector<std::vector<SymbolRange>> ranges(size());
  for (std::size_t i = 0; i < starts_.size() && starts_[i] <= kLastSymbol; ++i) {
    const Symbol last = i + 1 < starts_.size() ? starts_[i + 1] - 1 : kLastSymbol;
    ranges[classes_[i]].push_back({starts_[i], last});
  }
  return {ranges.begin(), ranges.end()};
}

}  // namespace xfac::internal
