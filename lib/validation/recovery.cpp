// The run always jumps to the child that it couldn't take, and remembers what the jump assumed.
// After `a c`, where `b` is missing, a late `b` is the same mistake and passes in silence; and
// having gone back for it, the run doesn't ask for `c` again.
#include "validation/recovery.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "validation/content_wording.hpp"
#include "validation/typing.hpp"
#include "validation/undeclared_wording.hpp"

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

bool expects_wildcard(const Frame& parent) {
  return std::ranges::any_of(parent.run.expected(), [&](State leaf) {
    return parent.compiled->targets[leaf].wildcard != nullptr;
  });
}

// Whether a forgotten `xsi:type` explains the innermost element, which its parent's model lacks.
bool take_as_derived(Context& context, const ContentWording& wording) {
  Diagnostic error = wording.unknown(context.stack.top(), std::nullopt);
  const Blame blame = blame_xsi_type_for_child(context, error);
  if (blame == Blame::first) {
    context.reporter.report(std::move(error), DtdMayCure::yes);
  }
  return blame != Blame::none;
}

void take_unknown(Context& context) {
  Frame& parent = context.stack.parent();
  const Frame& child = context.stack.top();
  const Name name = child.name->name;
  Recovery& recovery = parent.recovery;
  const ContentWording wording(parent, context.reporter);
  if ((recovery.wrapper != kRoot && wording.wraps(recovery.wrapper, name)) ||
      take_as_derived(context, wording)) {
    return;
  }
  const std::string xinclude_help = help_for_xinclude(context);
  const auto guess = xinclude_help.empty() ? wording.guess(name) : std::nullopt;
  const bool foreign = guess && guess->name.local == name.local;
  if (const auto wrapper = foreign ? std::nullopt : wording.wrapper_of(name)) {
    context.reporter.report(wording.unwrapped(child, *wrapper));
    recovery.wrapper = wrapper->leaf;
    recovery.stand_in = true;
    return;
  }
  const KnownName* earlier = recovery.foreign;
  if (!foreign || earlier == nullptr || earlier->name.uri != name.uri) {
    Diagnostic error = wording.unknown(child, guess);
    error.help += xinclude_help;
    if (parent.compiled->attributes.contains({{}, name.local})) {
      error.help =
          fmt::format("{} has an attribute of that name, but no such child", tag_of(parent));
    }
    const bool lacks_namespace = foreign || (name.uri.empty() && expects_wildcard(parent));
    context.reporter.report(
        std::move(error), lacks_namespace ? context.namespace_may_be_defaulted() : DtdMayCure::no);
  }
  recovery.foreign = foreign ? child.name : earlier;
  recovery.stand_in = !guess || !parent.run.step(parent.compiled->targets[guess->leaf].symbol);
  recovery.overfull = guess ? guess->leaf : kRoot;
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

const Target* recover_at_child(Context& context) {
  Frame& parent = context.stack.parent();
  const Frame& child = context.stack.top();
  if (parent.children != ChildRule::recovering) {
    parent.children = ChildRule::recovering;
    parent.recovery = {.stand_in = parent.has_child_as_attribute == parent.serial};
  }
  const RunFault fault = fault_at(parent.run, child.name->symbol);
  if (fault.kind == Kind::unknown) {
    take_unknown(context);
    return nullptr;
  }
  if (!is_explained(fault, parent)) {
    context.reporter.report(ContentWording(parent, context.reporter).misplaced(child, fault));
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
  if (element.has_child_as_attribute == element.serial) {
    return;
  }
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
