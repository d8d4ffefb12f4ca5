// Boxes suit nested counts whose values lie in intervals, as in `(a{1,300}){200,300}`. Counting
// sets suit one count whose values are scattered, as in `[ab]*a[ab]{3000}`. Which it is depends on
// the word, so the run tries the other form whenever its own has grown fourfold. It also leaves
// the sets where they are slow to unite but form few intervals, as in `.*a(a|b|ab){3000}`.
#include "automaton/adaptive_run.hpp"

#include <algorithm>

namespace xfac::internal {
namespace {

constexpr std::size_t kFewBoxes = 8;
constexpr std::size_t kGrowthBetweenTries = 4;
constexpr std::uint64_t kValuesPerBox = 16;  // Reading so many takes as long as stepping a box.

}  // namespace

void AdaptiveRun::resume(const Configurations& set) {
  boxes_.resume(automaton_, limits_, set);
  on_sets_ = false;
  tolerated_ = kFewBoxes;
}

bool AdaptiveRun::step(Symbol symbol) {
  if (!(on_sets_ ? sets_->step(symbol) : boxes_.step(symbol))) {
    return false;
  }
  if (on_sets_) {
    review_sets();
  } else if (boxes_.box_count() > tolerated_ && automaton_.width() > 0) {
    consider_sets();
  }
  return true;
}

void AdaptiveRun::consider_sets() {
  if (!sets_) {
    sets_.emplace(automaton_, limits_);
  }
  on_sets_ = sets_->resume(boxes_.configurations(), kGrowthBetweenTries * tolerated_);
  steps_ = 0;
  values_read_ = 0;
  if (!on_sets_) {
    tolerated_ *= kGrowthBetweenTries;
  }
}

void AdaptiveRun::review_sets() {
  ++steps_;
  values_read_ += sets_->values_read();
  if (sets_->size() > kGrowthBetweenTries * tolerated_) {
    // With only a few intervals each, the sets save little, and as boxes they may merge.
    tolerated_ *= kGrowthBetweenTries;
    return_to_boxes_if_at_most(kGrowthBetweenTries * sets_->size());
  } else if (values_read_ > kValuesPerBox * sets_->values()) {  // That pays for a comparison.
    return_to_boxes_if_at_most(values_read_ / steps_ / kValuesPerBox);
  }
}

void AdaptiveRun::return_to_boxes_if_at_most(std::uint64_t most_boxes) {
  steps_ = 0;
  values_read_ = 0;
  const Configurations set = sets_->configurations();
  // The boxes need room to grow before they meet their limit.
  most_boxes = std::min(most_boxes, limits_.counter_vectors / kGrowthBetweenTries);
  if (set.size() / Box::size_for(automaton_.width()) <= most_boxes) {
    boxes_.resume(automaton_, limits_, set);
    on_sets_ = false;
    tolerated_ = std::max<std::size_t>(tolerated_, most_boxes);
  }
}

}  // namespace xfac::internal
