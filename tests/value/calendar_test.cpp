#include "value/calendar.hpp"

#include <boost/test/unit_test.hpp>

#include "value/value.hpp"

namespace xfac::internal {
namespace {

// "<", "=", ">" or "unordered". Also holds the keys of the two moments to their order.
std::string order_of_moments(Primitive type, XsdVersion version, std::string_view left,
                             std::string_view right) {
  const Moment first = parse_moment(left, moment_form(type).value(), version).value();
  const Moment second = parse_moment(right, moment_form(type).value(), version).value();
  const auto order = compare(first, second);
  BOOST_TEST(std::is_eq(order) == (canonical_key(first) == canonical_key(second)));
  if (order == std::partial_ordering::unordered) {
    return "unordered";
  }
  return std::is_eq(order) ? "=" : std::is_lt(order) ? "<" : ">";
}

BOOST_AUTO_TEST_SUITE(value_calendar)

BOOST_AUTO_TEST_CASE(only_xsd_1_1_has_a_year_zero) {
  const auto order = [](XsdVersion version, std::string_view left, std::string_view right) {
    return order_of_moments(Primitive::date_time, version, left, right);
  };
  BOOST_TEST(order(XsdVersion::v1_0, "-0001-12-31T23:00:00-02:00", "0001-01-01T01:00:00Z") == "=");
  BOOST_TEST(order(XsdVersion::v1_1, "-0001-12-31T23:00:00-02:00", "0001-01-01T01:00:00Z") == "<");
  BOOST_TEST(order(XsdVersion::v1_1, "0000-12-31T23:00:00-02:00", "0001-01-01T01:00:00Z") == "=");
  BOOST_TEST(order(XsdVersion::v1_0, "-0001-12-31T24:00:00", "0001-01-01T00:00:00") == "=");
  BOOST_TEST(order(XsdVersion::v1_0, "-0001-12-31T23:00:00", "0001-01-01T01:00:00Z") ==
             "unordered");
  BOOST_TEST(order(XsdVersion::v1_0, "-0002-12-31T24:00:00", "-0001-01-01T00:00:00") == "=");
}

BOOST_AUTO_TEST_CASE(a_zone_carries_a_time_to_the_next_day_only_in_xsd_1_1) {
  const auto order = [](XsdVersion version, std::string_view left, std::string_view right) {
    return order_of_moments(Primitive::time, version, left, right);
  };
  BOOST_TEST(order(XsdVersion::v1_0, "23:00:00-03:00", "02:00:00Z") == "=");
  BOOST_TEST(order(XsdVersion::v1_1, "23:00:00-03:00", "02:00:00Z") == ">");
  BOOST_TEST(order(XsdVersion::v1_0, "01:00:00+03:00", "22:00:00Z") == "=");
  BOOST_TEST(order(XsdVersion::v1_1, "01:00:00+03:00", "22:00:00Z") == "<");
  for (const XsdVersion version : {XsdVersion::v1_0, XsdVersion::v1_1}) {
    BOOST_TEST(order(version, "24:00:00", "00:00:00") == "=");
    BOOST_TEST(order(version, "24:00:00+01:00", "00:00:00+01:00") == "=");
    BOOST_TEST(order(version, "05:00:00-03:00", "10:00:00+02:00") == "=");
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace xfac::internal
