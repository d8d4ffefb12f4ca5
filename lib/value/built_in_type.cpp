#include "value/built_in_type.hpp"

#include <algorithm>
#include <array>

namespace xfac::internal {
namespace {

struct BuiltInRow {
  BuiltIn type;
  std::string_view name;
  BuiltIn base;
  Primitive primitive = Primitive::string;
  std::string_view least = {};
  std::string_view most = {};
};

constexpr auto kBuiltInRows = std::to_array<BuiltInRow>({
    {BuiltIn::any_type, "anyType", BuiltIn::any_type},
    {BuiltIn::untyped, "untyped", BuiltIn::any_type},
    {BuiltIn::any_simple, "anySimpleType", BuiltIn::any_type},
    {BuiltIn::nmtokens, "NMTOKENS", BuiltIn::any_simple},
    {BuiltIn::idrefs, "IDREFS", BuiltIn::any_simple},
    {BuiltIn::entities, "ENTITIES", BuiltIn::any_simple},
    {BuiltIn::error, "error", BuiltIn::any_simple},
    {BuiltIn::any_atomic, "anyAtomicType", BuiltIn::any_simple},
    {BuiltIn::untyped_atomic, "untypedAtomic", BuiltIn::any_atomic},
    {BuiltIn::string, "string", BuiltIn::any_atomic, Primitive::string},
    {BuiltIn::boolean, "boolean", BuiltIn::any_atomic, Primitive::boolean},
    {BuiltIn::decimal, "decimal", BuiltIn::any_atomic, Primitive::decimal},
    {BuiltIn::single_float, "float", BuiltIn::any_atomic, Primitive::single_float},
    {BuiltIn::double_float, "double", BuiltIn::any_atomic, Primitive::double_float},
    {BuiltIn::duration, "duration", BuiltIn::any_atomic, Primitive::duration},
    {BuiltIn::date_time, "dateTime", BuiltIn::any_atomic, Primitive::date_time},
    {BuiltIn::time, "time", BuiltIn::any_atomic, Primitive::time},
    {BuiltIn::date, "date", BuiltIn::any_atomic, Primitive::date},
    {BuiltIn::year_month, "gYearMonth", BuiltIn::any_atomic, Primitive::year_month},
    {BuiltIn::year, "gYear", BuiltIn::any_atomic, Primitive::year},
    {BuiltIn::month_day, "gMonthDay", BuiltIn::any_atomic, Primitive::month_day},
    {BuiltIn::day, "gDay", BuiltIn::any_atomic, Primitive::day},
    {BuiltIn::month, "gMonth", BuiltIn::any_atomic, Primitive::month},
    {BuiltIn::hex_binary, "hexBinary", BuiltIn::any_atomic, Primitive::hex_binary},
    {BuiltIn::base64_binary, "base64Binary", BuiltIn::any_atomic, Primitive::base64_binary},
    {BuiltIn::uri, "anyURI", BuiltIn::any_atomic, Primitive::uri},
    {BuiltIn::qname, "QName", BuiltIn::any_atomic, Primitive::qname},
    {BuiltIn::notation, "NOTATION", BuiltIn::any_atomic, Primitive::notation},
    {BuiltIn::normalized_string, "normalizedString", BuiltIn::string, Primitive::string},
    {BuiltIn::token, "token", BuiltIn::normalized_string, Primitive::string},
    {BuiltIn::language, "language", BuiltIn::token, Primitive::string},
    {BuiltIn::nmtoken, "NMTOKEN", BuiltIn::token, Primitive::string},
    {BuiltIn::name, "Name", BuiltIn::token, Primitive::string},
    {BuiltIn::ncname, "NCName", BuiltIn::name, Primitive::string},
    {BuiltIn::id, "ID", BuiltIn::ncname, Primitive::string},
    {BuiltIn::idref, "IDREF", BuiltIn::ncname, Primitive::string},
    {BuiltIn::entity, "ENTITY", BuiltIn::ncname, Primitive::string},
    {BuiltIn::integer, "integer", BuiltIn::decimal, Primitive::decimal},
    {BuiltIn::non_positive_integer, "nonPositiveInteger", BuiltIn::integer, Primitive::decimal, "",
     "0"},
    {BuiltIn::negative_integer, "negativeInteger", BuiltIn::non_positive_integer,
     Primitive::decimal, "", "-1"},
    {BuiltIn::int64, "long", BuiltIn::integer, Primitive::decimal, "-9223372036854775808",
     "9223372036854775807"},
    {BuiltIn::int32, "int", BuiltIn::int64, Primitive::decimal, "-2147483648", "2147483647"},
    {BuiltIn::int16, "short", BuiltIn::int32, Primitive::decimal, "-32768", "32767"},
    {BuiltIn::int8, "byte", BuiltIn::int16, Primitive::decimal, "-128", "127"},
    {BuiltIn::non_negative_integer, "nonNegativeInteger", BuiltIn::integer, Primitive::decimal,
     "0"},
    {BuiltIn::positive_integer, "positiveInteger", BuiltIn::non_negative_integer,
     Primitive::decimal, "1"},
    {BuiltIn::uint64, "unsignedLong", BuiltIn::non_negative_integer, Primitive::decimal, "0",
     "18446744073709551615"},
    {BuiltIn::uint32, "unsignedInt", BuiltIn::uint64, Primitive::decimal, "0", "4294967295"},
    {BuiltIn::uint16, "unsignedShort", BuiltIn::uint32, Primitive::decimal, "0", "65535"},
    {BuiltIn::uint8, "unsignedByte", BuiltIn::uint16, Primitive::decimal, "0", "255"},
    {BuiltIn::year_month_duration, "yearMonthDuration", BuiltIn::duration, Primitive::duration},
    {BuiltIn::day_time_duration, "dayTimeDuration", BuiltIn::duration, Primitive::duration},
    {BuiltIn::date_time_stamp, "dateTimeStamp", BuiltIn::date_time, Primitive::date_time},
});

constexpr const BuiltInRow& row_of(BuiltIn type) {
  return kBuiltInRows[static_cast<std::size_t>(type)];
}

static_assert(std::ranges::all_of(kBuiltInRows,
                                  [](const BuiltInRow& row) { return &row_of(row.type) == &row; }));

}  // namespace

std::optional<BuiltIn> built_in_named(std::string_view local) {
  const auto* const row = std::ranges::find(kBuiltInRows, local, &BuiltInRow::name);
  return row == kBuiltInRows.end() ? std::nullopt : std::optional(row->type);
}

std::string name_of(BuiltIn type) {
  return std::string("xs:").append(row_of(type).name);
}

bool derives_from(BuiltIn type, BuiltIn ancestor) {
  while (type != ancestor && type != BuiltIn::any_type) {
    type = row_of(type).base;
  }
  return type == ancestor;
}

Primitive primitive_of(BuiltIn type) {
  return row_of(type).primitive;
}

BuiltIn type_of(Primitive primitive) {
  // The primitive types stand in the same order in both enumerations.
  return static_cast<BuiltIn>(static_cast<int>(BuiltIn::string) + static_cast<int>(primitive));
}

bool within_range(const Decimal& number, BuiltIn type) {
  return parse_integer(row_of(type).least).value_or(number) <= number &&
         number <= parse_integer(row_of(type).most).value_or(number);
}

}  // namespace xfac::internal
