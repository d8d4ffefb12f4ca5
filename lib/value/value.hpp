// The value spaces of the primitive types.
#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "base/name.hpp"
#include "base/text_buffer.hpp"
#include "value/calendar.hpp"
#include "value/decimal.hpp"

namespace xfac::internal {

/// The primitive types. Values of different ones are never equal.
enum class Primitive : std::uint8_t {
  string,
  boolean,
  decimal,
  single_float,
  double_float,
  duration,
  date_time,
  time,
  date,
  year_month,
  year,
  month_day,
  day,
  month,
  hex_binary,
  base64_binary,
  uri,
  qname,
  notation,
};

/// Which fields `primitive` has, if it is a date or a time.
std::optional<MomentForm> moment_form(Primitive primitive);

/// An atomic value, as a view of the text that it was read from.
struct Value {
  Primitive primitive = Primitive::string;  ///< Its value space.
  std::string_view text;                    ///< Normalized. For strings, the value itself.
  /// What `text` means, unless it is a string, a URI or binary.
  std::variant<std::monostate, bool, Decimal, double, Duration, Moment, Name> parsed;
};

/// Reads `value.text` as a `value.primitive`. False if it is not one.
bool parse_value(Value& value, XsdVersion version, const PrefixResolver& prefixes);

/// The order of two values; unordered where their type has none.
std::partial_ordering compare(const Value& left, const Value& right);

/// Whether `text` has the form of an `xs:language`.
bool is_language(std::string_view text);

/// Whether XSD 1.0 takes `text` as an `xs:anyURI`. XSD 1.1 takes any string.
bool is_uri_reference(std::string_view text);

/// The length in characters or octets.
std::uint64_t length_of(const Value& value);

/// Appends bytes that are the same exactly for equal values, and hold no NUL. A string is its own
/// key. Any other key starts with a byte that UTF-8 never has, and a letter for its type.
void append_key(TextBuffer& key, const Value& value);
/// The same for a decimal that is written as digits without a leading zero, as most numbers in keys
/// are. For any other `text` it does nothing, and gives false.
bool append_key_of_digits(TextBuffer& key, std::string_view text);
/// The string or URI that `key` stands for.
std::string_view text_in_key(std::string_view key);
/// Stands between the keys of the items of a list. No key of an atomic value has it.
inline constexpr char kItemSeparator = '\xFE';

}  // namespace xfac::internal
