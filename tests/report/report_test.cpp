#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

constexpr std::string_view kHostile = "a\"b<c>&'\n::error::\x1B[31m\xFF,%";

std::string report_in(Format format) {
  Diagnostic error;
  error.rule = "cvc-elt.1";
  error.message = kHostile;
  error.location = {std::string(kHostile), 7, 3, "  " + std::string(kHostile), 2};
  error.related.push_back({std::string(kHostile), error.location});
  std::ostringstream out;
  Report report(out, {format});
  report.add("good.xml", {});
  report.add(std::string(kHostile), {Status::findings, {error}});
  BOOST_TEST(report.finish() == Status::findings);
  return out.str();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(report_formats)

BOOST_AUTO_TEST_CASE(json_has_only_the_fields_that_apply) {
  const auto json = nlohmann::ordered_json::parse(report_in(Format::json));
  BOOST_TEST(json["version"] == 1);
  BOOST_TEST(json["files"][0].dump() == R"({"file":"good.xml","verdict":"valid"})");
  BOOST_TEST(json["diagnostics"][0]["message"] == "a\"b<c>&'\n::error::\x1B[31m\uFFFD,%");
  BOOST_TEST(!json["diagnostics"][0].contains("witness"));
}

BOOST_AUTO_TEST_CASE(sarif_has_uris_and_regions) {
  const auto run = nlohmann::ordered_json::parse(report_in(Format::sarif))["runs"][0];
  const auto& place = run["results"][0]["locations"][0]["physicalLocation"];
  BOOST_TEST(place["artifactLocation"]["uri"] ==
             "a%22b%3Cc%3E%26%27%0A%3A%3Aerror%3A%3A%1B%5B31m%FF%2C%25");
  BOOST_TEST(place["region"].dump() ==
             R"({"startLine":7,"startColumn":3,"endLine":7,"endColumn":4})");
  BOOST_TEST(run["tool"]["driver"]["rules"][0]["id"] == "cvc-elt.1");
}

BOOST_AUTO_TEST_CASE(an_annotation_is_one_line) {
  const std::string text = report_in(Format::github);
  BOOST_TEST(text.starts_with(
      R"(::error file=a"b<c>&'%0A%3A%3Aerror%3A%3A\x1B[31m\xFF%2C%25,line=7,col=3,title=cvc-elt.1::)"));
  BOOST_TEST(text.find('\n') == text.size() - 1);
}

BOOST_AUTO_TEST_CASE(junit_is_well_formed) {
  const std::string text = report_in(Format::junit);
  BOOST_TEST(validate(schema_text(R"(<xs:element name="testsuites"/>)"), text).ok());
  BOOST_TEST(has(text, R"(tests="2" failures="1" errors="0")"));
}

BOOST_AUTO_TEST_CASE(text_cannot_steer_the_terminal) {
  const std::string text = report_in(Format::text);
  BOOST_TEST(text.find_first_of("\x1B\xFF") == std::string::npos);
  BOOST_TEST(!has(text, "\n::error"));
  BOOST_TEST(text.ends_with("2 files: 1 valid, 1 invalid (1 error)\n"));
}

BOOST_AUTO_TEST_CASE(the_caret_allows_for_wide_characters) {
  Diagnostic error;
  error.location = {"f", 1, 3, "日本<a/>", 6};
  BOOST_TEST(has(to_text(error), "    1 | 日本<a/>\n      |     ^\n"));
}

BOOST_AUTO_TEST_CASE(the_worst_status_wins) {
  BOOST_TEST(worst(Status::undecided, Status::findings) == Status::findings);
  BOOST_TEST(worst(Status::failed, Status::findings) == Status::failed);
  BOOST_TEST(worst(Status::ok, Status::undecided) == Status::undecided);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
