#include "xfac/typed_value.hpp"

#include <charconv>
#include <limits>

#include "base/text.hpp"
#include "validation/handles.hpp"
#include "value/atomic.hpp"
#include "value/value.hpp"

namespace xfac {
namespace {

using internal::MomentForm;

constexpr int kSecondsInMinute = 60;
constexpr int kSecondsInHour = 3'600;
constexpr int kHoursInDay = 24;

// No digits at all are 0.
std::optional<std::int64_t> to_int64(std::string_view digits, bool negative = false) {
  constexpr std::uint64_t kLargest = std::numeric_limits<std::int64_t>::max();
  std::uint64_t size = 0;
  const auto read = std::from_chars(digits.data(), digits.data() + digits.size(), size);
  if (read.ec == std::errc::result_out_of_range || size > kLargest + (negative ? 1 : 0)) {
    return std::nullopt;
  }
  return static_cast<std::int64_t>(negative ? 0 - size : size);
}

// `total` times `factor`, plus `digits`.
std::optional<std::int64_t> carried(std::optional<std::int64_t> total, int factor,
                                    std::string_view digits) {
  const auto added = to_int64(digits);
  if (!total || !added || *total > (std::numeric_limits<std::int64_t>::max() - *added) / factor) {
    return std::nullopt;
  }
  return *total * factor + *added;
}

int nanoseconds_in(std::string_view fraction) {
  constexpr std::size_t kDigits = 9;
  int count = 0;
  for (std::size_t i = 0; i < kDigits; ++i) {
    count = count * 10 + (i < fraction.size() ? fraction[i] - '0' : 0);
  }
  return count;
}

std::optional<MomentForm> form_of(ValueKind kind) {
  using enum ValueKind;
  const bool has_date = kind == date_time || kind == date;
  const MomentForm form{
      .year = has_date || kind == year_month || kind == year,
      .month = has_date || kind == year_month || kind == month_day || kind == month,
      .day = has_date || kind == month_day || kind == day,
      .time = kind == date_time || kind == time};
  return form.year || form.month || form.day || form.time ? std::optional(form) : std::nullopt;
}

// False if the year overflows.
bool go_to_next_day(DateTimeValue& value, int days_in_month, XsdVersion version) {
  if (++value.day > days_in_month) {
    value.day = 1;
    ++value.month;
  }
  if (value.month > 12) {
    if (value.year == std::numeric_limits<std::int64_t>::max()) {
      return false;
    }
    value.month = 1;
    value.year += value.year == -1 && version == XsdVersion::v1_0 ? 2 : 1;
  }
  return true;
}

}  // namespace

std::optional<bool> AtomicValue::as_bool() const {
  return kind == ValueKind::boolean ? std::optional(text == "true" || text == "1") : std::nullopt;
}

std::optional<std::int64_t> AtomicValue::as_int64() const {
  const auto number = as_decimal();
  return number && number->fraction.empty() ? to_int64(number->whole, number->negative)
                                            : std::nullopt;
}

std::optional<DecimalValue> AtomicValue::as_decimal() const {
  const bool is_exact = kind == ValueKind::integer || kind == ValueKind::decimal;
  const auto number = is_exact ? internal::parse_decimal(text) : std::nullopt;
  if (!number) {
    return std::nullopt;
  }
  return DecimalValue{number->negative, number->whole, number->fraction};
}

std::optional<double> AtomicValue::as_double() const {
  using enum ValueKind;
  if (kind != integer && kind != decimal && kind != single_float && kind != double_float) {
    return std::nullopt;
  }
  return internal::parse_floating(text, kind == single_float, XsdVersion::v1_1);
}

std::optional<DateTimeValue> AtomicValue::as_date_time() const {
  // XSD 1.1 reads all that 1.0 does, and leaves a time in its own zone.
  const auto form = form_of(kind);
  const auto moment = form ? internal::parse_moment(text, *form, XsdVersion::v1_1) : std::nullopt;
  const auto year = moment ? to_int64(moment->year, moment->before_zero) : std::nullopt;
  if (!form || !moment || !year) {
    return std::nullopt;
  }
  const int hours = moment->second_of_day / kSecondsInHour;
  DateTimeValue value{.year = form->year ? *year : 0,
                      .month = form->month ? moment->month : 0,
                      .day = form->day ? moment->day : 0,
                      .hour = hours % kHoursInDay,
                      .minute = moment->second_of_day % kSecondsInHour / kSecondsInMinute,
                      .second = moment->second_of_day % kSecondsInMinute,
                      .nanosecond = nanoseconds_in(moment->fraction),
                      .fraction = moment->fraction,
                      .zone = moment->zone};
  const internal::CompiledSchema* schema = internal::Handles::like(type).schema;
  const XsdVersion version = schema != nullptr ? schema->options().version : XsdVersion::v1_1;
  if (hours == kHoursInDay && !go_to_next_day(value, internal::days_in_month(*moment), version)) {
    return std::nullopt;
  }
  return value;
}

std::optional<DurationValue> AtomicValue::as_duration() const {
  const auto fields = kind == ValueKind::duration ? internal::parse_duration(text) : std::nullopt;
  if (!fields) {
    return std::nullopt;
  }
  const auto months = carried(to_int64(fields->years), 12, fields->months);
  const auto hours = carried(to_int64(fields->days), kHoursInDay, fields->hours);
  const auto minutes = carried(hours, kSecondsInHour / kSecondsInMinute, fields->minutes);
  const auto seconds = carried(minutes, kSecondsInMinute, fields->seconds);
  if (!months || !seconds) {
    return std::nullopt;
  }
  const bool is_zero = *months == 0 && *seconds == 0 && fields->fraction.empty();
  return DurationValue{fields->negative && !is_zero, *months, *seconds,
                       nanoseconds_in(fields->fraction), fields->fraction};
}

std::optional<std::vector<std::uint8_t>> AtomicValue::as_bytes() const {
  if (kind != ValueKind::hex_binary && kind != ValueKind::base64_binary) {
    return std::nullopt;
  }
  using internal::Primitive;
  const std::string octets = internal::decode_octets(
      text, kind == ValueKind::hex_binary ? Primitive::hex_binary : Primitive::base64_binary);
  return std::vector<std::uint8_t>(octets.begin(), octets.end());
}

std::optional<ExpandedName> AtomicValue::as_qname() const {
  if (kind != ValueKind::qname && kind != ValueKind::notation) {
    return std::nullopt;
  }
  return ExpandedName{uri, internal::split_prefix(text).local};
}

}  // namespace xfac
