#include "value/big_decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "base/failure.hpp"

namespace xfac::internal {
namespace {

constexpr std::int64_t kMostDecimalDigits = 10'000;
constexpr std::int64_t kDigitsInInt64 = 18;

BigInt power(BigInt base, std::int64_t exponent) {
  BigInt result = 1;
  for (; exponent > 0; exponent /= 2) {
    result = exponent % 2 == 1 ? result * base : result;
    base = exponent > 1 ? base * base : base;
  }
  return result;
}

BigInt power_of_ten(std::int64_t exponent) {
  if (exponent > kDigitsInInt64) {
    return power(10, exponent);
  }
  std::int64_t result = 1;
  for (; exponent > 0; --exponent) {
    result *= 10;
  }
  return result;
}

bool fits_a_word(const BigInt& number) {
  return number.clamped() != INT64_MAX && number.clamped() != INT64_MIN;
}

Failure too_many_digits() {
  return unsupported(fmt::format("arithmetic on more than {} digits", kMostDecimalDigits));
}

void check_magnitude(const BigInt& digits) {
  static const BigInt kTooLarge = power_of_ten(kMostDecimalDigits);
  if (digits >= kTooLarge || 0 - digits >= kTooLarge) {
    throw too_many_digits();
  }
}

BigInt quotient(const BigInt& dividend, const BigInt& divisor, Rounding rounding) {
  if (divisor < 0) {
    return quotient(0 - dividend, 0 - divisor, rounding);
  }
  BigInt floor = dividend / divisor;
  const BigInt twice_the_rest = (dividend - floor * divisor) * 2;
  switch (rounding) {
    case Rounding::down:
      return floor;
    case Rounding::up:
      return floor + (twice_the_rest > 0 ? 1 : 0);
    case Rounding::towards_zero:
      return floor + (twice_the_rest > 0 && floor < 0 ? 1 : 0);
    case Rounding::half_up:
      return floor + (twice_the_rest >= divisor ? 1 : 0);
    default:
      return floor + (twice_the_rest == divisor ? floor % 2 : twice_the_rest > divisor ? 1 : 0);
  }
}

}  // namespace

BigDecimal::BigDecimal(BigInt digits, std::int64_t scale)
    : digits_(std::move(digits)), scale_(scale) {
  if (scale_ > kMostDecimalDigits) {
    throw too_many_digits();
  }
  if (!fits_a_word(digits_)) {
    check_magnitude(digits_);
  }
}

BigDecimal::BigDecimal(const Decimal& view) : scale_(std::ssize(view.fraction)) {
  const std::int64_t length = std::ssize(view.whole) + scale_;
  if (length > kMostDecimalDigits) {
    throw too_many_digits();
  }
  if (length > kDigitsInInt64) {
    digits_ =
        BigInt::parse(std::string(view.whole).append(view.fraction)) * (view.negative ? -1 : 1);
    return;
  }
  std::int64_t digits = 0;
  for (const std::string_view part : {view.whole, view.fraction}) {
    for (const char digit : part) {
      digits = digits * 10 + (digit - '0');
    }
  }
  digits_ = view.negative ? -digits : digits;
}

BigDecimal BigDecimal::from_double(double number) {
  constexpr int kBits = std::numeric_limits<double>::digits;
  int exponent = 0;
  auto mantissa = static_cast<std::int64_t>(std::ldexp(std::frexp(number, &exponent), kBits));
  for (exponent -= kBits; exponent < 0 && mantissa % 2 == 0; ++exponent) {
    mantissa /= 2;
  }
  // Halving is multiplying by five and moving the point.
  return exponent >= 0 ? BigDecimal(mantissa * power(2, exponent))
                       : BigDecimal(mantissa * power(5, -exponent), -exponent);
}

double BigDecimal::to_double() const {
  // The quotient of two exact doubles is rounded correctly.
  constexpr std::int64_t kExact = std::int64_t{1} << std::numeric_limits<double>::digits;
  const std::int64_t digits = digits_.clamped();
  if (digits > -kExact && digits < kExact && scale_ <= kDigitsInInt64) {
    return static_cast<double>(digits) / static_cast<double>(power_of_ten(scale_).clamped());
  }
  return parse_floating(to_string(), false, XsdVersion::v1_1).value();
}

std::string BigDecimal::to_string() const {
  std::string text = (sign() < 0 ? 0 - digits_ : digits_).to_string();
  const auto places = static_cast<std::size_t>(scale_);
  text.insert(0, places - std::min(places, text.size()), '0');
  const std::string_view digits = text;
  const std::size_t point = digits.size() - places;
  return Decimal{sign() < 0, digits.substr(0, point), significant_fraction(digits.substr(point))}
      .to_string();
}

BigInt BigDecimal::to_integer(Rounding rounding) const {
  return scale_ == 0 ? digits_ : quotient(digits_, power_of_ten(scale_), rounding);
}

BigDecimal BigDecimal::rounded(std::int64_t places, Rounding rounding) const {
  if (places >= scale_) {
    return *this;
  }
  places = std::max(places, -kMostDecimalDigits - 1);
  const BigInt kept = quotient(digits_, power_of_ten(scale_ - places), rounding);
  return places >= 0 ? BigDecimal(kept, places) : BigDecimal(kept * power_of_ten(-places), 0);
}

BigInt BigDecimal::divided(const BigDecimal& divisor, Rounding rounding) const {
  const std::int64_t scale = std::max(scale_, divisor.scale_);
  return quotient(digits_at(scale), divisor.digits_at(scale), rounding);
}

std::size_t BigDecimal::hash() const {
  const BigDecimal least = without_trailing_zeros();
  return fits_a_word(least.digits_) ? static_cast<std::size_t>(least.digits_.clamped()) * 31 +
                                          static_cast<std::size_t>(least.scale_)
                                    : std::hash<std::string>()(least.to_string());
}

BigInt BigDecimal::digits_at(std::int64_t scale) const {
  return scale == scale_ ? digits_ : digits_ * power_of_ten(scale - scale_);
}

BigDecimal BigDecimal::without_trailing_zeros() const {
  BigDecimal least = *this;
  for (; least.scale_ > 0 && least.digits_ % 10 == 0; --least.scale_) {
    least.digits_ = least.digits_ / 10;
  }
  return least;
}

BigDecimal operator+(const BigDecimal& left, const BigDecimal& right) {
  const std::int64_t scale = std::max(left.scale_, right.scale_);
  return {left.digits_at(scale) + right.digits_at(scale), scale};
}

BigDecimal operator-(const BigDecimal& left, const BigDecimal& right) {
  return left + -right;
}

BigDecimal operator*(const BigDecimal& left, const BigDecimal& right) {
  return {left.digits_ * right.digits_, left.scale_ + right.scale_};
}

BigDecimal operator/(const BigDecimal& left, const BigDecimal& right) {
  // XPath leaves the precision open, from 18 digits up. Each zero that the dividend has after its
  // point, or the divisor before it, would take one of those away, and so adds a place.
  constexpr std::int64_t kPlaces = 18;
  const BigDecimal dividend = left.without_trailing_zeros();
  const BigDecimal divisor = right.without_trailing_zeros();
  std::int64_t shift = dividend.scale_ - divisor.scale_;
  for (BigInt rest = divisor.digits_; rest % 10 == 0; rest = rest / 10) {
    ++shift;
  }
  const std::int64_t scale = kPlaces + std::max<std::int64_t>(shift, 0);
  const BigInt digits =
      quotient(dividend.digits_at(scale + divisor.scale_), divisor.digits_, Rounding::half_even);
  return BigDecimal(digits, scale).without_trailing_zeros();
}

std::strong_ordering operator<=>(const BigDecimal& left, const BigDecimal& right) {
  const std::int64_t scale = std::max(left.scale_, right.scale_);
  return left.digits_at(scale) <=> right.digits_at(scale);
}

}  // namespace xfac::internal
