// Sets of positions in a subject, a bit each.
#pragma once

#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <optional>

#include "base/failure.hpp"

namespace xfac::internal {

/// Bit `i` is the place before symbol `i`; the last bit is the end.
using Positions = boost::dynamic_bitset<std::uint64_t>;

/// Calls `visit` with each member of `set`, in order.
template <typename Visit>
void for_each_position(const Positions& set, const Visit& visit) {
  for (std::size_t at = set.find_first(); at != Positions::npos; at = set.find_next(at)) {
    visit(at);
  }
}

/// The greatest member of `set`.
inline std::optional<std::size_t> last_position(const Positions& set) {
  std::optional<std::size_t> last;
  for_each_position(set, [&](std::size_t at) { last = at; });
  return last;
}

/// Bounds the time and memory that the polynomial engines spend on one subject.
class Effort {
 public:
  /// `limits` must outlive this.
  explicit Effort(const Limits& limits) : limits_(limits) {}

  /// Starts again, for a subject of `length` symbols.
  void reset(std::size_t length) {
    row_words_ = length / 64 + kOverheadInWords;
    words_ = 0;
  }
  /// Counts an operation on a whole set of positions.
  void spend() { spend_words(row_words_); }
  /// Counts an automaton's steps over `symbols` symbols.
  void spend_on_symbols(std::size_t symbols) { spend_words(symbols * kWordsInSymbol); }
  /// Checks that there is room for `rows` sets of positions.
  void hold(std::uint64_t rows) const {
    enforce(limits_, &Limits::value_bytes, rows * row_words_ * sizeof(std::uint64_t));
  }

 private:
  void spend_words(std::uint64_t words) {
    words_ += words;
    enforce(limits_, &Limits::search_steps, words_ / kWordsInStep);
  }

  static constexpr std::uint64_t kOverheadInWords = 8;
  static constexpr std::uint64_t kWordsInSymbol = 4;
  static constexpr std::uint64_t kWordsInStep = 4096;  // About a microsecond, as other steps are.

  const Limits& limits_;
  std::uint64_t row_words_ = 0;
  std::uint64_t words_ = 0;
};

}  // namespace xfac::internal
