// Runs the .xpath files of this folder, on the root of sample.xml. Each line is a comment, or:
//
//   EXPRESSION ==> VALUES       its items, as strings with a space between
//   EXPRESSION ==> error CODE   it is illegal, or raises that error
//   TEST ==> why REASON         it is false, and the error gives that reason
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <fstream>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "support/files.hpp"

namespace xfac::testing {
namespace {

Result asserting(std::string_view test, const Limits& limits = {}) {
  static const std::string kSchema = read_file(source_path("tests/xpath/sample.xsd"));
  static const std::string kDocument = read_file(source_path("tests/xpath/sample.xml"));
  std::string schema = kSchema;
  schema.replace(schema.rfind("TEST"), 4, internal::escape_xml(test));
  SchemaOptions options;
  options.version = XsdVersion::v1_1;
  options.limits = limits;
  try {
    return Validator(Schema({{"sample.xsd", schema}}, options)).validate(kDocument, "sample.xml");
  } catch (const Error& error) {
    return error.result();
  }
}

// The value gets out of the validator as the message of an error that the test raises.
std::string outcome_of(std::string_view expression) {
  const Result result = asserting(fmt::format(
      "error((), concat('VALUE ', string-join(for $item in data(({})) return string($item), ' ')))",
      expression));
  const Diagnostic& error = result.diagnostics.at(0);
  const std::size_t value = error.help.find(": VALUE ");
  return value != std::string::npos ? error.help.substr(value + 8) : error.message + error.help;
}

void run_xpath_line(std::string_view line) {
  const std::size_t arrow = line.find(" ==>");
  const std::string_view expression = line.substr(0, arrow);
  std::string_view expected = internal::trim(line.substr(arrow + 4));
  if (internal::consume(expected, "why ")) {
    BOOST_TEST(asserting(expression).diagnostics.at(0).help == expected);
  } else if (const std::string outcome = outcome_of(expression);
             internal::consume(expected, "error ")) {
    BOOST_TEST(has(outcome, expected), outcome);
  } else {
    BOOST_TEST(internal::trim(outcome) == expected);
  }
}

void check_stops(std::string_view test, const Limits& limits, std::string_view limit) {
  const Result result = asserting(test, limits);
  BOOST_TEST((result.status == Status::undecided && has(text_of(result), limit)), text_of(result));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(xpath_expressions)

BOOST_AUTO_TEST_CASE(all_lines) {
  for (const char* name : {"paths", "operators", "functions", "explanations"}) {
    std::ifstream file(source_path(fmt::format("tests/xpath/{}.xpath", name)));
    BOOST_REQUIRE(file.is_open());
    for (std::string line; std::getline(file, line);) {
      BOOST_TEST_INFO_SCOPE(line);
      if (!line.empty() && !line.starts_with('#')) {
        run_xpath_line(line);
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(a_static_error_has_its_place_and_a_way_on) {
  BOOST_TEST(has(text_of(asserting("'ñ' and cuont(a)")),
                 "at character 9: XPath 2.0 has no function cuont(); did you mean count()?"));
  BOOST_TEST(has(text_of(asserting("@first-attribute = 1 and @second-one = 2 AND 3")),
                 "that is the start of `AND 3`"));
}

BOOST_AUTO_TEST_CASE(past_a_limit_there_is_no_verdict) {
  const Limits small{.xpath_steps = 100'000, .xpath_bytes = 100'000};
  check_stops("every $a in 1 to 500, $b in 1 to 500 satisfies $a + $b", small, "xpath_steps");
  check_stops("matches('" + repeat("a", 40) + "', '^(a+)+\\1b')", small, "xpath_steps");
  check_stops("exists(1 to 100000)", small, "xpath_bytes");
  check_stops("exists(for $a in 1 to 100, $b in 1 to 100 return $a)", small, "xpath_bytes");
  check_stops("deep-equal(., .)", {.xpath_bytes = 1000}, "xpath_bytes");
  check_stops("matches('a', '(a{1000}){1000}')", {}, "pattern_size");
  check_stops(repeat("(", 200) + "1" + repeat(")", 200), {}, "schema_nesting");
  check_stops("1" + repeat(" + 1", 600), {}, "schema_nesting");
  check_stops("for $a in 10 return " + repeat("for $a in $a * $a return ", 14) + "$a", {},
              "digits");
  BOOST_TEST(asserting("0" + repeat(" or 0", 2000) + " or 1").ok());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
