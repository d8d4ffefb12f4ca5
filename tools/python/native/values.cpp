#include "values.hpp"

#include <datetime.h>

#include <cmath>

namespace xfac::python {
namespace {

constexpr int kLastYear = 9999;  // `datetime.MAXYEAR`
constexpr int kSecondsInDay = 86'400;
constexpr std::int64_t kMostDays = 999'999'999;  // `timedelta.max.days`

nb::object to_float(const AtomicValue& value) {
  const double number = value.as_double().value();
  // An xs:float that is written 0.1 should equal Python's 0.1, not 0.10000000149.
  if (value.kind == ValueKind::single_float && std::isnormal(number)) {
    return owned(PyFloat_FromString(to_str(value.text).ptr()));
  }
  return owned(PyFloat_FromDouble(number));
}

}  // namespace

ValueConverter::ValueConverter()
    : decimal_(nb::module_::import_("decimal").attr("Decimal")),
      rare_values_(nb::module_::import_("xfac._values")) {
  PyDateTime_IMPORT;
  if (PyDateTimeAPI == nullptr) {
    throw nb::python_error();
  }
}

nb::object ValueConverter::convert(const TypedValue& value) {
  if (!value.is_list) {
    return value.items.empty() ? to_str(value.text) : convert(value.items.front());
  }
  nb::list items;
  for (const AtomicValue& item : value.items) {
    items.append(convert(item));
  }
  return items;
}

nb::object ValueConverter::convert(const AtomicValue& value) {
  switch (value.kind) {
    case ValueKind::boolean:
      return nb::bool_(value.as_bool().value());
    case ValueKind::integer:
      return integer(value);
    case ValueKind::decimal:
      return decimal_(to_str(value.text));
    case ValueKind::single_float:
    case ValueKind::double_float:
      return to_float(value);
    case ValueKind::duration:
      return duration(value);
    case ValueKind::date_time:
    case ValueKind::time:
    case ValueKind::date:
      return date_or_time(value);
    case ValueKind::hex_binary:
    case ValueKind::base64_binary: {
      const std::vector<std::uint8_t> octets = value.as_bytes().value();
      return nb::bytes(octets.data(), octets.size());
    }
    case ValueKind::qname:
    case ValueKind::notation:
      return to_str(clark_name(value.as_qname().value()));
    default:
      return to_str(value.text);
  }
}

nb::object ValueConverter::integer(const AtomicValue& value) const {
  if (const std::optional<std::int64_t> number = value.as_int64()) {
    return owned(PyLong_FromLongLong(*number));
  }
  return rare_values_.attr("long_integer")(to_str(value.text));
}

nb::object ValueConverter::date_or_time(const AtomicValue& value) {
  const std::optional<DateTimeValue> when = value.as_date_time();
  if (!when || (value.kind != ValueKind::time && (when->year < 1 || when->year > kLastYear))) {
    return to_str(value.text);
  }
  const int year = static_cast<int>(when->year);
  const int microsecond = when->nanosecond / 1000;
  const nb::handle zone = time_zone(when->zone);
  if (value.kind == ValueKind::date_time) {
    return owned(PyDateTimeAPI->DateTime_FromDateAndTime(year, when->month, when->day, when->hour,
                                                         when->minute, when->second, microsecond,
                                                         zone.ptr(), PyDateTimeAPI->DateTimeType));
  }
  if (value.kind == ValueKind::time) {
    return owned(PyDateTimeAPI->Time_FromTime(when->hour, when->minute, when->second, microsecond,
                                              zone.ptr(), PyDateTimeAPI->TimeType));
  }
  return when->zone ? rare_values_.attr("ZonedDate")(year, when->month, when->day, zone)
                    : owned(PyDate_FromDate(year, when->month, when->day));
}

nb::object ValueConverter::duration(const AtomicValue& value) const {
  const std::optional<DurationValue> length = value.as_duration();
  if (!length) {
    return to_str(value.text);
  }
  const int sign = length->negative ? -1 : 1;
  const std::int64_t days = length->seconds / kSecondsInDay;
  if (length->months == 0 && days < kMostDays) {
    return owned(PyDelta_FromDSU(sign * static_cast<int>(days),
                                 sign * static_cast<int>(length->seconds % kSecondsInDay),
                                 sign * (length->nanosecond / 1000)));
  }
  return rare_values_.attr("long_duration")(length->negative, length->months, length->seconds,
                                            to_str(length->fraction));
}

nb::handle ValueConverter::time_zone(std::optional<int> minutes) {
  if (!minutes) {
    return Py_None;
  }
  nb::object& zone = time_zones_[*minutes];
  if (!zone.is_valid()) {
    zone = owned(PyTimeZone_FromOffset(owned(PyDelta_FromDSU(0, *minutes * 60, 0)).ptr()));
  }
  return zone;
}

}  // namespace xfac::python
