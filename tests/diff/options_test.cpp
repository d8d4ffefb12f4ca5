// What `diff` does beyond one comparison of two schemas as they are.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "diff/verdicts.hpp"

namespace xfac::testing {
namespace {

// Three roots in `uri`, of which the last has `type`.
Schema shop(std::string_view uri, std::string_view type) {
  return Schema::from_text(
      schema_text(fmt::format(R"(<xs:element name="a" type="s:T"/><xs:element name="b" type="s:T"/>
          <xs:element name="c" type="xs:{}"/>
          <xs:complexType name="T"><xs:sequence><xs:any namespace="{} ##local" processContents="skip"/></xs:sequence></xs:complexType>)",
                              type, uri),
                  fmt::format(R"(targetNamespace="{0}" xmlns:s="{0}")", uri)));
}

std::string rules_of(const std::vector<Diagnostic>& diagnostics) {
  std::string rules;
  for (const Diagnostic& diagnostic : diagnostics) {
    rules += (rules.empty() ? "" : " ") + diagnostic.rule;
  }
  return rules;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diff_options)

BOOST_AUTO_TEST_CASE(a_new_namespace_is_one_break_and_hides_no_other) {
  const Difference difference =
      diff(shop("urn:1", "int"), shop("urn:2", "byte"), {.examples = true});
  BOOST_TEST(rules_of(difference.result.diagnostics) == "breaking-change breaking-change");
  BOOST_TEST(has(with_flags(difference.result.diagnostics[0].help), "--map-namespace urn:1=urn:2"));
  BOOST_TEST(difference.result.diagnostics[1].path == "/c");
  BOOST_REQUIRE(difference.examples.size() == 2U);
  BOOST_TEST(has(difference.examples[0].document, "urn:1"));
  BOOST_TEST(difference.examples[1].diagnostic == 1U);
}

BOOST_AUTO_TEST_CASE(a_mapped_namespace_is_no_break) {
  const DiffOptions options{.direction = Direction::both, .namespaces = {{"urn:1", "urn:2"}}};
  BOOST_TEST(text_of(diff(shop("urn:1", "int"), shop("urn:2", "int"), options).result) == "");
  BOOST_TEST(
      rules_of(diff(shop("urn:1", "int"), shop("urn:2", "long"), options).result.diagnostics) ==
      "breaking-change");
  BOOST_CHECK_THROW(
      diff(shop("urn:1", "int"), shop("urn:2", "int"), {.namespaces = {{"", "urn:2"}}}),
      UsageError);
}

BOOST_AUTO_TEST_CASE(a_mapped_import_still_leads_to_the_old_file) {
  const Scratch folder;
  SchemaOptions options;
  options.search_schemas = true;
  const auto version = [&](int number, std::string_view type) {
    const std::string uri = fmt::format("urn:part:{}", number);
    folder.write(fmt::format("part{}.xsd", number),
                 schema_text(fmt::format(R"(<xs:element name="p" type="xs:{}"/>)", type),
                             fmt::format(R"(targetNamespace="{}")", uri)));
    const std::string body = fmt::format(R"(<xs:import namespace="{}"/>)", uri) +
                             with_attributes(R"(<xs:all><xs:element ref="p:p"/></xs:all>)");
    return Schema::from_file(folder.write(fmt::format("main{}.xsd", number),
                                          schema_text(body, fmt::format(R"(xmlns:p="{}")", uri))),
                             options);
  };
  const Schema after = version(2, "byte");
  const Result result =
      diff(version(1, "int"), after, {.namespaces = {{"urn:part:1", "urn:part:2"}}}).result;
  BOOST_TEST(rules_of(result.diagnostics) == "breaking-change", text_of(result));
}

BOOST_AUTO_TEST_CASE(a_namespace_that_is_gone_is_one_break) {
  BOOST_TEST(verdict(shop("urn:1", "int"), Schema::from_text(schema_text(element_with("int")))) ==
             "breaking");
}

BOOST_AUTO_TEST_CASE(detected_versions_are_compared_as_1_1) {
  SchemaOptions options;
  options.detect_version = true;
  const auto in_1_1 = [&](std::string_view type) {
    return Schema::from_text(
        schema_text(
            element_with(type),
            R"(xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1")"),
        options);
  };
  const Schema plain = Schema::from_text(schema_text(element_with("dateTime")), options);
  BOOST_TEST(verdict(plain, in_1_1("dateTimeStamp")) == "breaking");
  BOOST_TEST(verdict(in_1_1("dateTimeStamp"), plain) == "compatible");
  BOOST_CHECK_THROW(diff(Schema::from_text(schema_text("")), in_1_1("int")), UsageError);
}

BOOST_AUTO_TEST_CASE(only_new_warnings_are_passed_on) {
  SchemaOptions options;
  options.allow_ambiguous = true;
  const auto with = [&](std::string_view optional, std::string_view comment = "") {
    return Schema::from_text(
        schema_text(
            std::string(comment) +
            with_attributes(fmt::format(
                R"(<xs:sequence><xs:element name="a" minOccurs="{}"/><xs:element name="a"/></xs:sequence>)",
                optional))),
        options);
  };
  BOOST_TEST(rules_of(diff(with("0"), with("0")).new_warnings) == "");
  BOOST_TEST(rules_of(diff(with("1"), with("0")).new_warnings) == "cos-nonambig");
  BOOST_TEST(
      rules_of(diff(with("1"), with("0", "<!-- xfac-disable cos-nonambig -->")).new_warnings) ==
      "");
}

BOOST_AUTO_TEST_CASE(a_changelog_has_the_harmless_changes_too) {
  const Schema before = Schema::from_text(schema_text(
      with_attributes(R"(<xs:attribute name="unit" default="m"/><xs:attribute name="a_b"/>)") +
      R"(<xs:complexType name="Old"/>)"));
  const Schema after = Schema::from_text(schema_text(
      with_attributes(R"(<xs:attribute name="unit" default="km"/><xs:attribute name="note"/>)")));
  BOOST_TEST(rules_of(diff(before, after).result.diagnostics) == "breaking-change");
  const auto changelog = [](const Schema& from, const Schema& to) {
    std::ostringstream out;
    Report report(out, {.format = Format::markdown, .comparison = true});
    report.add("new.xsd", diff(from, to, {.changes = true}).result);
    report.finish();
    return out.str();
  };
  const std::string text = changelog(before, after);
  for (const std::string_view part :
       {"### Breaking changes\n\n- **/r**: the old schema allows the attribute 'a\\_b' of \\<r\\>",
        "### Compatible changes\n", "is 'm' in the old schema, and 'km' in the new schema",
        "the type 'Old' is gone", "the new schema allows the attribute 'note'"}) {
    BOOST_TEST(has(text, part), text);
  }
  BOOST_TEST(changelog(before, before) == "No changes.\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
