// Dates, times and durations as numbers, for arithmetic (XPath 2.0 Functions and Operators,
// section 10). As in XSD 1.1, the year before 1 is 0.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "value/big_decimal.hpp"
#include "value/calendar.hpp"

namespace xfac::internal {

/// A value of any date or time type. The fields that its type lacks are those of a `Moment`.
struct DateTime {
  BigDecimal seconds;       ///< By its own clock, from the day 0 of `gregorian.hpp`.
  std::optional<int> zone;  ///< Minutes east of UTC.

  /// Its place on the timeline. The implicit time zone, for a value without one, is UTC.
  BigDecimal instant() const { return seconds - std::int64_t{zone.value_or(0)} * 60; }
};

/// The fields of a `DateTime`.
struct CalendarFields {
  BigInt year = 1972;  ///< Negative before the year 0.
  int month = 12;      ///< From 1.
  int day = 1;         ///< From 1.
  int hour = 0;        ///< Below 24.
  int minute = 0;      ///< Below 60.
  BigDecimal second;   ///< Below 60.
};

/// A value of any duration type. Its two parts never have opposite signs.
struct Period {
  std::int64_t months = 0;  ///< The years and months.
  BigDecimal seconds;       ///< The days and the time.
};

/// The value that `moment` spells.
DateTime to_date_time(const Moment& moment);
/// The value that `duration` spells. Nothing if its months don't fit a word.
std::optional<Period> to_period(const Duration& duration);
/// The moment `seconds` after 1970 began, in UTC.
DateTime from_unix_time(const BigDecimal& seconds);

/// Takes `value` apart.
CalendarFields fields_of(const DateTime& value);
/// `value` with only the fields of `form`.
DateTime restricted_to(const DateTime& value, MomentForm form);
/// `value` some `months` later, on the last day of that month if it is too short.
DateTime plus_months(const DateTime& value, const BigInt& months);

/// The spelling of the fields of `form`, and of the zone.
std::string to_string(const DateTime& value, MomentForm form);
/// The shortest spelling with no field above its range; "PT0S" for zero.
std::string to_string(const Period& value);

}  // namespace xfac::internal
