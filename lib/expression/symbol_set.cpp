#include "expression/symbol_set.hpp"

#include <algorithm>

namespace xfac::internal {

SymbolSet::SymbolSet(std::vector<SymbolRange> ranges) {
  if (!std::ranges::is_sorted(ranges)) {
    std::ranges::sort(ranges);
  }
  for (const SymbolRange range : ranges) {
    if (!ranges_.empty() && range.first <= ranges_.back().last + 1) {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    } else {
      ranges_.push_back(range);
    }
  }
}

// The first range that ends at or after `symbol`, or null.
const SymbolRange* SymbolSet::reaching(Symbol symbol) const {
  const auto found = std::ranges::lower_bound(ranges_, symbol, {}, &SymbolRange::last);
  return found == ranges_.end() ? nullptr : &*found;
}

bool SymbolSet::contains(Symbol symbol) const {
  const SymbolRange* range = reaching(symbol);
  return range != nullptr && range->first <= symbol;
}

bool SymbolSet::includes(const SymbolSet& other) const {
  return std::ranges::all_of(other.ranges_, [this](SymbolRange theirs) {
    const SymbolRange* range = reaching(theirs.last);
    return range != nullptr && range->first <= theirs.first;
  });
}

bool SymbolSet::meets(const SymbolSet& other) const {
  return std::ranges::any_of(other.ranges_, [this](SymbolRange theirs) {
    const SymbolRange* range = reaching(theirs.first);
    return range != nullptr && range->first <= theirs.last;
  });
}

SymbolSet SymbolSet::operator|(const SymbolSet& other) const {
  std::vector<SymbolRange> both(ranges_.size() + other.ranges_.size());
  std::ranges::merge(ranges_, other.ranges_, both.begin());
  return SymbolSet(std::move(both));
}

SymbolSet SymbolSet::operator&(const SymbolSet& other) const {
  SymbolSet common;
  auto ours = ranges_.begin();
  auto theirs = other.ranges_.begin();
  while (ours != ranges_.end() && theirs != other.ranges_.end()) {
    const SymbolRange overlap{std::max(ours->first, theirs->first),
                              std::min(ours->last, theirs->last)};
    if (overlap.first <= overlap.last) {
      common.ranges_.push_back(overlap);
    }
    ++(ours->last < theirs->last ? ours : theirs);
  }
  return common;
}

SymbolSet SymbolSet::operator-(const SymbolSet& other) const {
  SymbolSet gaps;
  Symbol next = 0;
  for (const SymbolRange range : other.ranges_) {
    if (next < range.first) {
      gaps.ranges_.push_back({next, range.first - 1});
    }
    next = range.last + 1;
  }
  if (next <= kLastSymbol) {
    gaps.ranges_.push_back({next, kLastSymbol});
  }
  return *this & gaps;
}

}  // namespace xfac::internal
