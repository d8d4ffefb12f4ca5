// How the assertions of one type are evaluated while their element goes by.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "value/aggregate.hpp"
#include "xpath/streaming/projection.hpp"

namespace xfac::internal::xpath {

/// A part of a test that takes its nodes one at a time. `sum(line[@taxed]/price)` has the *items*
/// `line`, and of each the *selection* `.[@taxed]/price`. An item is dropped when it ends.
struct Fold {
  /// What is made of the selected nodes.
  enum class Kind : std::uint8_t {
    count,      ///< Their number.
    exists,     ///< One item if there are any, and otherwise none.
    aggregate,  ///< Their sum, average, minimum or maximum, if there are any.
    compare,    ///< A few of their values, with which a comparison comes out as with all.
    quantify,   ///< The result of a `some` or an `every`.
  };

  Kind kind = Kind::count;                           ///< What it makes.
  Aggregate::Kind aggregate = Aggregate::Kind::sum;  ///< Of an aggregate.
  Comparator comparator = Comparator::equal;  ///< Of a comparison, with its nodes on the left.
  Expr selection = {};                        ///< From the item.
  Expr other = {};  ///< The other side of a comparison; or the quantifier, over the selection.
  StepId item = 0;  ///< The root of what is needed of an item.
  Level level = 1;  ///< At which the item is bound.

  /// Whether all that matters of an item is that it is there.
  bool only_counts() const {
    return (kind == Kind::count || kind == Kind::exists) && selection.op == Op::context_item;
  }
};

/// One assertion, made ready.
struct PlannedTest {
  const Expression* source;  ///< As it was written.
  Expr root;                 ///< With parts of it folded and hoisted.
};

/// The assertions of a type. They share one tree.
struct Plan {
  std::vector<PlannedTest> tests;  ///< In order.
  std::vector<Fold> folds;         ///< By slot.
  Projection projection;           ///< What is kept, and where the items of the folds are.
  bool reads_value = false;        ///< Whether a test has `$value`.
};

/// Plans `tests`, which must outlive the result.
Plan make_plan(std::span<const Expression* const> tests);

}  // namespace xfac::internal::xpath
