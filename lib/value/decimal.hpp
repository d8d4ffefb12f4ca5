// Numbers: exact decimals of any length, and the two floating-point types.
#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "xfac/options.hpp"

namespace xfac::internal {

/// A view of a decimal's significant digits. Comparing needs no arithmetic, so no size is too
/// large.
struct Decimal {
  bool negative = false;      ///< Never for zero.
  std::string_view whole;     ///< Without leading zeros.
  std::string_view fraction;  ///< Without trailing zeros.

  bool operator==(const Decimal&) const = default;
  /// By value.
  std::strong_ordering operator<=>(const Decimal& other) const;

  /// The shortest spelling, such as "-0.5".
  std::string to_string() const;
};

/// `digits` without trailing zeros.
inline std::string_view significant_fraction(std::string_view digits) {
  return digits.substr(0, digits.find_last_not_of('0') + 1);
}

/// Reads an `xs:decimal`.
std::optional<Decimal> parse_decimal(std::string_view text);
/// Reads an `xs:integer`.
std::optional<Decimal> parse_integer(std::string_view text);
/// Reads an `xs:double`, or with `single` an `xs:float`.
std::optional<double> parse_floating(std::string_view text, bool single, XsdVersion version);

}  // namespace xfac::internal
