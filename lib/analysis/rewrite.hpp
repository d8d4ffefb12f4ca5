// Standard ways to fix an ambiguous model without changing its language.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "analysis/determinism.hpp"
#include "analysis/inclusion.hpp"

namespace xfac::internal {

/// A better form for one part of a model.
struct Rewrite {
  std::uint32_t source_id;         ///< Of the part to replace.
  Term replacement;                ///< Its leaves keep the source ids of those they stand for.
  std::vector<std::string> steps;  ///< What was done, as in "merge the nested counts".
};

/// Whether two leaves with the same symbols can stand for each other.
using Interchangeable = std::function<bool(const Term& left, const Term& right)>;

/// Whether two terms have the same shape and inner bounds, and leaves that are `same`.
bool alike_but_for_bounds(const Term& left, const Term& right, const Interchangeable& same);

/// The numbers of clashes, of counted round ambiguities and of the others. Less is better.
using FaultCounts = std::array<std::size_t, 3>;

/// The faults of `term`.
FaultCounts count_faults(const Term& term, Ranks ranks);

/// A form of `part` that is proved to have its language, and is better than `fault`.
std::optional<Rewrite> rewrite_part(const Term& part, Determinism fault,
                                    const Interchangeable& same, const Comparison& how);

/// Looks for a rewrite of the part of `model` with `source_id`, or of a part around it. One
/// is returned only if it is proved to keep the language, is itself better than `fault`, and leaves
/// the model no new fault.
std::optional<Rewrite> find_rewrite(const Term& model, std::uint32_t source_id, Determinism fault,
                                    const Interchangeable& same, const Comparison& how);

/// Whether `model` is proved to keep its language, and has fewer faults, without the part with
/// `source_id`.
bool can_do_without(const Term& model, std::uint32_t source_id, const Comparison& how);

}  // namespace xfac::internal
