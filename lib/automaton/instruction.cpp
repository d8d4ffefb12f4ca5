#include "automaton/instruction.hpp"

namespace xfac::internal {

Instruction::Instruction(Action action, std::uint32_t slot, NodeId node, std::uint64_t operand)
    : slot_(slot), node_(node), operand_(operand), action_(action) {
  constexpr std::uint64_t kAllBits = UINT64_MAX;
  switch (action) {
    case Action::inc:
      tested_ = kAllBits;
      leeway_ = operand - 1;
      kept_ = kAllBits;
      added_ = 1;
      break;
    case Action::res:
    case Action::one:
      tested_ = kAllBits;
      least_ = operand;
      leeway_ = kAllBits - operand;
      added_ = action == Action::one ? 1 : 0;
      break;
    case Action::enter:
      added_ = 1;
      break;
    case Action::inc_member:
    case Action::enter_member:
      tested_ = action == Action::inc_member ? operand : 0;
      kept_ = ~operand;
      added_ = operand;
      break;
    case Action::res_members:
      tested_ = operand;
      least_ = operand;
      break;
  }
}

}  // namespace xfac::internal
