// The run always jumps to the child that it couldn't take, and remembers what the jump assumed.
// After `a c`, where `b` is missing, a late `b` is the same mistake and passes in silence; and
// having gone back for it, the run doesn't ask for `c` again.
#include "validation/recovery.hpp"

#include <algorithm>

#include "validation/content_wording.hpp"

namespace xfac::internal {
namespace {

using Kind = Obstacle::Kind;

bool is_explained(const Obstacle& obstacle, const Frame& parent) {
  const Recovery& recovery = parent.recovery;
  const bool was_skipped =
      obstacle.target >= recovery.skipped_begin && obstacle.target < recovery.skipped_end;
  switch (obstacle.kind) {
    case Kind::too_many:
      return obstacle.node == recovery.overfull ||
             obstacle.count > parent.run.automaton().follow().counter(obstacle.node).max;
    case Kind::too_few:
    case Kind::missing:
      return recovery.stand_in || obstacle.node < recovery.excused_end;
    default:
      return was_skipped;
  }
}

void take_unknown(Frame& parent, const Frame& child, Reporter& reporter) {
  const ContentWording wording(parent, reporter);
  if (parent.recovery.wrapper != kRoot &&
      wording.wraps(parent.recovery.wrapper, child.name->name)) {
    return;
  }
  const auto guess = wording.guess(child.name->name);
  const bool foreign = guess && guess->name.local == child.name->name.local;
  if (const auto wrapper = foreign ? std::nullopt : wording.wrapper_of(child.name->name)) {
    reporter.report(wording.unwrapped(child, *wrapper));
    parent.recovery.wrapper = wrapper->leaf;
    parent.recovery.stand_in = true;
    return;
  }
  const KnownName* earlier = parent.recovery.foreign;
  if (!foreign || earlier == nullptr || earlier->name.uri != child.name->name.uri) {
    reporter.report(wording.unknown(child, guess));
  }
  parent.recovery.foreign = foreign ? child.name : earlier;
  parent.recovery.stand_in =
      !guess || !parent.run.step(parent.compiled->targets[guess->leaf].symbol);
  parent.recovery.overfull = guess ? guess->leaf : kRoot;
}

void jump(Frame& parent, const Obstacle& obstacle) {
  const Tree& tree = parent.run.automaton().tree();
  const State from = parent.run.state();
  Recovery& recovery = parent.recovery;
  recovery.stand_in = false;
  if (obstacle.kind == Kind::too_many) {
    recovery.overfull = obstacle.node;
  } else if (obstacle.kind == Kind::too_late) {
    recovery.excused_end = std::max(recovery.excused_end, from + 1);
  } else if (obstacle.kind == Kind::excluded) {
    recovery.skipped_begin = obstacle.node;
    recovery.skipped_end = tree[obstacle.node].end;
    recovery.excused_end = std::max(recovery.excused_end, recovery.skipped_end);
  } else {
    recovery.skipped_begin = from < obstacle.target ? from : obstacle.node;
    recovery.skipped_end = obstacle.node < obstacle.target ? obstacle.target : tree.size();
  }
  if (obstacle.target != from || tree[from].bounds.repeats() || obstacle.node != from) {
    parent.run.force(obstacle.target);
  }
}

}  // namespace

const Target* recover_at_child(Frame& parent, const Frame& child, Reporter& reporter) {
  if (parent.children != ChildRule::recovering) {
    parent.children = ChildRule::recovering;
    parent.recovery = {};
  }
  const Obstacle obstacle = obstacle_to(parent.run, child.name->symbol);
  if (obstacle.kind == Kind::unknown) {
    take_unknown(parent, child, reporter);
    return nullptr;
  }
  if (!is_explained(obstacle, parent)) {
    reporter.report(ContentWording(parent, reporter).misplaced(child, obstacle));
  }
  jump(parent, obstacle);
  const Target& target = parent.compiled->targets[obstacle.target];
  return target.element != nullptr ? &target : nullptr;
}

void note_good_child(Frame& parent, State previous) {
  Recovery& recovery = parent.recovery;
  recovery.stand_in = false;
  recovery.overfull = kRoot;
  recovery.wrapper = kRoot;
  if (parent.run.state() < previous) {  // A new round starts afresh.
    recovery = {.foreign = recovery.foreign};
  }
}

void recover_at_end(const Frame& element, Reporter& reporter) {
  std::vector<Obstacle> obstacles = obstacles_to_end(element.run);
  if (element.children == ChildRule::recovering) {
    const Recovery& recovery = element.recovery;
    std::erase_if(obstacles,
                  [&](const Obstacle& obstacle) { return obstacle.node < recovery.excused_end; });
    if (obstacles.size() <= (recovery.stand_in ? 1U : 0U)) {
      return;
    }
  }
  reporter.report(ContentWording(element, reporter).incomplete(obstacles));
}

}  // namespace xfac::internal
