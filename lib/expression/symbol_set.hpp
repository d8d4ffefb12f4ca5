// Sets of symbols. A symbol is a character in a pattern, and an element name in a content model.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

namespace xfac::internal {

/// A letter of whatever alphabet an expression is over.
using Symbol = std::uint32_t;

/// The greatest symbol. One more still fits the type.
inline constexpr Symbol kLastSymbol = UINT32_MAX - 1;

/// An inclusive range of symbols.
struct SymbolRange {
  Symbol first;  ///< Included.
  Symbol last;   ///< Included too.

  auto operator<=>(const SymbolRange&) const = default;
};

/// Sorted ranges that neither overlap nor touch.
class SymbolSet {
 public:
  SymbolSet() = default;
  /// One symbol.
  explicit SymbolSet(Symbol symbol) : ranges_{{symbol, symbol}} {}
  /// From `first` to `last`, inclusive.
  SymbolSet(Symbol first, Symbol last) : ranges_{{first, last}} {}
  /// The union of `ranges`, given in any order.
  explicit SymbolSet(std::vector<SymbolRange> ranges);

  /// Whether there is no symbol.
  bool empty() const { return ranges_.empty(); }
  /// Whether there is exactly one symbol.
  bool single() const { return ranges_.size() == 1 && ranges_[0].first == ranges_[0].last; }
  /// The lowest symbol of a set that is not empty.
  Symbol front() const { return ranges_.front().first; }
  /// The ranges, in order.
  std::span<const SymbolRange> ranges() const { return ranges_; }

  /// Whether `symbol` is a member.
  bool contains(Symbol symbol) const;
  /// Whether every member of `other` is one.
  bool includes(const SymbolSet& other) const;
  /// Whether some member of `other` is one.
  bool meets(const SymbolSet& other) const;

  /// Union.
  SymbolSet operator|(const SymbolSet& other) const;
  /// Intersection.
  SymbolSet operator&(const SymbolSet& other) const;
  /// Difference.
  SymbolSet operator-(const SymbolSet& other) const;

  auto operator<=>(const SymbolSet&) const = default;

 private:
  const SymbolRange* reaching(Symbol symbol) const;

  std::vector<SymbolRange> ranges_;
};

}  // namespace xfac::internal
