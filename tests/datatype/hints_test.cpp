// The values themselves are tested in tests/cases. This is about what is said of a wrong one.
#include <boost/test/unit_test.hpp>

#include "datatype/built_in.hpp"
#include "datatype/fault_wording.hpp"
#include "support/files.hpp"
#include "validation/names.hpp"

namespace xfac::testing {
namespace {

std::string complaint(std::string_view type, std::string_view text) {
  const Limits limits;
  internal::ValueChecker checker(XsdVersion::v1_0, limits);
  return checker.check(internal::built_in(type), text, internal::NamespaceScope())
             ? ""
             : internal::word_fault(checker.fault()).message;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(datatype_wording)

BOOST_AUTO_TEST_CASE(near_misses_name_their_cause) {
  BOOST_TEST(has(complaint("decimal", "12,50"),
                 "not a decimal comma, and no thousands separator: write 12.50"));
  BOOST_TEST(has(complaint("decimal", "1.234,50"), "thousands separators"));
  BOOST_TEST(!has(complaint("decimal", "1,234"), "write 1.234"));
  BOOST_TEST(has(complaint("int", "1.0"), "an integer has no decimal point"));
  BOOST_TEST(has(complaint("date", "31.12.2024"), "year-month-day"));
  BOOST_TEST(has(complaint("date", "12/31/2024"), "year-month-day"));
  BOOST_TEST(has(complaint("date", "2023-02-29"), "no such date"));
  BOOST_TEST(has(complaint("dateTime", "2024-12-31 10:00:00"), "a 'T' stands between"));
  BOOST_TEST(has(complaint("boolean", "True"), "true, false, 1 or 0"));
  BOOST_TEST(has(complaint("QName", "p:a"), "the prefix 'p' is not declared"));
  BOOST_TEST(complaint("byte", "128") == "'128' is out of range: an xs:byte must be at most 127");
}

BOOST_AUTO_TEST_CASE(a_long_value_is_cut_short) {
  BOOST_TEST(complaint("int", repeat("é", 10'000)).size() < 200);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
