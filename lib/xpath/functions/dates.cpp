// Sections 5.2, 10.5, 10.7 and 16.3 to 16.6. The implicit time zone is UTC, so that a verdict is
// the same on every machine.
#include <chrono>

#include "value/dynamic_error.hpp"
#include "value/gregorian.hpp"
#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

Atomic zone_as_duration(int minutes) {
  return Atomic::of_period({0, std::int64_t{minutes} * 60}, BuiltIn::day_time_duration);
}

// How many whole `unit`s there are in what `amount` has beyond its whole `larger_unit`s.
BigInt field_of(const BigDecimal& amount, int unit, int larger_unit) {
  return amount.divided(unit, Rounding::towards_zero) -
         amount.divided(larger_unit, Rounding::towards_zero) * (larger_unit / unit);
}

void fn_years(Call& call) {
  call.give_integer(call.atom(0).period().months / 12);
}

void fn_months(Call& call) {
  call.give_integer(call.atom(0).period().months % 12);
}

void fn_days(Call& call) {
  call.give_integer(call.atom(0).period().seconds.divided(kSecondsInDay, Rounding::towards_zero));
}

void fn_hours(Call& call) {
  call.give_integer(field_of(call.atom(0).period().seconds, 60 * 60, kSecondsInDay));
}

void fn_minutes(Call& call) {
  call.give_integer(field_of(call.atom(0).period().seconds, 60, 60 * 60));
}

void fn_seconds(Call& call) {
  const BigDecimal& seconds = call.atom(0).period().seconds;
  call.give(Atomic::of_decimal(seconds - seconds.divided(60, Rounding::towards_zero) * 60));
}

template <auto kField>
void fn_field(Call& call) {
  call.give_integer(fields_of(call.atom(0).date_time()).*kField);
}

void fn_second(Call& call) {
  call.give(Atomic::of_decimal(fields_of(call.atom(0).date_time()).second));
}

void fn_timezone(Call& call) {
  if (const std::optional<int> zone = call.atom(0).date_time().zone) {
    call.give(zone_as_duration(*zone));
  }
}

int zone_from(const Atomic& duration) {
  const BigInt minutes = duration.period().seconds.divided(60, Rounding::down);
  if (BigDecimal(minutes * 60) != duration.period().seconds || minutes > kWidestZone ||
      minutes < -kWidestZone) {
    throw DynamicError("FODT0003", show(duration) + " is not a time zone");
  }
  return static_cast<int>(minutes.clamped());
}

void give_as(Call& call, const DateTime& value, Primitive primitive) {
  call.give(Atomic::of_date_time(restricted_to(value, moment_form(primitive).value()),
                                 type_of(primitive)));
}

void fn_adjust(Call& call) {
  const DateTime& value = call.atom(0).date_time();
  DateTime adjusted{value.seconds, std::nullopt};
  if (call.size() == 1 || call.has(1)) {
    const int zone = call.has(1) ? zone_from(call.atom(1)) : 0;
    adjusted = {value.seconds + std::int64_t{zone - value.zone.value_or(zone)} * 60, zone};
  }
  give_as(call, adjusted, call.atom(0).primitive());
}

void fn_date_time(Call& call) {
  const DateTime& date = call.atom(0).date_time();
  const DateTime& time = call.atom(1).date_time();
  if (date.zone && time.zone && date.zone != time.zone) {
    throw DynamicError("FORG0008", "the date and the time are in different zones");
  }
  const BigInt days = time.seconds.divided(kSecondsInDay, Rounding::down);
  give_as(call,
          {date.seconds + time.seconds - days * kSecondsInDay, date.zone ? date.zone : time.zone},
          Primitive::date_time);
}

template <Primitive kPrimitive>
void fn_current(Call& call) {
  std::optional<DateTime>& now = call.runtime().now;
  if (!now) {
    const auto elapsed = std::chrono::system_clock::now().time_since_epoch();
    now = from_unix_time(BigDecimal(elapsed / std::chrono::milliseconds(1)) / 1000);
  }
  give_as(call, *now, kPrimitive);
}

void fn_implicit_timezone(Call& call) {
  call.give(zone_as_duration(0));
}

constexpr Parameter kDuration = subject(BuiltIn::duration);
constexpr Parameter kDateTime = subject(BuiltIn::date_time);
constexpr Parameter kDate = subject(BuiltIn::date);
constexpr Parameter kTime = subject(BuiltIn::time);
constexpr Parameter kZone = optional(BuiltIn::day_time_duration);

constexpr auto kDateFunctions = std::to_array<Function>({
    {"years-from-duration", fn_years, 1, {kDuration}, Yields::atomic},
    {"months-from-duration", fn_months, 1, {kDuration}, Yields::atomic},
    {"days-from-duration", fn_days, 1, {kDuration}, Yields::atomic},
    {"hours-from-duration", fn_hours, 1, {kDuration}, Yields::atomic},
    {"minutes-from-duration", fn_minutes, 1, {kDuration}, Yields::atomic},
    {"seconds-from-duration", fn_seconds, 1, {kDuration}, Yields::atomic},
    {"year-from-dateTime", fn_field<&CalendarFields::year>, 1, {kDateTime}, Yields::atomic},
    {"month-from-dateTime", fn_field<&CalendarFields::month>, 1, {kDateTime}, Yields::atomic},
    {"day-from-dateTime", fn_field<&CalendarFields::day>, 1, {kDateTime}, Yields::atomic},
    {"hours-from-dateTime", fn_field<&CalendarFields::hour>, 1, {kDateTime}, Yields::atomic},
    {"minutes-from-dateTime", fn_field<&CalendarFields::minute>, 1, {kDateTime}, Yields::atomic},
    {"seconds-from-dateTime", fn_second, 1, {kDateTime}, Yields::atomic},
    {"timezone-from-dateTime", fn_timezone, 1, {kDateTime}},
    {"year-from-date", fn_field<&CalendarFields::year>, 1, {kDate}, Yields::atomic},
    {"month-from-date", fn_field<&CalendarFields::month>, 1, {kDate}, Yields::atomic},
    {"day-from-date", fn_field<&CalendarFields::day>, 1, {kDate}, Yields::atomic},
    {"timezone-from-date", fn_timezone, 1, {kDate}},
    {"hours-from-time", fn_field<&CalendarFields::hour>, 1, {kTime}, Yields::atomic},
    {"minutes-from-time", fn_field<&CalendarFields::minute>, 1, {kTime}, Yields::atomic},
    {"seconds-from-time", fn_second, 1, {kTime}, Yields::atomic},
    {"timezone-from-time", fn_timezone, 1, {kTime}},
    {"adjust-dateTime-to-timezone", fn_adjust, 1, {kDateTime, kZone}},
    {"adjust-date-to-timezone", fn_adjust, 1, {kDate, kZone}},
    {"adjust-time-to-timezone", fn_adjust, 1, {kTime, kZone}},
    {"dateTime", fn_date_time, 2, {kDate, kTime}},
    {"current-dateTime", fn_current<Primitive::date_time>, 0, {}},
    {"current-date", fn_current<Primitive::date>, 0, {}},
    {"current-time", fn_current<Primitive::time>, 0, {}},
    {"implicit-timezone", fn_implicit_timezone, 0, {}},
});

}  // namespace

std::span<const Function> date_functions() {
  return kDateFunctions;
}

}  // namespace xfac::internal::xpath
