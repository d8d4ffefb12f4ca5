// Exact decimal arithmetic.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <utility>

#include "base/big_int.hpp"
#include "value/decimal.hpp"

namespace xfac::internal {

/// Where a number goes that lies between two results.
enum class Rounding : std::uint8_t {
  down,          ///< Towards negative infinity.
  up,            ///< Towards positive infinity.
  towards_zero,  ///< To the smaller magnitude.
  half_up,       ///< To the nearer; at a tie, towards positive infinity.
  half_even,     ///< To the nearer; at a tie, to the even one.
};

/// An integer times a power of ten. Only division rounds. An operation throws `Failure` if its
/// result would have more than 10,000 digits.
class BigDecimal {
 public:
  BigDecimal() = default;
  /// Implicit, so that integers mix with decimals.
  BigDecimal(BigInt whole) : digits_(std::move(whole)) {}  // NOLINT(google-explicit-constructor)
  /// Implicit, so that literals mix with decimals.
  BigDecimal(std::int64_t whole) : digits_(whole) {}  // NOLINT(google-explicit-constructor)
  /// The number that `view` spells.
  explicit BigDecimal(const Decimal& view);

  /// The exact value of a finite `number`.
  static BigDecimal from_double(double number);

  /// The nearest double.
  double to_double() const;
  /// The shortest spelling, such as "-0.5".
  std::string to_string() const;
  /// The nearest integer in the direction of `rounding`.
  BigInt to_integer(Rounding rounding) const;
  /// The nearest multiple of ten to the power of minus `places`.
  BigDecimal rounded(std::int64_t places, Rounding rounding) const;
  /// The quotient as an integer. `divisor` must not be zero.
  BigInt divided(const BigDecimal& divisor, Rounding rounding) const;
  /// -1, 0 or 1.
  int sign() const { return digits_.clamped() < 0 ? -1 : digits_.clamped() > 0 ? 1 : 0; }
  /// The same for equal numbers.
  std::size_t hash() const;

  BigDecimal operator-() const { return {0 - digits_, scale_}; }
  friend BigDecimal operator+(const BigDecimal& left, const BigDecimal& right);
  friend BigDecimal operator-(const BigDecimal& left, const BigDecimal& right);
  friend BigDecimal operator*(const BigDecimal& left, const BigDecimal& right);
  /// Rounds to 18 decimal places or more. The divisor must not be zero.
  friend BigDecimal operator/(const BigDecimal& left, const BigDecimal& right);

  friend std::strong_ordering operator<=>(const BigDecimal& left, const BigDecimal& right);
  friend bool operator==(const BigDecimal& left, const BigDecimal& right) {
    return std::is_eq(left <=> right);
  }

 private:
  BigDecimal(BigInt digits, std::int64_t scale);

  BigInt digits_at(std::int64_t scale) const;
  BigDecimal without_trailing_zeros() const;

  BigInt digits_;
  std::int64_t scale_ = 0;  // How many of the digits follow the point. Never negative.
};

}  // namespace xfac::internal
