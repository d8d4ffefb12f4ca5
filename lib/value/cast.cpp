#include "value/cast.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "value/dynamic_error.hpp"
#include "value/gregorian.hpp"

namespace xfac::internal {
namespace {

bool is_number_or_truth(Primitive primitive) {
  return primitive == Primitive::boolean || primitive == Primitive::decimal ||
         primitive == Primitive::single_float || primitive == Primitive::double_float;
}

bool is_binary(Primitive primitive) {
  return primitive == Primitive::hex_binary || primitive == Primitive::base64_binary;
}

// The table of section 17.1: whether any value of one type can be cast to the other.
bool may_cast(Primitive from, Primitive to) {
  if (from == Primitive::string) {
    return to != Primitive::qname && to != Primitive::notation;
  }
  return from == to || to == Primitive::string ||
         (is_number_or_truth(from) && is_number_or_truth(to)) ||
         (is_binary(from) && is_binary(to)) || (from == Primitive::date_time && moment_form(to)) ||
         (from == Primitive::date && moment_form(to) && to != Primitive::time);
}

std::string with_white_space_of(BuiltIn type, std::string text) {
  if (type == BuiltIn::string || type == BuiltIn::untyped_atomic) {
    return text;
  }
  if (type != BuiltIn::normalized_string) {
    return collapsed(text);
  }
  std::ranges::replace_if(text, is_space, ' ');
  return text;
}

// What a derived type asks of a text beyond what its primitive type does.
bool has_form_of(BuiltIn type, std::string_view text) {
  if (derives_from(type, BuiltIn::integer)) {
    const auto number = parse_integer(text);
    return number && within_range(*number, type);
  }
  switch (derives_from(type, BuiltIn::ncname) ? BuiltIn::ncname : type) {
    case BuiltIn::language:
      return is_language(text);
    case BuiltIn::nmtoken:
      return is_nmtoken(text);
    case BuiltIn::name:
      return is_name(text);
    case BuiltIn::ncname:
      return is_ncname(text);
    case BuiltIn::year_month_duration:
      return text.find_first_of("DT") == std::string_view::npos;
    case BuiltIn::day_time_duration:
      return text.substr(0, text.find('T')).find_first_of("YM") == std::string_view::npos;
    default:
      return true;
  }
}

std::optional<Atomic> cast_text(std::string text, BuiltIn target) {
  text = with_white_space_of(target, std::move(text));
  auto value = has_form_of(target, text) ? Atomic::read(text, target, NoPrefixes()) : std::nullopt;
  const bool overflows =
      value && value->is_date_time() && !is_in_supported_years(value->date_time());
  return overflows ? std::nullopt : value;
}

std::optional<Atomic> cast_number(const Atomic& number, BuiltIn target) {
  const Primitive to = primitive_of(target);
  if (to == Primitive::boolean) {
    return Atomic::of_boolean(number.is_floating() ? number.number() != 0 && !number.is_nan()
                                                   : number.decimal().sign() != 0);
  }
  if (to != Primitive::decimal) {
    return Atomic::of_floating(number.number(), target);
  }
  if (number.is_floating() && !std::isfinite(number.number())) {
    return std::nullopt;
  }
  const BigDecimal exact =
      number.is_floating() ? BigDecimal::from_double(number.number()) : number.decimal();
  if (target == BuiltIn::decimal) {
    return Atomic::of_decimal(exact);
  }
  const BigInt whole = exact.to_integer(Rounding::towards_zero);
  const bool fits = target == BuiltIn::integer || has_form_of(target, whole.to_string());
  return fits ? std::optional(Atomic::of_decimal(whole, target)) : std::nullopt;
}

std::optional<Atomic> convert(const Atomic& value, BuiltIn target) {
  const Primitive from = value.primitive();
  const Primitive to = primitive_of(target);
  if (from == Primitive::string || to == Primitive::string) {
    return cast_text(value.to_string(), target);
  }
  if (from == Primitive::boolean) {
    return cast_number(Atomic::of_integer(value.boolean() ? 1 : 0), target);
  }
  if (value.is_numeric()) {
    return cast_number(value, target);
  }
  if (from == Primitive::duration) {
    const Period& period = value.period();
    return Atomic::of_period({target == BuiltIn::day_time_duration ? 0 : period.months,
                              target == BuiltIn::year_month_duration ? 0 : period.seconds},
                             target);
  }
  if (const auto form = moment_form(to)) {
    return Atomic::of_date_time(restricted_to(value.date_time(), *form), target);
  }
  return Atomic::of_text(value.text(), target);
}

}  // namespace

std::optional<Atomic> try_cast(const Atomic& value, BuiltIn target) {
  if (value.type() == target) {
    return value;
  }
  if (target == BuiltIn::error || !may_cast(value.primitive(), primitive_of(target))) {
    return std::nullopt;
  }
  std::optional<Atomic> result = convert(value, target);
  const bool lacks_zone = result && target == BuiltIn::date_time_stamp && !result->date_time().zone;
  return lacks_zone ? std::nullopt : result;
}

Atomic cast(const Atomic& value, BuiltIn target) {
  if (std::optional<Atomic> result = try_cast(value, target)) {
    return std::move(*result);
  }
  throw DynamicError(
      may_cast(value.primitive(), primitive_of(target)) ? "FORG0001" : "XPTY0004",
      fmt::format("{} cannot be cast to {}", show_with_type(value), name_of(target)));
}

bool is_in_supported_years(const DateTime& value) {
  constexpr std::int64_t kMonths = 12'000'000'000;
  static const BigDecimal kStart = first_day_of(12 - kMonths) * kSecondsInDay;
  static const BigDecimal kEnd = first_day_of(kMonths) * kSecondsInDay;
  return value.seconds >= kStart && value.seconds < kEnd;
}

}  // namespace xfac::internal
