#include "value/arithmetic.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "value/cast.hpp"
#include "value/comparison.hpp"
#include "value/dynamic_error.hpp"

namespace xfac::internal {
namespace {

DynamicError division_by_zero() {
  return {"FOAR0001", "division by zero"};
}

Atomic on_decimals(Operator op, const BigDecimal& left, const BigDecimal& right, BuiltIn type) {
  if (op == Operator::add || op == Operator::subtract) {
    return Atomic::of_decimal(op == Operator::add ? left + right : left - right, type);
  }
  if (op == Operator::multiply) {
    return Atomic::of_decimal(left * right, type);
  }
  if (right.sign() == 0) {
    throw division_by_zero();
  }
  if (op == Operator::divide) {
    return Atomic::of_decimal(left / right);
  }
  const BigInt whole = left.divided(right, Rounding::towards_zero);
  return op == Operator::modulo ? Atomic::of_decimal(left - right * whole, type)
                                : Atomic::of_integer(whole);
}

// A double holds the exact result of two floats well enough for a second rounding to do no harm.
Atomic on_floating(Operator op, double left, double right, BuiltIn type) {
  switch (op) {
    case Operator::add:
      return Atomic::of_floating(left + right, type);
    case Operator::subtract:
      return Atomic::of_floating(left - right, type);
    case Operator::multiply:
      return Atomic::of_floating(left * right, type);
    case Operator::divide:
      return Atomic::of_floating(left / right, type);
    case Operator::modulo:
      return Atomic::of_floating(std::fmod(left, right), type);
    default:
      if (right == 0) {
        throw division_by_zero();
      }
      return cast(Atomic::of_floating(left / right, type), BuiltIn::integer);
  }
}

Atomic on_numbers(Operator op, const Atomic& left, const Atomic& right) {
  const BuiltIn type = promoted_type(left, right);
  if (type != BuiltIn::decimal) {
    return on_floating(op, cast(left, type).number(), cast(right, type).number(), type);
  }
  const bool whole = left.type() != BuiltIn::decimal && right.type() != BuiltIn::decimal;
  return on_decimals(op, left.decimal(), right.decimal(), whole ? BuiltIn::integer : type);
}

// Only the two durations that have a single unit can be computed with.
bool has_single_unit(const Atomic& value) {
  return value.type() == BuiltIn::year_month_duration || value.type() == BuiltIn::day_time_duration;
}

BigDecimal amount_of(const Atomic& duration) {
  return duration.period().seconds + duration.period().months;
}

Atomic duration_of(const BigDecimal& amount, BuiltIn type) {
  if (type == BuiltIn::day_time_duration) {
    return Atomic::of_period({0, amount}, type);
  }
  const std::int64_t months = amount.to_integer(Rounding::half_up).clamped();
  if (months == INT64_MAX || months == INT64_MIN) {
    throw DynamicError("FODT0002", "the duration has too many months");
  }
  return Atomic::of_period({months, 0}, type);
}

Atomic scaled(Operator op, const Atomic& duration, const Atomic& factor) {
  if (op == Operator::divide && std::isinf(factor.number())) {
    return duration_of(0, duration.type());
  }
  if (!std::isfinite(factor.number())) {
    throw DynamicError(factor.is_nan() ? "FOCA0005" : "FODT0002",
                       "a duration cannot be scaled by " + show(factor));
  }
  // 2.1e0 is taken as it is spelled, and not as the binary fraction that is nearest to that.
  constexpr int kSignificantDigits = 15;
  const double magnitude = std::floor(std::log10(std::abs(factor.number())));
  const BigDecimal exact = cast(factor, BuiltIn::decimal).decimal();
  const BigDecimal by =
      factor.is_floating() && exact.sign() != 0
          ? exact.rounded(kSignificantDigits - 1 - static_cast<int>(magnitude), Rounding::half_even)
          : exact;
  return duration_of(on_decimals(op, amount_of(duration), by, BuiltIn::decimal).decimal(),
                     duration.type());
}

std::optional<Atomic> on_duration(Operator op, const Atomic& duration, const Atomic& other) {
  if (other.is_numeric() && (op == Operator::multiply || op == Operator::divide)) {
    return scaled(op, duration, other);
  }
  const bool is_sum = op == Operator::add || op == Operator::subtract;
  if (other.type() != duration.type() || !(is_sum || op == Operator::divide)) {
    return std::nullopt;
  }
  const Atomic amount = on_decimals(op, amount_of(duration), amount_of(other), BuiltIn::decimal);
  return is_sum ? duration_of(amount.decimal(), duration.type()) : amount;
}

std::optional<Atomic> on_date_time(Operator op, const Atomic& moment, const Atomic& other) {
  const Primitive kind = moment.primitive();
  if (kind != Primitive::date_time && kind != Primitive::date && kind != Primitive::time) {
    return std::nullopt;
  }
  const DateTime& start = moment.date_time();
  if (op == Operator::subtract && other.primitive() == kind) {
    return duration_of(start.instant() - other.date_time().instant(), BuiltIn::day_time_duration);
  }
  const bool by_months = other.type() == BuiltIn::year_month_duration;
  if ((op != Operator::add && op != Operator::subtract) || !has_single_unit(other) ||
      (by_months && kind == Primitive::time)) {
    return std::nullopt;
  }
  const BigDecimal amount = op == Operator::add ? amount_of(other) : -amount_of(other);
  const DateTime end =
      restricted_to(by_months ? plus_months(start, amount.to_integer(Rounding::down))
                              : DateTime{start.seconds + amount, start.zone},
                    moment_form(kind).value());
  if (!is_in_supported_years(end)) {
    throw DynamicError("FODT0001", "the year has more than nine digits");
  }
  return Atomic::of_date_time(end, type_of(kind));
}

std::optional<Atomic> on_times(Operator op, const Atomic& left, const Atomic& right) {
  if (has_single_unit(right) && op == Operator::multiply && left.is_numeric()) {
    return on_duration(op, right, left);
  }
  if (op == Operator::add && right.is_date_time()) {
    return on_date_time(op, right, left);
  }
  return has_single_unit(left) ? on_duration(op, left, right) : on_date_time(op, left, right);
}

}  // namespace

Atomic calculate(Operator op, const Atomic& left, const Atomic& right) {
  if (left.is_numeric() && right.is_numeric()) {
    return on_numbers(op, left, right);
  }
  if (left.is_untyped() || right.is_untyped()) {
    return calculate(op, left.is_untyped() ? as_number(left) : left,
                     right.is_untyped() ? as_number(right) : right);
  }
  if (std::optional<Atomic> result = on_times(op, left, right)) {
    return std::move(*result);
  }
  constexpr auto kSpellings =
      std::to_array<std::string_view>({"+", "-", "*", "div", "idiv", "mod"});
  throw DynamicError("XPTY0004", fmt::format("'{}' does not apply to {} and {}",
                                             kSpellings[static_cast<std::size_t>(op)],
                                             show_with_type(left), show_with_type(right)));
}

Atomic as_number(const Atomic& value) {
  if (value.is_untyped()) {
    return cast(value, BuiltIn::double_float);
  }
  if (!value.is_numeric()) {
    throw DynamicError("XPTY0004", show_with_type(value) + " is not a number");
  }
  return value.is(BuiltIn::integer) ? Atomic::of_decimal(value.decimal(), BuiltIn::integer) : value;
}

Atomic negated(const Atomic& value) {
  const Atomic number = as_number(value);
  return number.is_floating() ? Atomic::of_floating(-number.number(), number.type())
                              : Atomic::of_decimal(-number.decimal(), number.type());
}

Atomic rounded(const Atomic& number, std::int64_t places, Rounding rounding) {
  if (!number.is_floating()) {
    return Atomic::of_decimal(number.decimal().rounded(places, rounding), as_number(number).type());
  }
  if (!std::isfinite(number.number())) {
    return number;
  }
  const BigDecimal result = BigDecimal::from_double(number.number()).rounded(places, rounding);
  return Atomic::of_floating(std::copysign(result.to_double(), number.number()), number.type());
}

}  // namespace xfac::internal
