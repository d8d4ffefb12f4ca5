// Boxes suit nested counts whose values lie in intervals, as in `(a{1,300}){200,300}`. Counting
// sets suit one count whose values are scattered, as in `[ab]*a[ab]{3000}`. Which it is depends on
// the word, so the run tries the other form whenever its own has grown fourfold.
#include "automaton/adaptive_run.hpp"

namespace xfac::internal {
namespace {

constexpr std::size_t kFewBoxes = 8;
constexpr std::size_t kGrowthBetweenTries = 4;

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
  if (on_sets_ && sets_->size() > kGrowthBetweenTries * tolerated_) {
    consider_boxes();
  } else if (!on_sets_ && boxes_.box_count() > tolerated_ && automaton_.width() > 0) {
    consider_sets();
  }
  return true;
}

void AdaptiveRun::consider_sets() {
  if (!sets_) {
    sets_.emplace(automaton_, limits_);
  }
  on_sets_ = sets_->resume(boxes_.configurations(), kGrowthBetweenTries * tolerated_);
  if (!on_sets_) {
    tolerated_ *= kGrowthBetweenTries;
  }
}

// If the sets hold only a few intervals each, they save little, and boxes may merge.
void AdaptiveRun::consider_boxes() {
  tolerated_ *= kGrowthBetweenTries;
  const Configurations set = sets_->configurations();
  if (set.size() / Box::size_for(automaton_.width()) <= kGrowthBetweenTries * sets_->size()) {
    boxes_.resume(automaton_, limits_, set);
    on_sets_ = false;
  }
}

}  // namespace xfac::internal
