// Rids a whole model of its faults, a proved step at a time.
#pragma once

#include <functional>
#include <optional>

#include "analysis/atoms.hpp"

namespace xfac::internal {

/// A model to repair, and what its terms can't say about the schema.
struct RepairTask {
  Term inherited = {};  ///< What comes first and must stay as it is: a base type's content.
  Term own = {};        ///< What may change.
  Determinism fault = Determinism::ambiguous;  ///< The class of faults to remove.
  Comparison how = {};                         ///< Whether ranks decide, and the budget.
  Interchangeable interchangeable = {};        ///< Which leaves may merge.
  IsReference is_reference =
      {};  ///< These are spelled out only where nothing else removes a clash.
  /// Whether the round ambiguity with this inner term is to be removed.
  std::function<bool(const Term&)> is_wanted = {};
  /// Whether the schema could have this in place of `own`.
  std::function<bool(const Term&)> can_be_written = {};
};

/// A term in place of `task.own` that leaves the model fewer faults, and is proved to leave it the
/// same children with the same declarations. What it keeps has its source id still.
std::optional<Term> repair(const RepairTask& task);

/// Whether it is proved that no deterministic model without counts has the task's language.
bool is_beyond_repair(const RepairTask& task);

}  // namespace xfac::internal
