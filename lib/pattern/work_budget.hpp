// The limits on the engines that are polynomial, not linear, in the subject.
#pragma once

#include <cstdint>

#include "base/failure.hpp"

namespace xfac::internal {

/// Holds the work on one subject to `Limits::search_steps`, and its memory to
/// `Limits::value_bytes`. Both are counted in blocks: 64 bits of a set of positions.
class WorkBudget {
 public:
  /// `limits` must outlive this.
  explicit WorkBudget(const Limits& limits) : limits_(limits) {}

  /// Starts again, for a new subject.
  void reset() { spent_ = 0; }
  /// Counts an operation on a set of positions that takes `blocks`.
  void spend_on_set(std::uint64_t blocks) { spend(blocks + kBlocksOfOverhead); }
  /// Counts the steps of an automaton over `symbols` symbols.
  void spend_on_symbols(std::uint64_t symbols) { spend(symbols * kBlocksInSymbol); }
  /// Checks that there is room for `sets` sets of positions, which take `blocks` in all.
  void check_room(std::uint64_t sets, std::uint64_t blocks) const {
    enforce(limits_, &Limits::value_bytes,
            (sets * kBlocksOfOverhead + blocks) * sizeof(std::uint64_t));
  }

 private:
  void spend(std::uint64_t blocks) {
    spent_ += blocks;
    enforce(limits_, &Limits::search_steps, spent_ / kBlocksInStep);
  }

  static constexpr std::uint64_t kBlocksOfOverhead = 8;
  static constexpr std::uint64_t kBlocksInSymbol = 4;
  static constexpr std::uint64_t kBlocksInStep = 4096;  // About a microsecond, as other steps are.

  const Limits& limits_;
  std::uint64_t spent_ = 0;
};

}  // namespace xfac::internal
