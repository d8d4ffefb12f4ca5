// Recognizes values that are written in the usual way, without working out what they mean.
//
// Each function takes only texts that `parse_value` takes too, in both versions of XSD, and may
// decline any of them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

namespace xfac::internal {

/// The most digits before the point of a `UsualDecimal`.
inline constexpr std::size_t kMostUsualDigits = 18;

/// A decimal such as `12` or `-0.50`.
struct UsualDecimal {
  /// Twice its value if it is whole, and otherwise the odd number between the ranks of the two
  /// whole numbers around it. So a greater rank means a greater value.
  std::int64_t rank;
  std::size_t digits;           ///< As written, with all zeros.
  std::size_t fraction_digits;  ///< Those of them after the point.
};

/// Reads a decimal that has no plus sign, and digits on both sides of its point if it has one.
std::optional<UsualDecimal> read_usual_decimal(std::string_view text);
/// Whether `text` is such a decimal, but of any length and perhaps with an exponent.
bool is_usual_floating(std::string_view text);

/// The month of an `xs:date` in the years 1 to 9999, as twelve times the year plus the month.
std::optional<std::int64_t> month_of_usual_date(std::string_view text);
/// The same for an `xs:dateTime`.
std::optional<std::int64_t> month_of_usual_date_time(std::string_view text);
/// Whether `text` is an `xs:time` before 24:00:00.
bool is_usual_time(std::string_view text);

/// Whether `text` is an NCName in ASCII.
bool is_ascii_ncname(std::string_view text);

}  // namespace xfac::internal
