// Dates, times and durations, with years and seconds of any length, and their partial orders.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "base/big_int.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// Which fields a date or time type has.
struct MomentForm {
  bool year;   ///< Whether it has one.
  bool month;  ///< Whether it has one.
  bool day;    ///< Whether it has one.
  bool time;   ///< Whether it has hours, minutes and seconds.
};

/// The seven-property model of XSD 1.1, section D.2.1, as a view of its text. Absent fields have
/// values that suit all others: 1972 is a leap year, and December is long.
struct Moment {
  bool before_zero = false;        ///< Whether the year has a minus sign.
  bool skips_year_zero = false;    ///< As in XSD 1.0, where 0001 follows -0001.
  std::string_view year = "1972";  ///< Four digits or more, without the sign.
  int month = 12;                  ///< From 1.
  int day = 1;                     ///< From 1.
  int second_of_day = 0;           ///< 86,400 for 24:00:00 on a date.
  std::string_view fraction;       ///< Of the second, without trailing zeros.
  std::optional<int> zone;         ///< Minutes east of UTC.
};

/// A duration, as a view of the digits of its fields.
struct Duration {
  bool negative = false;      ///< Whether it has a minus sign.
  std::string_view years;     ///< Empty if absent, as are the others.
  std::string_view months;    ///< Before the `T`.
  std::string_view days;      ///< Before the `T`.
  std::string_view hours;     ///< After the `T`.
  std::string_view minutes;   ///< After the `T`.
  std::string_view seconds;   ///< The whole ones.
  std::string_view fraction;  ///< Of the second, without trailing zeros.
};

/// The years and months of `duration` in months, without its sign.
BigInt months_of(const Duration& duration);
/// The rest of `duration` in whole seconds, without its sign.
BigInt seconds_of(const Duration& duration);

/// How many days the month of `moment` has.
int days_in_month(const Moment& moment);

/// Reads a date or time of the given form.
std::optional<Moment> parse_moment(std::string_view text, MomentForm form, XsdVersion version);
/// Reads an `xs:duration`.
std::optional<Duration> parse_duration(std::string_view text);

/// A moment without a zone is unordered against one within 14 hours that has one.
std::partial_ordering compare(const Moment& left, const Moment& right);
/// A month is unordered against 28 to 31 days.
std::partial_ordering compare(const Duration& left, const Duration& right);

/// Text that is the same exactly for equal moments of one form.
std::string canonical_key(const Moment& moment);
/// Text that is the same exactly for equal durations.
std::string canonical_key(const Duration& duration);

}  // namespace xfac::internal
