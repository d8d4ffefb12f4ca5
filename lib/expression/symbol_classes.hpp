// Partitions the alphabet so that tables need a column per class, not per symbol.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "expression/symbol_set.hpp"

namespace xfac::internal {

/// The number of a class of symbols.
using ClassId = std::uint32_t;

/// The coarsest partition that some sets respect: two symbols share a class if they are in the
/// same sets. Class 0 holds the symbols that are in none. `[a-z]` and `[aeiou]` make three: the
/// vowels, the consonants, and the rest.
class SymbolClasses {
 public:
  /// Partitions by `sets`, which need not outlive the call.
  explicit SymbolClasses(std::span<const SymbolSet* const> sets);

  /// How many classes there are, with class 0.
  std::size_t size() const { return holders_.size(); }

  /// The class of `symbol`.
  ClassId of(Symbol symbol) const {
    const Symbol offset = symbol - dense_first_;
    return offset < dense_.size() ? dense_[offset] : search(symbol);
  }

  /// The indices, in the constructor's `sets`, of those that hold the class, in order.
  std::span<const std::uint32_t> holders(ClassId id) const { return holders_[id]; }
  /// The symbols of each class.
  std::vector<SymbolSet> members() const;

 private:
  ClassId search(Symbol symbol) const;
  void fill_dense();

  std::vector<Symbol> starts_;    // Of the intervals between the ends of all ranges.
  std::vector<ClassId> classes_;  // Of those intervals.
  std::vector<std::vector<std::uint32_t>> holders_;
  Symbol dense_first_ = 0;
  std::vector<ClassId> dense_;
};

}  // namespace xfac::internal
