// Why a run can't take a symbol or can't end, in terms of its tree and counters.
#pragma once

#include <cstdint>
#include <vector>

#include "automaton/run.hpp"

namespace xfac::internal {

/// What stands in a run's way.
struct RunFault {
  /// The causes, the most telling first.
  enum class Kind : std::uint8_t {
    too_many,  ///< `node` has had its `count` rounds, and may have no more.
    too_few,   ///< `node` has had only `count` rounds.
    missing,   ///< `node` must occur first.
    excluded,  ///< The choice `node` has taken another branch.
    too_late,  ///< The sequence `node` has passed the place.
    unknown,   ///< No leaf takes the symbol.
  };

  Kind kind = Kind::unknown;  ///< Also says what `node` and `count` mean.
  NodeId node = kRoot;        ///< The particle whose rule is broken.
  std::uint64_t count = 0;    ///< How many rounds it has had.
  State target = kRoot;       ///< The leaf that the symbol was most likely meant for.
};

/// Why `run` can't take `symbol`.
RunFault fault_at(const Run& run, Symbol symbol);

/// Everything that has to occur, or occur more often, before `run` can end, in order.
std::vector<RunFault> faults_at_end(const Run& run);

}  // namespace xfac::internal
