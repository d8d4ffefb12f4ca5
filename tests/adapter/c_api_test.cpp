#include <boost/test/unit_test.hpp>

#include "support/files.hpp"
#include "xfac/xfac.h"

namespace xfac::testing {
namespace {

// The status and the first rule of a result, which is freed.
std::string summary(xfac_result* result) {
  const xfac_diagnostic* first = xfac_result_diagnostic(result, 0);
  std::string text = std::to_string(xfac_result_status(result)) +
                     (first != nullptr ? std::string(" ") + first->rule : "");
  xfac_result_free(result);
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(adapter_c)

BOOST_AUTO_TEST_CASE(documents_come_whole_in_chunks_or_as_events) {
  const std::string text = schema_for_model("a{2}");
  xfac_schema* schema =
      xfac_schema_from_memory(text.data(), text.size(), nullptr, nullptr, nullptr);
  xfac_validator* validator = xfac_validator_new(schema, nullptr);
  xfac_schema_free(schema);
  BOOST_TEST(summary(xfac_validate_memory(validator, "<r/>", 4, nullptr)) ==
             "1 cvc-complex-type.2.4");
  BOOST_TEST((xfac_feed(validator, "<r><a/><", 8) == 1 && xfac_feed(validator, "a/></r>", 7) == 1));
  BOOST_TEST(summary(xfac_finish(validator)) == "0");
  BOOST_TEST(xfac_end_tag(validator) == 0);
  BOOST_TEST(summary(xfac_finish(validator)) == "2 misuse");
  BOOST_TEST((xfac_start_tag(validator, "x", nullptr, 1, 1) == 1 &&
              xfac_text(validator, nullptr, 0) == 1 && xfac_end_tag(validator) == 1));
  BOOST_TEST(summary(xfac_finish(validator)) == "1 cvc-elt.1");
  BOOST_TEST(xfac_start_tag(validator, "r", nullptr, 1, 1) == 1);
  xfac_abandon(validator, XFAC_UNDECIDED, "an entity was not read");
  BOOST_TEST(summary(xfac_finish(validator)) == "3 abandoned");
  xfac_validator_free(validator);
}

BOOST_AUTO_TEST_CASE(help_names_an_option_by_the_flag_that_sets_it) {
  const Scratch scratch;
  scratch.write("r.dtd", "<!ENTITY a '<a/>'>");
  const std::string path = scratch.write("d.xml", "<!DOCTYPE r SYSTEM 'r.dtd'><r>&a;</r>");
  const std::string text = schema_for_model("a");
  xfac_schema* schema =
      xfac_schema_from_memory(text.data(), text.size(), "s.xsd", nullptr, nullptr);
  xfac_options* options = xfac_options_new();
  const auto validated = [&] {
    xfac_validator* validator = xfac_validator_new(schema, options);
    xfac_result* result = xfac_validate_file(validator, path.c_str());
    xfac_validator_free(validator);
    return result;
  };
  xfac_result* refused = validated();
  BOOST_REQUIRE(xfac_result_count(refused) == 1U);
  BOOST_TEST(has(xfac_result_diagnostic(refused, 0)->help, " --load-dtd "));
  BOOST_TEST(has(xfac_result_diagnostic(refused, 0)->text, " --load-dtd "));
  xfac_result_free(refused);
  BOOST_TEST(xfac_options_set(options, "--load-dtd", nullptr) == XFAC_OK);
  BOOST_TEST(summary(validated()) == "0");
  xfac_options_free(options);
  xfac_schema_free(schema);
}

BOOST_AUTO_TEST_CASE(options_take_a_value_or_none) {
  xfac_options* options = xfac_options_new();
  for (const char* flag : {"--lenient", "--xinclude", "--schema-search", "--allow-unread"}) {
    BOOST_TEST(xfac_options_set(options, flag, nullptr) == XFAC_OK, flag);
    BOOST_TEST(xfac_options_set(options, flag, "1") == XFAC_FAILED, flag);
  }
  for (const char* flag : {"--root", "--type", "--select", "--schema-path", "--xsd-version"}) {
    BOOST_TEST(xfac_options_set(options, flag, "auto") == XFAC_OK, flag);
    BOOST_TEST(xfac_options_set(options, flag, nullptr) == XFAC_FAILED, flag);
  }
  BOOST_TEST(xfac_options_set(options, "--disable", "cos-nonambig") == XFAC_OK);
  BOOST_TEST(summary(xfac_lint_file(source_path("schemas/ambiguous.xsd").c_str(), options))
                 .starts_with("0"));
  xfac_options_free(options);
}

BOOST_AUTO_TEST_CASE(failures_are_values) {
  xfac_options* options = xfac_options_new();
  BOOST_TEST(xfac_options_set(options, "--max-depth", "5") == XFAC_OK);
  BOOST_TEST(xfac_options_set(options, "--max-depth", "many") == XFAC_FAILED);
  BOOST_TEST(xfac_options_set(nullptr, "--pedantic", nullptr) == XFAC_FAILED);
  const char* path = "absent.xsd";
  xfac_result* result = nullptr;
  BOOST_TEST(xfac_schema_from_files(&path, 1, options, &result) == nullptr);
  BOOST_TEST(summary(result) == "2 unreadable");
  BOOST_TEST(xfac_validator_new(nullptr, nullptr) == nullptr);
  BOOST_TEST(summary(xfac_validate_file(nullptr, path)) == "2 misuse");
  BOOST_TEST(summary(xfac_lint_file(source_path("schemas/ambiguous.xsd").c_str(), nullptr)) ==
             "1 cos-nonambig");
  xfac_options_free(options);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
