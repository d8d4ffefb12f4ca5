#include "automaton/counter_list.hpp"

namespace xfac::internal {

CounterList::CounterList(const Automaton& automaton) : follow_(automaton.follow()) {
  const Tree& tree = follow_.tree();
  const auto add = [this](const Entry& entry) {
    numbers_[{entry.node, entry.is_member}] = entries_.size();
    entries_.push_back(entry);
  };
  for (NodeId id = kRoot + 1; id < tree.size(); ++id) {
    if (tree[tree[id].parent].kind == TermKind::unordered) {
      add({id, true, tree[id].nullable ? Bounds::optional() : Bounds()});
    }
    if (follow_.counter(id).exists) {
      add({id, false, tree[id].bounds});
    }
  }
}

std::map<std::size_t, std::string_view> CounterList::instructions(Update update) const {
  std::map<std::size_t, std::string_view> named;
  for (const Instruction& instruction : update) {
    const Action action = instruction.action();
    if (action == Action::res_members) {
      for (const NodeId member : follow_.tree()[instruction.node()].children) {
        named[numbers_.at({member, true})] = "res";
      }
      continue;
    }
    std::string_view& name = named[numbers_.at({instruction.node(), acts_on_members(action)})];
    name = action == Action::res ? "res" : action == Action::one || name == "res" ? "one" : "inc";
  }
  return named;
}

std::vector<CounterList::Interval> CounterList::values(Box box) const {
  const Tree& tree = follow_.tree();
  std::vector<Interval> all;
  for (const auto& [node, is_member, bounds] : entries_) {
    // Elsewhere its slot belongs to another counter.
    const NodeId scope = is_member || follow_.interleaved(node) ? tree[node].parent : node;
    if (!tree.within(scope, box.state())) {
      all.emplace_back(0, 0);
    } else if (is_member) {
      const Instruction mark = follow_.member_mark(node);
      const std::uint64_t used = mark.allows(box.low()[mark.slot()]) ? 0 : 1;
      all.emplace_back(used, used);
    } else {
      all.emplace_back(box.low()[follow_.counter(node).slot],
                       box.high()[follow_.counter(node).slot]);
    }
  }
  return all;
}

}  // namespace xfac::internal
