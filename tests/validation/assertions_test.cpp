#include <boost/test/unit_test.hpp>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

Schema schema_1_1(std::string_view body) {
  SchemaOptions options;
  options.version = XsdVersion::v1_1;
  return Schema::from_text(
      schema_text(body,
                  R"(xmlns:xerces="http://xerces.apache.org" xmlns:saxon="http://saxon.sf.net/")"),
      options);
}

Schema asserting_on_root(const std::string& assertion) {
  return schema_1_1(R"(<xs:element name="r"><xs:complexType mixed="true"><xs:sequence>
      <xs:element name="s" type="xs:string" minOccurs="0"/></xs:sequence><xs:attribute name="n" type="xs:int"/>)" +
                    assertion + "</xs:complexType></xs:element>");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(validation_assertions)

BOOST_AUTO_TEST_CASE(a_failure_has_the_authors_message_and_stands_at_the_start_tag) {
  for (const auto& [assertion, message] :
       std::initializer_list<std::pair<const char*, const char*>>{
           {R"(<xs:assert test="@n  gt 1"/>)", "<r> fails the assertion `@n gt 1`"},
           {R"(<xs:assert test="@n  gt 1" xerces:message="Too few."/>)",
            "<r> fails an assertion: Too few."},
           {R"(<xs:assert test="@n  gt 1" saxon:message="Too few."/>)",
            "<r> fails an assertion: Too few."},
           {R"(<xs:assert test="@n  gt 1"><xs:annotation><xs:documentation> Too
               <b>few</b>.</xs:documentation></xs:annotation></xs:assert>)",
            "<r> fails an assertion: Too few."}}) {
    const Result result = Validator(asserting_on_root(assertion)).validate("<r n='1'>\n<s/>\n</r>");
    BOOST_REQUIRE(result.diagnostics.size() == 1U);
    BOOST_TEST(result.diagnostics[0].message == message);
    BOOST_TEST(result.diagnostics[0].help == "`@n gt 1` is false, as @n is 1");
    BOOST_TEST(result.diagnostics[0].location.line == 1U);
  }
}

BOOST_AUTO_TEST_CASE(a_facet_says_why_too) {
  Validator validator(schema_1_1(R"(<xs:simpleType name="Even"><xs:restriction base="xs:int">
      <xs:assertion test="$value mod 2 = 0" xerces:message="{$value} is odd"/></xs:restriction></xs:simpleType>
      <xs:element name="e" type="Even"/><xs:element name="u"><xs:simpleType><xs:union memberTypes="xs:date Even"/></xs:simpleType></xs:element>)"));
  const std::string text = text_of(validator.validate("<e>3</e>"));
  BOOST_TEST((has(text, "'3' fails an assertion: 3 is odd") && has(text, "as $value mod 2 is 1")),
             text);
  BOOST_TEST(
      has(text_of(validator.validate("<u>3</u>")), "as Even, the nearest, it fails an assertion"));
}

BOOST_AUTO_TEST_CASE(chunks_and_events_give_the_same_text) {
  Validator validator(
      asserting_on_root(R"(<xs:assert test="text()[1] = 'a b' and s = 'cd' and . = 'a bcd '"/>)"));
  BOOST_TEST(!validator.validate("<r>a b<s>c").ok());
  for (const char byte : std::string_view("<r>a<![CDATA[ ]]>&#98;<s>c<!---->d</s> </r>")) {
    validator.feed({&byte, 1});
  }
  BOOST_TEST(validator.finish().ok());
  for (const char* tail : {" ", ""}) {
    validator.start_tag("r");
    validator.text("a");
    validator.text(" b");
    validator.start_tag("s");
    validator.text("cd");
    validator.end_element();
    validator.text(tail);
    validator.end_element();
    BOOST_TEST(validator.finish().ok() == (*tail == ' '));
  }
}

BOOST_AUTO_TEST_CASE(an_unread_dtd_may_supply_the_attribute) {
  Validator validator(asserting_on_root(R"(<xs:assert test="@n"/>)"));
  BOOST_TEST(validator.validate("<!DOCTYPE r SYSTEM 'r.dtd'><r/>").status == Status::undecided);
}

BOOST_AUTO_TEST_CASE(explain_says_what_is_kept) {
  const Model model = Model::of_element(
      asserting_on_root(R"(<xs:assert test="count(s) = @n"/><xs:assert test="s eq 'a'"/>)"), "r");
  BOOST_TEST(
      has(model.explain(), "assertions:\n  count(s) = @n  streams\n  s eq 'a'       keeps s\n"),
      model.explain());
  BOOST_TEST(has(model.explain(ExplainFormat::json), "\"streams\""));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
