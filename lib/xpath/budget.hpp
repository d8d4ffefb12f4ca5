// What one evaluation may spend.
#pragma once

#include <cstdint>

#include "base/failure.hpp"

namespace xfac::internal::xpath {

/// Counts the work of one evaluation. A step is an operator, a node, an item, or some bytes of
/// text.
class Budget {
 public:
  /// `limits` must outlive this.
  explicit Budget(const Limits& limits) : limits_(limits) {}

  /// Begins another evaluation.
  void renew() { steps_ = 0; }
  /// Throws `Failure` past `Limits::xpath_steps`.
  void spend(std::uint64_t steps = 1) { enforce(limits_, &Limits::xpath_steps, steps_ += steps); }
  /// Spends what it takes to go through so many `bytes` of text.
  void spend_on_text(std::uint64_t bytes) { spend(bytes / kBytesInStep); }
  /// Throws `Failure` if `bytes` are more than `Limits::xpath_bytes`.
  void check_size(std::uint64_t bytes) const { enforce(limits_, &Limits::xpath_bytes, bytes); }
  /// What it was made with, for the limits that it doesn't count itself.
  const Limits& limits() const { return limits_; }

 private:
  static constexpr std::uint64_t kBytesInStep = 16;

  const Limits& limits_;
  std::uint64_t steps_ = 0;
};

}  // namespace xfac::internal::xpath
