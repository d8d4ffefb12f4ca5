#include "value/comparison.hpp"

#include <fmt/core.h>

#include <functional>

#include "value/cast.hpp"
#include "value/dynamic_error.hpp"

namespace xfac::internal {
namespace {

double promoted(const Atomic& number, BuiltIn type) {
  return Atomic::of_floating(number.number(), type).number();
}

// For the types that have an order.
std::optional<std::partial_ordering> order_of(const Atomic& left, const Atomic& right) {
  if (left.is_string_like() && right.is_string_like()) {
    return left.text() <=> right.text();  // The order of UTF-8 is that of its code points.
  }
  if (left.is_numeric() && right.is_numeric()) {
    const BuiltIn type = promoted_type(left, right);
    return type == BuiltIn::decimal ? left.decimal() <=> right.decimal()
                                    : promoted(left, type) <=> promoted(right, type);
  }
  switch (left.primitive() == right.primitive() ? left.primitive() : Primitive::string) {
    case Primitive::boolean:
      return left.boolean() <=> right.boolean();
    case Primitive::date_time:
    case Primitive::date:
    case Primitive::time:
      return left.date_time().instant() <=> right.date_time().instant();
    case Primitive::duration:
      if (left.type() != right.type() || left.type() == BuiltIn::duration) {
        return std::nullopt;
      }
      return left.type() == BuiltIn::year_month_duration
                 ? left.period().months <=> right.period().months
                 : left.period().seconds <=> right.period().seconds;
    default:
      return std::nullopt;
  }
}

// For two values of one of the primitive types that have none.
bool are_equal(const Atomic& left, const Atomic& right) {
  switch (left.primitive()) {
    case Primitive::duration:
      return left.period().months == right.period().months &&
             left.period().seconds == right.period().seconds;
    case Primitive::hex_binary:
    case Primitive::base64_binary:
      return left.text() == right.text();
    case Primitive::qname:
    case Primitive::notation:
      return left.name().local == right.name().local && left.name().uri == right.name().uri;
    default:
      return left.date_time().instant() == right.date_time().instant();
  }
}

bool needs_cast(const Atomic& value, const Atomic& other) {
  return value.is_untyped() && other.primitive() != Primitive::string;
}

}  // namespace

bool holds(Comparator comparator, std::partial_ordering order) {
  switch (comparator) {
    case Comparator::equal:
      return std::is_eq(order);
    case Comparator::not_equal:
      return !std::is_eq(order);
    case Comparator::less:
      return std::is_lt(order);
    case Comparator::less_or_equal:
      return std::is_lteq(order);
    case Comparator::greater:
      return std::is_gt(order);
    default:
      return std::is_gteq(order);
  }
}

Comparator mirrored(Comparator comparator) {
  switch (comparator) {
    case Comparator::less:
      return Comparator::greater;
    case Comparator::less_or_equal:
      return Comparator::greater_or_equal;
    case Comparator::greater:
      return Comparator::less;
    case Comparator::greater_or_equal:
      return Comparator::less_or_equal;
    default:
      return comparator;
  }
}

BuiltIn promoted_type(const Atomic& left, const Atomic& right) {
  for (const BuiltIn type : {BuiltIn::double_float, BuiltIn::single_float}) {
    if (left.type() == type || right.type() == type) {
      return type;
    }
  }
  return BuiltIn::decimal;
}

BuiltIn type_to_meet(const Atomic& other) {
  return other.is_numeric()                         ? BuiltIn::double_float
         : other.primitive() == Primitive::duration ? other.type()
                                                    : type_of(other.primitive());
}

std::optional<bool> try_compare(Comparator comparator, const Atomic& left, const Atomic& right) {
  if (const auto order = order_of(left, right)) {
    return holds(comparator, *order);
  }
  const bool asks_equality = comparator == Comparator::equal || comparator == Comparator::not_equal;
  if (!asks_equality || left.primitive() != right.primitive()) {
    return std::nullopt;
  }
  return are_equal(left, right) == (comparator == Comparator::equal);
}

bool compare_values(Comparator comparator, const Atomic& left, const Atomic& right) {
  if (const auto truth = try_compare(comparator, left, right)) {
    return *truth;
  }
  const bool lacks_order = left.primitive() == right.primitive();
  throw DynamicError("XPTY0004",
                     fmt::format("{} {} {}", show_with_type(left),
                                 lacks_order ? "has no order against" : "cannot be compared with",
                                 show_with_type(right)));
}

std::optional<bool> try_compare_generally(Comparator comparator, const Atomic& left,
                                          const Atomic& right) {
  if (needs_cast(right, left)) {
    return try_compare_generally(mirrored(comparator), right, left);
  }
  if (!needs_cast(left, right)) {
    return try_compare(comparator, left, right);
  }
  const std::optional<Atomic> typed = try_cast(left, type_to_meet(right));
  return typed ? try_compare(comparator, *typed, right) : std::nullopt;
}

bool compare_generally(Comparator comparator, const Atomic& left, const Atomic& right) {
  return compare_values(comparator,
                        needs_cast(left, right) ? cast(left, type_to_meet(right)) : left,
                        needs_cast(right, left) ? cast(right, type_to_meet(left)) : right);
}

bool is_same_value(const Atomic& left, const Atomic& right) {
  return try_compare(Comparator::equal, left, right).value_or(false) ||
         (left.is_nan() && right.is_nan());
}

std::size_t hash_of(const Atomic& value, BuiltIn numbers) {
  if (value.is_numeric() && numbers != BuiltIn::decimal) {
    return value.is_nan() ? 0 : std::hash<double>()(promoted(value, numbers));
  }
  if (value.is_date_time()) {
    return value.date_time().instant().hash();
  }
  switch (value.primitive()) {
    case Primitive::boolean:
      return value.boolean() ? 1 : 0;
    case Primitive::decimal:
      return value.decimal().hash();
    case Primitive::duration:
      return value.period().seconds.hash() + static_cast<std::size_t>(value.period().months);
    case Primitive::qname:
    case Primitive::notation:
      return std::hash<std::string>()(value.name().local);
    default:
      return std::hash<std::string>()(value.text());
  }
}

}  // namespace xfac::internal
