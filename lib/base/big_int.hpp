// Integers of any size that cost a machine word while they fit one.
#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

namespace xfac::internal {

/// An immutable signed integer. Keeps Boost.Multiprecision out of every other file.
class BigInt {
 public:
  BigInt() = default;
  /// Implicit, so that literals mix with big values.
  BigInt(std::int64_t value) : small_(value) {}  // NOLINT(google-explicit-constructor)

  /// Reads decimal digits, without a sign. Throws `Failure` for absurdly many.
  static BigInt parse(std::string_view digits);

  /// The decimal spelling.
  std::string to_string() const;
  /// The value, or the nearest one that fits.
  std::int64_t clamped() const { return small_; }

  friend BigInt operator+(const BigInt& left, const BigInt& right);
  friend BigInt operator-(const BigInt& left, const BigInt& right);
  friend BigInt operator*(const BigInt& left, const BigInt& right);
  /// Rounds down. The divisor must be positive.
  friend BigInt operator/(const BigInt& left, const BigInt& right);
  /// Never negative. The divisor must be positive.
  friend BigInt operator%(const BigInt& left, const BigInt& right);

  friend std::strong_ordering operator<=>(const BigInt& left, const BigInt& right) {
    return left.wide_ || right.wide_ ? compare_wide(left, right) : left.small_ <=> right.small_;
  }
  friend bool operator==(const BigInt& left, const BigInt& right) {
    return std::is_eq(left <=> right);
  }

 private:
  struct Wide;

  static std::strong_ordering compare_wide(const BigInt& left, const BigInt& right);

  std::int64_t small_ = 0;            // Saturated when `wide_` holds the value.
  std::shared_ptr<const Wide> wide_;  // Null whenever the value fits.
};

/// Rounds up. The divisor must be positive.
inline BigInt divide_up(const BigInt& dividend, const BigInt& divisor) {
  return (dividend + divisor - 1) / divisor;
}

}  // namespace xfac::internal
