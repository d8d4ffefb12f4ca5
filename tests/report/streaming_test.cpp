#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

constexpr std::array kAllFormats{Format::text, Format::json, Format::sarif, Format::github,
                                 Format::junit};

Diagnostic finding(const std::string& file, const std::string& message,
                   Severity severity = Severity::error) {
  Diagnostic diagnostic;
  diagnostic.severity = severity;
  diagnostic.rule = "cvc-elt.1";
  diagnostic.message = message;
  diagnostic.location = {
      .file = file, .line = 2, .column = 3, .excerpt = "  <é a='1'>x", .caret = 2};
  return diagnostic;
}

Result only(Status status) {
  return {.status = status, .diagnostics = {}};
}

std::string report_of(Format format, const std::vector<Diagnostic>& diagnostics) {
  std::ostringstream out;
  Report report(out, {.format = format});
  report.add("a.xml", {.status = Status::findings, .diagnostics = diagnostics});
  report.finish();
  return out.str();
}

nlohmann::json sarif_run(const std::vector<Diagnostic>& diagnostics) {
  return nlohmann::json::parse(report_of(Format::sarif, diagnostics))["runs"][0];
}

}  // namespace

BOOST_AUTO_TEST_SUITE(report_streaming)

BOOST_AUTO_TEST_CASE(findings_added_ahead_give_the_same_report) {
  const std::vector findings{finding("a.xml", "one", Severity::warning), finding("a.xml", "two")};
  for (const Format format : kAllFormats) {
    std::ostringstream out;
    Report report(out, {.format = format});
    report.add_diagnostic("a.xml", findings[0]);
    BOOST_TEST(has(out.str(), "one") == (format != Format::junit));
    report.add("a.xml", {.status = Status::findings, .diagnostics = {findings[1]}});
    BOOST_TEST(report.finish() == Status::findings);
    BOOST_TEST(out.str() == report_of(format, findings));
  }
}

BOOST_AUTO_TEST_CASE(a_warning_added_ahead_counts_against_its_own_file) {
  std::ostringstream out;
  Report report(out, {.format = Format::junit, .strict = true});
  report.add_diagnostic("a.xml", finding("a.xml", "doubtful", Severity::warning));
  report.add("b.xml", {});
  report.add("a.xml", {});
  BOOST_TEST(report.finish() == Status::findings);
  BOOST_TEST(has(out.str(), R"(name="b.xml"></testcase>)"));
  BOOST_TEST(has(out.str(), R"(name="a.xml"><failure type="cvc-elt.1" message="doubtful">)"));
}

BOOST_AUTO_TEST_CASE(a_long_junit_report_keeps_each_finding_with_its_file) {
  std::ostringstream out;
  Report report(out, {.format = Format::junit});
  std::array<std::string, 2> expected;
  for (std::size_t i = 0; i < 60; ++i) {
    const std::string file = i % 3 == 0 ? "a.xml" : "b.xml";
    Diagnostic diagnostic = finding(file, std::to_string(i) + std::string(10'000, 'x'));
    diagnostic.location.excerpt.clear();
    expected[i % 3 == 0 ? 0 : 1] += to_text(diagnostic);
    report.add_diagnostic(file, std::move(diagnostic));
  }
  report.add("a.xml", only(Status::findings));
  report.add("b.xml", only(Status::findings));
  report.finish();
  for (const std::string& lines : expected) {
    BOOST_TEST(has(out.str(), "\">" + lines + "</failure>"));
  }
}

BOOST_AUTO_TEST_CASE(an_unfinished_report_ends_whole_and_says_so) {
  std::ostringstream out;
  Report(out, {.format = Format::json}).add_diagnostic("a.xml", finding("a.xml", "one"));
  const auto json = nlohmann::json::parse(out.str());
  BOOST_TEST(json["files"].dump() == R"([{"file":"a.xml","verdict":"unknown"}])");
  BOOST_TEST(json["diagnostics"][1]["rule"] == "limit");
}

BOOST_AUTO_TEST_CASE(an_unused_report_is_written_only_if_an_exception_ends_it) {
  std::ostringstream out;
  const auto run = [&](bool throws) {
    const Report report(out, {.format = Format::sarif});
    if (throws) {
      throw std::bad_alloc();
    }
  };
  run(false);
  BOOST_TEST(out.str().empty());
  BOOST_CHECK_THROW(run(true), std::bad_alloc);
  BOOST_TEST(nlohmann::json::parse(out.str())["runs"][0]["invocations"][0]["executionSuccessful"] ==
             false);
}

BOOST_AUTO_TEST_CASE(out_of_memory_is_no_verdict) {
  std::ostringstream out;
  Report report(out, {.format = Format::json});
  report.add_out_of_memory("a.xml");
  BOOST_TEST(report.finish() == Status::undecided);
  BOOST_TEST(nlohmann::json::parse(out.str())["diagnostics"][0]["message"] ==
             "no verdict: out of memory");
}

BOOST_AUTO_TEST_CASE(no_format_can_start_a_command_in_a_log) {
  const Diagnostic diagnostic = finding("##[group]", "###[error]x");
  for (const Format format : kAllFormats) {
    BOOST_TEST(!has(report_of(format, {diagnostic}), "##["));
  }
  BOOST_TEST(nlohmann::json::parse(report_of(
                 Format::json, {diagnostic}))["diagnostics"][0]["message"] == diagnostic.message);
}

BOOST_AUTO_TEST_CASE(sarif_messages_hold_no_placeholder_or_link) {
  const auto run = sarif_run({finding("a.xml", "a{0} b[1]"), finding("a.xml", R"([a\d](1))")});
  BOOST_TEST(run["results"][0]["message"]["text"] == "a{{0}} b[1]");
  BOOST_TEST(run["results"][1]["message"]["text"] == R"(\[a\\d\](1))");
}

BOOST_AUTO_TEST_CASE(sarif_has_what_github_asks_for) {
  const auto run = sarif_run({finding("a.xml", "one"), finding("", "nowhere")});
  for (const char* field : {"shortDescription", "fullDescription", "help"}) {
    BOOST_TEST(!run["tool"]["driver"]["rules"][0].at(field).at("text").get<std::string>().empty());
  }
  BOOST_TEST(run["results"][0]["locations"][0]["physicalLocation"]["region"]["endColumn"] == 12);
  BOOST_TEST(run["results"][1]["locations"][0]["physicalLocation"]["artifactLocation"]["uri"] ==
             "a.xml");
}

BOOST_AUTO_TEST_CASE(fingerprints_differ_and_survive_moved_lines) {
  Diagnostic moved = finding("a.xml", "reworded");
  moved.location.line = 90;
  const auto before = sarif_run({finding("a.xml", "one"), finding("a.xml", "one")})["results"];
  BOOST_TEST(before[0].at("partialFingerprints") != before[1].at("partialFingerprints"));
  BOOST_TEST(before[0]["partialFingerprints"] ==
             sarif_run({moved})["results"][0]["partialFingerprints"]);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
