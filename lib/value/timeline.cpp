#include "value/timeline.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "value/gregorian.hpp"

namespace xfac::internal {
namespace {

BigInt month_number(const BigInt& year, int month) {
  return year * 12 + (month - 1);
}

BigDecimal seconds_of(const CalendarFields& fields) {
  const BigInt day = first_day_of(month_number(fields.year, fields.month)) + (fields.day - 1);
  return fields.second + (day * kSecondsInDay + (fields.hour * 60 + fields.minute) * 60);
}

BigDecimal fraction_of(std::string_view digits) {
  return BigDecimal(Decimal{false, {}, digits});
}

std::string spell_zone(int zone) {
  return zone == 0 ? "Z"
                   : fmt::format("{}{:02}:{:02}", zone < 0 ? '-' : '+', std::abs(zone) / 60,
                                 std::abs(zone) % 60);
}

std::string spell_date(const CalendarFields& fields, MomentForm form) {
  const bool negative = fields.year < 0;
  const BigInt year = negative ? 0 - fields.year : fields.year;
  std::string text =
      form.year ? fmt::format("{}{:0>4}", negative ? "-" : "", year.to_string()) : "-";
  text += form.month ? fmt::format("-{:02}", fields.month) : form.day ? "-" : "";
  return text + (form.day ? fmt::format("-{:02}", fields.day) : "");
}

std::string spell_field(const BigDecimal& amount, char unit) {
  return amount.sign() == 0 ? "" : amount.to_string() + unit;
}

}  // namespace

DateTime to_date_time(const Moment& moment) {
  const BigInt year = BigInt::parse(moment.year) * (moment.before_zero ? -1 : 1);
  const BigInt day = first_day_of(month_number(year, moment.month)) + (moment.day - 1);
  return {fraction_of(moment.fraction) + (day * kSecondsInDay + moment.second_of_day), moment.zone};
}

std::optional<Period> to_period(const Duration& duration) {
  const std::int64_t months = months_of(duration).clamped();
  const BigDecimal seconds = fraction_of(duration.fraction) + seconds_of(duration);
  if (months == INT64_MAX) {
    return std::nullopt;
  }
  return duration.negative ? Period{-months, -seconds} : Period{months, seconds};
}

DateTime from_unix_time(const BigDecimal& seconds) {
  return {seconds + first_day_of(month_number(1970, 1)) * kSecondsInDay, 0};
}

CalendarFields fields_of(const DateTime& value) {
  const BigInt minutes = value.seconds.divided(60, Rounding::down);
  const BigInt day = minutes / (24 * 60);
  const BigInt month = month_of(day);
  const auto small = [](const BigInt& number) { return static_cast<int>(number.clamped()); };
  return {.year = month / 12,
          .month = small(month % 12) + 1,
          .day = small(day - first_day_of(month)) + 1,
          .hour = small(minutes / 60 % 24),
          .minute = small(minutes % 60),
          .second = value.seconds - minutes * 60};
}

DateTime restricted_to(const DateTime& value, MomentForm form) {
  const CalendarFields all = fields_of(value);
  CalendarFields kept = form.time ? all : CalendarFields();
  const CalendarFields absent;
  kept.year = form.year ? all.year : absent.year;
  kept.month = form.month ? all.month : absent.month;
  kept.day = form.day ? all.day : absent.day;
  return {seconds_of(kept), value.zone};
}

DateTime plus_months(const DateTime& value, const BigInt& months) {
  CalendarFields fields = fields_of(value);
  const BigInt month = month_number(fields.year, fields.month) + months;
  const BigInt length = first_day_of(month + 1) - first_day_of(month);
  fields.year = month / 12;
  fields.month = static_cast<int>((month % 12).clamped()) + 1;
  fields.day = std::min(fields.day, static_cast<int>(length.clamped()));
  return {seconds_of(fields), value.zone};
}

std::string to_string(const DateTime& value, MomentForm form) {
  const CalendarFields fields = fields_of(value);
  const bool has_date = form.year || form.month || form.day;
  std::string text = has_date ? spell_date(fields, form) : "";
  if (form.time) {
    text += fmt::format("{}{:02}:{:02}:{}{}", has_date ? "T" : "", fields.hour, fields.minute,
                        fields.second < 10 ? "0" : "", fields.second.to_string());
  }
  return value.zone ? text + spell_zone(*value.zone) : text;
}

std::string to_string(const Period& value) {
  const bool negative = value.months < 0 || value.seconds.sign() < 0;
  const std::int64_t months = std::abs(value.months);
  const BigDecimal seconds = negative ? -value.seconds : value.seconds;
  const BigInt minutes = seconds.divided(60, Rounding::down);
  const std::string date = spell_field(months / 12, 'Y') + spell_field(months % 12, 'M') +
                           spell_field(minutes / (24 * 60), 'D');
  const std::string time = spell_field(minutes / 60 % 24, 'H') + spell_field(minutes % 60, 'M') +
                           spell_field(seconds - minutes * 60, 'S');
  if (date.empty() && time.empty()) {
    return "PT0S";
  }
  return fmt::format("{}P{}{}{}", negative ? "-" : "", date, time.empty() ? "" : "T", time);
}

}  // namespace xfac::internal
