// Partition refinement: the ends of all ranges cut the alphabet into intervals, which begin as one
// part. Each set then splits the intervals that it covers off their parts.
#include "expression/symbol_classes.hpp"

#include <algorithm>

namespace xfac::internal {
namespace {

// The indices of the sets that are not empty, with equal sets together.
std::vector<std::uint32_t> in_order_of_value(std::span<const SymbolSet* const> sets) {
  std::vector<std::uint32_t> order;
  order.reserve(sets.size());
  for (std::uint32_t index = 0; index < sets.size(); ++index) {
    if (!sets[index]->empty()) {
      order.push_back(index);
    }
  }
  std::ranges::sort(
      order, [&](std::uint32_t left, std::uint32_t right) { return *sets[left] < *sets[right]; });
  return order;
}

// Equal sets are common, and some have hundreds of ranges, so each is swept only once.
struct DistinctSet {
  const SymbolSet* set;
  std::span<const std::uint32_t> indices;
};

std::vector<DistinctSet> distinct_sets(std::span<const SymbolSet* const> sets,
                                       std::span<const std::uint32_t> order) {
  std::vector<DistinctSet> distinct;
  distinct.reserve(order.size());
  while (!order.empty()) {
    const SymbolSet* const set = sets[order.front()];
    std::size_t equal = 1;
    while (equal < order.size() && *sets[order[equal]] == *set) {
      ++equal;
    }
    distinct.push_back({set, order.first(equal)});
    order = order.subspan(equal);
  }
  return distinct;
}

std::vector<Symbol> interval_starts(std::span<const DistinctSet> distinct) {
  std::vector<Symbol> starts{0};
  starts.reserve(2 * distinct.size() + 1);
  for (const DistinctSet& one : distinct) {
    for (const SymbolRange range : one.set->ranges()) {
      starts.push_back(range.first);
      starts.push_back(range.last + 1);
    }
  }
  std::ranges::stable_sort(starts);  // Merging is quicker here, since long runs are in order.
  starts.erase(std::unique(starts.begin(), starts.end()), starts.end());
  return starts;
}

// Intervals that the sets so far don't tell apart. Part 0 is in no set.
struct AlphabetPart {
  std::uint32_t origin = 0;          // The part that it was split from,
  const DistinctSet* set = nullptr;  // and by which set.
  std::uint32_t last_split = 0;      // The part that was last split from it.
};

// Returns the parts, and sets `part_of` for each interval.
std::vector<AlphabetPart> refine(std::span<const DistinctSet> distinct,
                                 std::span<const Symbol> starts, std::span<std::uint32_t> part_of) {
  std::vector<AlphabetPart> parts(1);
  parts.reserve(distinct.size() + 1);
  for (const DistinctSet& one : distinct) {
    auto start = starts.begin();
    for (const SymbolRange range : one.set->ranges()) {
      for (start = std::lower_bound(start, starts.end(), range.first); *start <= range.last;
           ++start) {
        std::uint32_t& part = part_of[static_cast<std::size_t>(start - starts.begin())];
        if (parts[parts[part].last_split].set != &one) {
          parts[part].last_split = static_cast<std::uint32_t>(parts.size());
          parts.push_back({.origin = part, .set = &one});
        }
        part = parts[part].last_split;
      }
    }
  }
  return parts;
}

}  // namespace

SymbolClasses::SymbolClasses(std::span<const SymbolSet* const> sets) : holders_(1) {
  const std::vector<std::uint32_t> order = in_order_of_value(sets);
  const std::vector<DistinctSet> distinct = distinct_sets(sets, order);
  starts_ = interval_starts(distinct);
  classes_.resize(starts_.size());
  const std::vector<AlphabetPart> parts = refine(distinct, starts_, classes_);

  // The parts that still have an interval are the classes, numbered as they first occur.
  std::vector<ClassId> class_of(parts.size());
  holders_.reserve(distinct.size() + 1);
  for (ClassId& entry : classes_) {
    if (entry != 0 && class_of[entry] == 0) {
      class_of[entry] = static_cast<ClassId>(holders_.size());
      std::vector<std::uint32_t>& holders = holders_.emplace_back();
      for (std::uint32_t part = entry; part != 0; part = parts[part].origin) {
        const auto indices = parts[part].set->indices;
        holders.insert(holders.end(), indices.begin(), indices.end());
      }
      std::ranges::sort(holders);
    }
    entry = class_of[entry];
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
