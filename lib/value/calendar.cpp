// The orders are those of XSD 1.0 Part 2, sections 3.2.7.4 and 3.2.6.2.
#include "value/calendar.hpp"

#include <fmt/core.h>

#include <array>

#include "base/big_int.hpp"
#include "base/text.hpp"
#include "value/decimal.hpp"
#include "value/gregorian.hpp"

namespace xfac::internal {
namespace {

int small_number(std::string_view digits) {
  int value = 0;
  for (const char digit : digits) {
    value = value * 10 + (digit - '0');
  }
  return value;
}

// Reads the fields of a moment from left to right.
class MomentReader {
 public:
  explicit MomentReader(std::string_view text) : text_(text) {}

  std::optional<Moment> read(MomentForm form, XsdVersion version) {
    const bool has_date = form.year || form.month || form.day;
    const bool good = (!has_date || read_date(form, version)) &&
                      (!form.time || ((!has_date || take('T')) && read_time())) && read_zone();
    if (!has_date) {
      wrap_at_midnight(version);
    }
    return good && text_.empty() ? std::optional(moment_) : std::nullopt;
  }

 private:
  // A time has no next day, so 24:00:00 is 00:00:00. In XSD 1.0 its value is the time of day in
  // UTC, which makes 23:00:00-03:00 equal to 02:00:00Z. In 1.1 it is a day later (section 3.3.8.1).
  void wrap_at_midnight(XsdVersion version) {
    if (version == XsdVersion::v1_0 && moment_.zone) {
      moment_.second_of_day += kSecondsInDay - *moment_.zone * 60;
      moment_.zone = 0;
    }
    moment_.second_of_day %= kSecondsInDay;
  }

  bool take(char expected) {
    const bool found = text_.starts_with(expected);
    text_.remove_prefix(found ? 1 : 0);
    return found;
  }

  bool two_digits(int& value, int least, int most) {
    if (text_.size() < 2 || !is_digit(text_[0]) || !is_digit(text_[1])) {
      return false;
    }
    value = (text_[0] - '0') * 10 + (text_[1] - '0');
    text_.remove_prefix(2);
    return value >= least && value <= most;
  }

  bool read_year(XsdVersion version) {
    moment_.before_zero = take('-');
    moment_.skips_year_zero = version == XsdVersion::v1_0;
    const std::string_view year = moment_.year = take_digits(text_);
    return year.size() == 4 ? version == XsdVersion::v1_1 || year != "0000"
                            : year.size() > 4 && year[0] != '0';
  }

  // An absent year or month before a field leaves its hyphen: "--12", "---31".
  bool read_date(MomentForm form, XsdVersion version) {
    return (form.year ? read_year(version) : take('-')) &&
           (!(form.month || form.day) || take('-')) &&
           (!form.month || two_digits(moment_.month, 1, 12)) &&
           (!form.day || (take('-') && two_digits(moment_.day, 1, days_in_month(moment_))));
  }

  bool read_time() {
    int hour = 0;
    int minute = 0;
    int second = 0;
    if (!(two_digits(hour, 0, 24) && take(':') && two_digits(minute, 0, 59) && take(':') &&
          two_digits(second, 0, 59))) {
      return false;
    }
    if (take('.')) {
      const std::string_view digits = take_digits(text_);
      moment_.fraction = significant_fraction(digits);
      if (digits.empty()) {
        return false;
      }
    }
    moment_.second_of_day = (hour * 60 + minute) * 60 + second;
    return hour < 24 || (moment_.second_of_day == kSecondsInDay && moment_.fraction.empty());
  }

  bool read_zone() {
    if (text_.empty()) {
      return true;
    }
    moment_.zone = 0;
    if (take('Z')) {
      return true;
    }
    const bool west = take('-');
    int hours = 0;
    int minutes = 0;
    const bool good =
        (west || take('+')) && two_digits(hours, 0, 14) && take(':') && two_digits(minutes, 0, 59);
    moment_.zone = (west ? -1 : 1) * (hours * 60 + minutes);
    return good && hours * 60 + minutes <= kWidestZone;
  }

  std::string_view text_;
  Moment moment_;
};

// Whole seconds, then the digits of the fraction.
using Instant = std::pair<BigInt, std::string_view>;

Instant on_timeline(const Moment& moment, int zone_if_none) {
  const BigInt year = BigInt::parse(moment.year) * (moment.before_zero ? -1 : 1);
  constexpr int kDaysInYearZero = 366;
  const int gap = moment.before_zero && moment.skips_year_zero ? kDaysInYearZero : 0;
  const BigInt day = first_day_of(year * 12 + (moment.month - 1)) + (moment.day + gap);
  return {day * kSecondsInDay + (moment.second_of_day - moment.zone.value_or(zone_if_none) * 60),
          moment.fraction};
}

int sign_of(const Duration& duration) {
  const bool zero =
      months_of(duration) == 0 && seconds_of(duration) == 0 && duration.fraction.empty();
  return zero ? 0 : duration.negative ? -1 : 1;
}

// How long `duration` lasts, forwards or backwards, from the first of the month `start`.
Instant span_from(const BigInt& start, const Duration& duration) {
  const int sign = duration.negative ? -1 : 1;
  const BigInt days =
      (first_day_of(start + months_of(duration) * sign) - first_day_of(start)) * sign;
  return {days * kSecondsInDay + seconds_of(duration), duration.fraction};
}

std::string_view take_field(std::string_view& text, char unit) {
  std::string_view rest = text;
  const std::string_view digits = take_digits(rest);
  if (digits.empty() || !rest.starts_with(unit)) {
    return {};
  }
  text = rest.substr(1);
  return digits;
}

bool read_clock_fields(std::string_view text, Duration& duration) {
  if (text.empty()) {
    return false;
  }
  duration.hours = take_field(text, 'H');
  duration.minutes = take_field(text, 'M');
  if (text.empty()) {
    return true;
  }
  duration.seconds = take_digits(text);
  const bool has_point = consume(text, ".");
  const std::string_view fraction = take_digits(text);
  duration.fraction = significant_fraction(fraction);
  return text == "S" && !duration.seconds.empty() && has_point != fraction.empty();
}

}  // namespace

BigInt months_of(const Duration& duration) {
  return BigInt::parse(duration.years) * 12 + BigInt::parse(duration.months);
}

BigInt seconds_of(const Duration& duration) {
  const BigInt hours = BigInt::parse(duration.days) * 24 + BigInt::parse(duration.hours);
  return (hours * 60 + BigInt::parse(duration.minutes)) * 60 + BigInt::parse(duration.seconds);
}

std::optional<Moment> parse_moment(std::string_view text, MomentForm form, XsdVersion version) {
  return MomentReader(text).read(form, version);
}

std::optional<Duration> parse_duration(std::string_view text) {
  Duration duration;
  duration.negative = consume(text, "-");
  if (!consume(text, "P") || text.empty()) {
    return std::nullopt;
  }
  duration.years = take_field(text, 'Y');
  duration.months = take_field(text, 'M');
  duration.days = take_field(text, 'D');
  const bool good = text.empty() || (consume(text, "T") && read_clock_fields(text, duration));
  return good ? std::optional(duration) : std::nullopt;
}

std::partial_ordering compare(const Moment& left, const Moment& right) {
  if (left.zone.has_value() == right.zone.has_value()) {
    return on_timeline(left, 0) <=> on_timeline(right, 0);
  }
  const auto east = on_timeline(left, kWidestZone) <=> on_timeline(right, kWidestZone);
  const auto west = on_timeline(left, -kWidestZone) <=> on_timeline(right, -kWidestZone);
  return east == west ? std::partial_ordering(east) : std::partial_ordering::unordered;
}

std::partial_ordering compare(const Duration& left, const Duration& right) {
  const int sign = sign_of(left);
  if (sign != sign_of(right) || sign == 0) {
    return sign <=> sign_of(right);
  }
  // September 1696, February 1697, March 1903 and July 1903 bring out every difference.
  constexpr std::array<int, 4> kStarts{1696 * 12 + 8, 1697 * 12 + 1, 1903 * 12 + 2, 1903 * 12 + 6};
  const auto order = span_from(kStarts[0], left) <=> span_from(kStarts[0], right);
  for (const int start : kStarts) {
    if ((span_from(start, left) <=> span_from(start, right)) != order) {
      return std::partial_ordering::unordered;
    }
  }
  return sign > 0 ? order : 0 <=> order;
}

std::string canonical_key(const Moment& moment) {
  return fmt::format("{}.{}{}", on_timeline(moment, 0).first.to_string(), moment.fraction,
                     moment.zone ? "Z" : "");
}

std::string canonical_key(const Duration& duration) {
  return fmt::format("{} {} {}.{}", sign_of(duration), months_of(duration).to_string(),
                     seconds_of(duration).to_string(), duration.fraction);
}

int days_in_month(const Moment& moment) {
  constexpr std::array<int, 12> kDays{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  if (moment.month != 2) {
    return kDays[static_cast<std::size_t>(moment.month - 1)];
  }
  const int year = small_number(moment.year.substr(moment.year.size() - 4));  // 400 divides 10,000.
  return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) ? 29 : 28;
}

}  // namespace xfac::internal
