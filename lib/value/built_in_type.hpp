// The types that every schema has, which are all that an XPath expression in a schema can name
// (XSD 1.1 Part 1, section 3.13.6.2).
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "value/value.hpp"

namespace xfac::internal {

/// The built-in types of XSD 1.1, and the two that XPath adds for what was not validated.
enum class BuiltIn : std::uint8_t {
  any_type,
  untyped,
  any_simple,
  nmtokens,
  idrefs,
  entities,
  error,
  any_atomic,
  untyped_atomic,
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
  normalized_string,
  token,
  language,
  nmtoken,
  name,
  ncname,
  id,
  idref,
  entity,
  integer,
  non_positive_integer,
  negative_integer,
  int64,
  int32,
  int16,
  int8,
  non_negative_integer,
  positive_integer,
  uint64,
  uint32,
  uint16,
  uint8,
  year_month_duration,
  day_time_duration,
  date_time_stamp,
};

/// The type of a local name in XML Schema's namespace.
std::optional<BuiltIn> built_in_named(std::string_view local);
/// "xs:int".
std::string name_of(BuiltIn type);

/// Whether `type` is `ancestor`, or is derived from it.
bool derives_from(BuiltIn type, BuiltIn ancestor);
/// The value space of an atomic type. That of `xs:untypedAtomic` is the strings.
Primitive primitive_of(BuiltIn type);
/// The type whose values are all those of `primitive`.
BuiltIn type_of(Primitive primitive);

/// Whether the integer that `number` spells is within the bounds of `type`, if that has any.
bool within_range(const Decimal& number, BuiltIn type);

}  // namespace xfac::internal
