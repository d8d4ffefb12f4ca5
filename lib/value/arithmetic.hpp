// Arithmetic on numbers, dates and durations (XPath 2.0, section 3.4 and appendix B.2).
#pragma once

#include <cstdint>

#include "value/atomic.hpp"

namespace xfac::internal {

/// `+`, `-`, `*`, `div`, `idiv` and `mod`.
enum class Operator : std::uint8_t { add, subtract, multiply, divide, integer_divide, modulo };

/// Applies `op`. An untyped operand is an `xs:double`. Throws `DynamicError`.
Atomic calculate(Operator op, const Atomic& left, const Atomic& right);

/// The unary `+`: the number `value` as an integer, a decimal, a float or a double. Throws
/// `DynamicError` if it is no number.
Atomic as_number(const Atomic& value);
/// The unary `-`. Throws `DynamicError`.
Atomic negated(const Atomic& value);
/// `number` rounded to so many decimal `places`.
Atomic rounded(const Atomic& number, std::int64_t places, Rounding rounding);

}  // namespace xfac::internal
