// The value that a simple type gives to the text of an element or an attribute.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "xfac/schema_view.hpp"

namespace xfac {

/// The primitive types of XSD, and among the decimals the integers.
enum class ValueKind {
  string,         ///< `xs:string`, and `xs:anySimpleType`.
  boolean,        ///< `xs:boolean`
  integer,        ///< `xs:integer`
  decimal,        ///< Any other `xs:decimal`.
  single_float,   ///< `xs:float`
  double_float,   ///< `xs:double`
  duration,       ///< `xs:duration`
  date_time,      ///< `xs:dateTime`
  time,           ///< `xs:time`
  date,           ///< `xs:date`
  year_month,     ///< `xs:gYearMonth`
  year,           ///< `xs:gYear`
  month_day,      ///< `xs:gMonthDay`
  day,            ///< `xs:gDay`
  month,          ///< `xs:gMonth`
  hex_binary,     ///< `xs:hexBinary`
  base64_binary,  ///< `xs:base64Binary`
  uri,            ///< `xs:anyURI`
  qname,          ///< `xs:QName`
  notation,       ///< `xs:NOTATION`
};

/// An exact number of any size, as views of its digits. Zero has none.
struct DecimalValue {
  bool negative = false;      ///< Never for zero.
  std::string_view whole;     ///< Before the point, without leading zeros.
  std::string_view fraction;  ///< After the point, without trailing zeros.
};

/// A date or a time, by its own clock. The fields that its type lacks are 0.
struct DateTimeValue {
  std::int64_t year = 0;      ///< With its sign. Only XSD 1.1 has a year 0.
  int month = 0;              ///< From 1.
  int day = 0;                ///< From 1.
  int hour = 0;               ///< Below 24: the time 24:00:00 is the start of the next day.
  int minute = 0;             ///< Below 60.
  int second = 0;             ///< Below 60.
  int nanosecond = 0;         ///< The first nine digits of `fraction`.
  std::string_view fraction;  ///< The digits after the second's point, without trailing zeros.
  std::optional<int> zone;    ///< Minutes east of UTC, if it has a time zone.
};

/// A duration, in the two units that can't be converted into each other.
struct DurationValue {
  bool negative = false;      ///< For both parts. Never for zero.
  std::int64_t months = 0;    ///< The years and months.
  std::int64_t seconds = 0;   ///< The days, hours, minutes and whole seconds.
  int nanosecond = 0;         ///< The first nine digits of `fraction`.
  std::string_view fraction;  ///< The digits after the second's point, without trailing zeros.
};

/// One valid value of an atomic type. Each `as_` function converts it when it is called, and gives
/// nothing for a value of another kind, or for one that the result can't hold.
struct XFAC_API AtomicValue {
  xsd::Type type;                      ///< The atomic type that took it: no list, and no union.
  ValueKind kind = ValueKind::string;  ///< Says which conversions apply.
  std::string_view text;               ///< Normalized. A string or a URI is this itself.
  std::string_view uri;                ///< The namespace of a QName or a notation.

  /// Of a boolean.
  std::optional<bool> as_bool() const;
  /// Of an integer, or of a decimal without a fraction.
  std::optional<std::int64_t> as_int64() const;
  /// Of an integer or a decimal.
  std::optional<DecimalValue> as_decimal() const;
  /// Of any number: the nearest. An `xs:float` is rounded to single precision.
  std::optional<double> as_double() const;
  /// Of any of the eight types of dates and times.
  std::optional<DateTimeValue> as_date_time() const;
  /// Of a duration.
  std::optional<DurationValue> as_duration() const;
  /// The octets of either binary type.
  std::optional<std::vector<std::uint8_t>> as_bytes() const;
  /// Of a QName or a notation.
  std::optional<ExpandedName> as_qname() const;
};

/// The text of an element or an attribute, and what it means.
struct TypedValue {
  /// The simple type that took the text; of a union, the member. Null if there is no value: the
  /// text is wrong or was not checked, or the element is nil or has no simple content.
  xsd::Type type;
  std::string_view text;               ///< Normalized as `type` says; without one, as written.
  std::span<const AtomicValue> items;  ///< The one value, or those of a list.
  bool is_list = false;                ///< Whether `type` is a list, which may have one item too.
  bool is_default = false;             ///< Whether the schema supplied it, as default or fixed.
};

}  // namespace xfac
