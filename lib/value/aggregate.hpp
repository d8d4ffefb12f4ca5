// `sum`, `avg`, `min` and `max`, one value at a time, so that no sequence has to be kept (XPath 2.0
// Functions and Operators, section 15.4).
#pragma once

#include <cstdint>
#include <optional>

#include "value/atomic.hpp"

namespace xfac::internal {

/// The result so far of one of the four functions.
class Aggregate {
 public:
  /// Which of the four it computes.
  enum class Kind : std::uint8_t { sum, average, minimum, maximum };

  /// Starts with no value.
  explicit Aggregate(Kind kind) : kind_(kind) {}

  /// Takes the next value. Throws `DynamicError` if its type doesn't go with those before.
  void add(const Atomic& value);
  /// Nothing if there was no value.
  std::optional<Atomic> result() const;

 private:
  void keep_extreme(const Atomic& value);

  Kind kind_;
  std::int64_t count_ = 0;
  Atomic so_far_;
};

}  // namespace xfac::internal
