// The update instructions of Hovland 2012, section 5, over a vector of 64-bit slots.
//
// Only the counters above the current position can be other than 0, so counters that are never
// nested share a slot of the vector. The 0/1 counters of an unordered concatenation are bits.
#pragma once

#include <cstdint>
#include <span>

#include "expression/tree.hpp"

namespace xfac::internal {

/// Larger bounds are lowered to this. No input is long enough to tell the difference.
inline constexpr std::uint64_t kLargestBound = std::uint64_t{1} << 62U;
/// The maximum of an unbounded counter.
inline constexpr std::uint64_t kUnbounded = UINT64_MAX;

/// What an instruction demands of its slot, and does to it. The first three are the paper's: `inc`
/// begins a further round, `res` leaves a count, and `one` leaves it and begins it anew.
enum class Action : std::uint8_t {
  inc,           ///< Is below the operand; adds one.
  res,           ///< Is at least the operand; becomes 0.
  one,           ///< Is at least the operand; becomes 1.
  enter,         ///< `inc` on a counter that is known to be 0.
  inc_member,    ///< Lacks the operand's bit; sets it.
  enter_member,  ///< `inc_member` where all bits are known to be clear.
  res_members,   ///< Has all the operand's bits; clears every bit.
};

/// Whether `action` works on the bits for the members of an unordered concatenation.
inline bool acts_on_members(Action action) {
  return action == Action::inc_member || action == Action::enter_member ||
         action == Action::res_members;
}

/// One guarded change to a counter. All actions are the same two lines of arithmetic on different
/// constants, so that running one takes no branch.
class Instruction {
 public:
  /// `operand` is a bound, or bits. `node` is whose rounds it counts: for bits, the member or the
  /// group.
  Instruction(Action action, std::uint32_t slot, NodeId node, std::uint64_t operand);

  /// The same with another action.
  Instruction as(Action action) const { return {action, slot_, node_, operand_}; }

  /// The guard and the change.
  Action action() const { return action_; }
  /// Where the counter is kept.
  std::uint32_t slot() const { return slot_; }
  /// Whose rounds it counts.
  NodeId node() const { return node_; }
  /// The bound, or the bits.
  std::uint64_t operand() const { return operand_; }

  /// Whether the guard holds for `value`, as it was before the transition (definition 5).
  bool allows(std::uint64_t value) const { return (value & tested_) - least_ <= leeway_; }
  /// What becomes of `value`.
  std::uint64_t applied_to(std::uint64_t value) const { return (value & kept_) + added_; }

  bool operator==(const Instruction&) const = default;

 private:
  std::uint32_t slot_;
  NodeId node_;
  std::uint64_t tested_ = 0;
  std::uint64_t least_ = 0;
  std::uint64_t leeway_ = 0;
  std::uint64_t kept_ = 0;
  std::uint64_t added_ = 0;
  std::uint64_t operand_;
  Action action_;
};

/// The instructions of one transition. All guards are tested before any change is made.
using Update = std::span<const Instruction>;

/// Whether the counter vector `slots` satisfies `update`.
inline bool satisfies(const std::uint64_t* slots, Update update) {
  for (const Instruction& instruction : update) {
    if (!instruction.allows(slots[instruction.slot()])) {
      return false;
    }
  }
  return true;
}

/// Carries out `update` on the counter vector `slots`.
inline void carry_out(std::uint64_t* slots, Update update) {
  for (const Instruction& instruction : update) {
    slots[instruction.slot()] = instruction.applied_to(slots[instruction.slot()]);
  }
}

}  // namespace xfac::internal
