#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <cmath>
#include <limits>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

AtomicValue atomic(ValueKind kind, std::string_view text) {
  return {.type = {}, .kind = kind, .text = text, .uri = {}};
}

std::string clock_of(ValueKind kind, std::string_view text) {
  const auto value = atomic(kind, text).as_date_time();
  return !value ? "none"
                : fmt::format("{}-{}-{} {}:{}:{}.{} {}", value->year, value->month, value->day,
                              value->hour, value->minute, value->second, value->nanosecond,
                              value->zone ? std::to_string(*value->zone) : "local");
}

std::string span_of(std::string_view text) {
  const auto value = atomic(ValueKind::duration, text).as_duration();
  return !value ? "none"
                : fmt::format("{}{} {}.{}", value->negative ? "-" : "", value->months,
                              value->seconds, value->nanosecond);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(api_typed_value)

BOOST_AUTO_TEST_CASE(numbers_convert_only_where_they_fit) {
  using enum ValueKind;
  BOOST_TEST(atomic(integer, "-9223372036854775808").as_int64().value() ==
             std::numeric_limits<std::int64_t>::min());
  BOOST_TEST(!atomic(integer, "9223372036854775808").as_int64());
  BOOST_TEST(atomic(integer, "-0").as_int64().value() == 0);
  BOOST_TEST(atomic(decimal, "+012.00").as_int64().value() == 12);
  BOOST_TEST(!atomic(decimal, "1.5").as_int64());
  BOOST_TEST(!atomic(string, "1").as_int64());
  const DecimalValue exact = atomic(decimal, "-001.250").as_decimal().value();
  BOOST_TEST((exact.negative && exact.whole == "1" && exact.fraction == "25"));
  BOOST_TEST(atomic(decimal, ".5").as_double().value() == 0.5);
  BOOST_TEST(atomic(single_float, "0.1").as_double().value() == static_cast<double>(0.1F));
  BOOST_TEST(std::isinf(atomic(double_float, "-INF").as_double().value()));
  BOOST_TEST(std::isnan(atomic(double_float, "NaN").as_double().value()));
  BOOST_TEST((atomic(boolean, "1").as_bool().value() && !atomic(boolean, "0").as_bool().value()));
}

BOOST_AUTO_TEST_CASE(a_time_keeps_its_own_clock) {
  using enum ValueKind;
  BOOST_TEST(clock_of(date_time, "2024-05-17T01:02:03.5-02:30") ==
             "2024-5-17 1:2:3.500000000 -150");
  BOOST_TEST(clock_of(date_time, "2024-02-28T24:00:00") == "2024-2-29 0:0:0.0 local");
  BOOST_TEST(clock_of(date_time, "2023-12-31T24:00:00Z") == "2024-1-1 0:0:0.0 0");
  BOOST_TEST(clock_of(time, "24:00:00") == "0-0-0 0:0:0.0 local");
  BOOST_TEST(clock_of(date, "-0044-03-15") == "-44-3-15 0:0:0.0 local");
  BOOST_TEST(clock_of(month_day, "--02-29+01:00") == "0-2-29 0:0:0.0 60");
  BOOST_TEST(clock_of(year, "99999999999999999999") == "none");
  BOOST_TEST(clock_of(string, "2024") == "none");
}

BOOST_AUTO_TEST_CASE(a_duration_has_months_and_seconds) {
  BOOST_TEST(span_of("-P1Y2M3DT4H5M6.25S") == "-14 273906.250000000");
  BOOST_TEST(span_of("-PT0S") == "0 0.0");
  BOOST_TEST(span_of("P9223372036854775807D") == "none");
}

BOOST_AUTO_TEST_CASE(binary_values_give_their_octets) {
  const std::vector<std::uint8_t> octets{0x0F, 0xB7};
  BOOST_TEST(atomic(ValueKind::hex_binary, "0fB7").as_bytes().value() == octets);
  BOOST_TEST(atomic(ValueKind::base64_binary, "D7 c=").as_bytes().value() == octets);
  BOOST_TEST(atomic(ValueKind::base64_binary, "").as_bytes().value().empty());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
