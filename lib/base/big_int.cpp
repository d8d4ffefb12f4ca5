#include "base/big_int.hpp"

#include <fmt/core.h>

#include <boost/multiprecision/cpp_int.hpp>
#include <limits>

#include "base/failure.hpp"

#include "base/platform.hpp"

namespace xfac::internal {

struct BigInt::Wide {
  using Number = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;
  Number value;

  static Number of(const BigInt& number) {
    return number.wide_ ? number.wide_->value : Number(number.small_);
  }

  static BigInt narrowed(Number value) {
    using Range = std::numeric_limits<std::int64_t>;
    if (value >= Range::min() && value <= Range::max()) {
      return value.convert_to<std::int64_t>();
    }
    BigInt result = value < 0 ? Range::min() : Range::max();
    result.wide_ = std::make_shared<const Wide>(Wide{std::move(value)});
    return result;
  }
};

BigInt BigInt::parse(std::string_view digits) {
  constexpr std::size_t kDigitsInWord = 18;
  constexpr std::size_t kMostDigits = 10'000;  // Conversion is quadratic.
  digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size()));
  if (digits.size() > kMostDigits) {
    throw unsupported(fmt::format("a count, year or duration of more than {} digits", kMostDigits));
  }
  if (digits.size() > kDigitsInWord) {
    return Wide::narrowed(Wide::Number(std::string(digits)));
  }
  std::int64_t value = 0;
  for (const char digit : digits) {
    value = value * 10 + (digit - '0');
  }
  return value;
}

std::string BigInt::to_string() const {
  return wide_ ? wide_->value.str() : std::to_string(small_);
}

std::strong_ordering BigInt::compare_wide(const BigInt& left, const BigInt& right) {
  return Wide::of(left).compare(Wide::of(right)) <=> 0;
}

BigInt operator+(const BigInt& left, const BigInt& right) {
  std::int64_t sum = 0;
  if (!left.wide_ && !right.wide_ && try_add(left.small_, right.small_, sum)) {
    return sum;
  }
  return BigInt::Wide::narrowed(BigInt::Wide::of(left) + BigInt::Wide::of(right));
}

BigInt operator-(const BigInt& left, const BigInt& right) {
  std::int64_t rest = 0;
  if (!left.wide_ && !right.wide_ && try_subtract(left.small_, right.small_, rest)) {
    return rest;
  }
  return BigInt::Wide::narrowed(BigInt::Wide::of(left) - BigInt::Wide::of(right));
}

BigInt operator*(const BigInt& left, const BigInt& right) {
  std::int64_t product = 0;
  if (!left.wide_ && !right.wide_ && try_multiply(left.small_, right.small_, product)) {
    return product;
  }
  return BigInt::Wide::narrowed(BigInt::Wide::of(left) * BigInt::Wide::of(right));
}

BigInt operator/(const BigInt& left, const BigInt& right) {
  if (!left.wide_ && !right.wide_) {
    return left.small_ / right.small_ - (left.small_ % right.small_ < 0 ? 1 : 0);
  }
  const auto dividend = BigInt::Wide::of(left);
  const auto divisor = BigInt::Wide::of(right);
  return BigInt::Wide::narrowed(dividend / divisor - (dividend % divisor < 0 ? 1 : 0));
}

BigInt operator%(const BigInt& left, const BigInt& right) {
  return left - left / right * right;
}

}  // namespace xfac::internal
