// Bounds how much more text a document can cause than it has: `Limits::entity_bytes`.
#pragma once

#include <algorithm>
#include <cstdint>

#include "base/failure.hpp"

namespace xfac::internal::xml {

/// Lets the text from references grow to a multiple of the input, and by the limit beyond that.
class ExpansionBudget {
 public:
  /// `limits` must outlive this.
  explicit ExpansionBudget(const Limits& limits) : limits_(limits) {}

  /// Raises the budget for `bytes` of input that are read for the first time.
  void note_input(std::uint64_t bytes) { input_ += bytes; }

  /// Counts `bytes` of text that a reference stands for. Throws `Failure` past the limit.
  void charge(std::uint64_t bytes) {
    constexpr std::uint64_t kFreeGrowth = 5;
    expanded_ += bytes;
    enforce(limits_, &Limits::entity_bytes, expanded_ - std::min(expanded_, kFreeGrowth * input_));
  }

  /// The bytes of input so far.
  std::uint64_t input() const { return input_; }
  /// The bytes that were charged so far.
  std::uint64_t expanded() const { return expanded_; }

 private:
  const Limits& limits_;
  std::uint64_t input_ = 0;
  std::uint64_t expanded_ = 0;
};

}  // namespace xfac::internal::xml
