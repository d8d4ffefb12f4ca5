// The state of one fold, for one element.
#pragma once

#include <vector>

#include "xpath/evaluator.hpp"
#include "xpath/streaming/plan.hpp"

namespace xfac::internal::xpath {

/// Takes the items of a fold one at a time. An error is kept, since the test may never ask for the
/// value. As in the evaluator, one from the path wins over everything.
class Accumulator {
 public:
  /// Begins again, for `fold`. The result goes to `folded`. Both must stay in place until `finish`.
  void begin(const Fold& fold, Folded& folded);
  /// Takes an item of a fold that only counts.
  void count_item() { ++folded_->count; }
  /// Takes the root of `item`, within the open `element`. `serial` counts up as items start, and
  /// so one that comes after those within it is still put first. True if it decides a quantifier;
  /// it is then the witness, and `item` is left with other nodes. Throws `Failure` at a limit.
  bool take(Tree& item, std::uint64_t serial, const Input& element, Evaluator& evaluator);
  /// Completes the result.
  void finish();

 private:
  void compare(Evaluator& evaluator);
  bool matters_to_comparison(const Atomic& value);
  bool quantify(std::uint64_t serial, Evaluator& evaluator);

  const Fold* fold_ = nullptr;
  Folded* folded_ = nullptr;
  Aggregate aggregate_{Aggregate::Kind::sum};
  bool decided_ = false;
  bool has_others_ = false;                  // Whether `others_` has been evaluated.
  bool has_incomparable_ = false;            // Whether such a value has been kept.
  std::optional<DynamicError> first_error_;  // Of a quantifier's condition.
  std::uint64_t stopped_at_ = 0;  // The serial of the item that decided, or raised that error.
  std::vector<Item> selected_;
  std::vector<Item> others_;            // The other side of a comparison.
  std::optional<EqualityIndex> index_;  // Of that, if it is long.
};

}  // namespace xfac::internal::xpath
