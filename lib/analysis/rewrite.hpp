// Standard ways to fix an ambiguous model without changing its language.
#pragma once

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

/// Looks for a rewrite of the part of `model` with `source_id`, or of a part around it. One
/// is returned only if it is proved to keep the language, is itself better than `fault`, and leaves
/// the model no new fault.
std::optional<Rewrite> find_rewrite(const Term& model, std::uint32_t source_id, Determinism fault,
                                    const Interchangeable& same, const Comparison& how);

/// Whether `model` is proved to keep its language, and has fewer faults, without the part with
/// `source_id`.
bool can_do_without(const Term& model, std::uint32_t source_id, const Comparison& how);

}  // namespace xfac::internal
