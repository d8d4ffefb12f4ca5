// The run always jumps to the child that it couldn't take, and remembers what the jump assumed.
// After `a c`, where `b` is missing, a late `b` is the same mistake and passes in silence; and
// having gone back for it, the run doesn't ask for `c` again.
#include "validation/recovery.hpp"

#include <algorithm>

#include "validation/content_wording.hpp"

namespace xfac::internal {
namespace {

using Kind = RunFault::Kind;

bool is_explained(const RunFault& fault, const Frame& parent) {
  const Recovery& recovery = parent.recovery;
  const bool was_skipped =
      fault.target >= recovery.skipped_begin && fault.target < recovery.skipped_end;
  switch (fault.kind) {
    case Kind::too_many:
      return fault.node == recovery.overfull ||
             fault.count > parent.run.automaton().follow().counter(fault.node).max;
    case Kind::too_few:
    case Kind::missing:
      return recovery.stand_in || fault.node < recovery.excused_end;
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

void jump(Frame& parent, const RunFault& fault) {
  const Tree& tree = parent.run.automaton().tree();
  const State from = parent.run.state();
  Recovery& recovery = parent.recovery;
  recovery.stand_in = false;
  if (fault.kind == Kind::too_many) {
    recovery.overfull = fault.node;
  } else if (fault.kind == Kind::too_late) {
    recovery.excused_end = std::max(recovery.excused_end, from + 1);
  } else if (fault.kind == Kind::excluded) {
    recovery.skipped_begin = fault.node;
    recovery.skipped_end = tree[fault.node].end;
    recovery.excused_end = std::max(recovery.excused_end, recovery.skipped_end);
  } else {
    recovery.skipped_begin = from < fault.target ? from : fault.node;
    recovery.skipped_end = fault.node < fault.target ? fault.target : tree.size();
  }
  if (fault.target != from || tree[from].bounds.repeats() || fault.node != from) {
    parent.run.force(fault.target);
  }
}

}  // namespace

const Target* recover_at_child(Frame& parent, const Frame& child, Reporter& reporter) {
  if (parent.children != ChildRule::recovering) {
    parent.children = ChildRule::recovering;
    parent.recovery = {};
  }
  const RunFault fault = fault_at(parent.run, child.name->symbol);
  if (fault.kind == Kind::unknown) {
    take_unknown(parent, child, reporter);
    return nullptr;
  }
  if (!is_explained(fault, parent)) {
    reporter.report(ContentWording(parent, reporter).misplaced(child, fault));
  }
  jump(parent, fault);
  const Target& target = parent.compiled->targets[fault.target];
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
  std::vector<RunFault> faults = faults_at_end(element.run);
  if (element.children == ChildRule::recovering) {
    const Recovery& recovery = element.recovery;
    std::erase_if(faults, [&](const RunFault& fault) { return fault.node < recovery.excused_end; });
    if (faults.size() <= (recovery.stand_in ? 1U : 0U)) {
      return;
    }
  }
  reporter.report(ContentWording(element, reporter).incomplete(faults));
}

}  // namespace xfac::internal
