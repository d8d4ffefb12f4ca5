// The proleptic Gregorian calendar, for years of any size. Days count from 1 March of the year 0,
// and months from its January. Years that begin in March have their leap day last, which makes the
// lengths of the other months a straight line.
#pragma once

#include "base/big_int.hpp"

namespace xfac::internal {

/// XSD knows no leap seconds.
inline constexpr int kSecondsInDay = 86'400;
/// The greatest distance of a time zone from UTC, in minutes.
inline constexpr int kWidestZone = 14 * 60;

/// The day on which `month` begins.
inline BigInt first_day_of(const BigInt& month) {
  const BigInt year = (month - 2) / 12;
  return year * 365 + year / 4 - year / 100 + year / 400 + ((month - 2) % 12 * 153 + 2) / 5;
}

/// The month in which `day` lies.
inline BigInt month_of(const BigInt& day) {
  // 4,800 months have 146,097 days, and no month strays from that mean by a whole month.
  const BigInt latest = day * 4'800 / 146'097 + 3;
  return first_day_of(latest) <= day ? latest : latest - (first_day_of(latest - 1) <= day ? 1 : 2);
}

}  // namespace xfac::internal
