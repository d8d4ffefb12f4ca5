#include "xfac/pugixml.hpp"

#include <boost/test/unit_test.hpp>
#include <sstream>

#include "support/files.hpp"
#include "support/transcript.hpp"

namespace xfac::testing {

BOOST_AUTO_TEST_SUITE(adapter_pugixml)

BOOST_AUTO_TEST_CASE(diagnostics_lead_to_their_nodes) {
  Validator validator(Schema::from_file(source_path("schemas/order.xsd")));
  pugi::xml_document document;
  BOOST_REQUIRE(
      document.load_file(source_path("schemas/order-invalid.xml").c_str(), pugixml::kParseFlags));
  std::string names;
  for (const Diagnostic& error : pugixml::validate(validator, document).diagnostics) {
    names += std::string(pugixml::node_of(error.location).name()) + " ";
  }
  BOOST_TEST(names == "placed quantitiy price discount ");
}

BOOST_AUTO_TEST_CASE(a_subtree_has_the_namespaces_of_its_ancestors) {
  pugi::xml_document document;
  BOOST_REQUIRE(
      document.load_string(R"(<envelope xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t">
      <xs:schema targetNamespace="urn:t"><xs:element name="n" type="xs:int"/></xs:schema><t:n>1<![CDATA[2]]></t:n></envelope>)"));
  Validator validator(Schema({pugixml::source(document.first_child().first_child())}));
  BOOST_TEST(pugixml::validate(validator, document.first_child().last_child()).ok());
  BOOST_TEST(!pugixml::validate(validator, document).ok());
}

BOOST_AUTO_TEST_CASE(what_pugixml_lets_through_is_caught) {
  Validator validator(Schema::from_text(schema_text(R"(<xs:element name="r"/>)")));
  for (const char* text :
       {"<r/><r/>", "<r a='1' a='2'/>", "<r><p:a/></r>", "<r xmlns:a='u'><a:b:c/></r>"}) {
    pugi::xml_document document;
    BOOST_REQUIRE(document.load_string(text));
    BOOST_TEST(pugixml::validate(validator, document).diagnostics.at(0).rule == "not-well-formed",
               text);
  }
}

BOOST_AUTO_TEST_CASE(a_schema_keeps_the_comments_that_disable_rules) {
  const std::string comment = "<!-- xfac-disable cos-nonambig -->";
  const std::string element = R"(<xs:element name="r"><xs:complexType><xs:choice>
      <xs:element name="a"/><xs:element name="a"/></xs:choice></xs:complexType></xs:element>)";
  for (const auto& [text, clean] : {std::pair(schema_text(element), false),
                                    {schema_text(comment + element), true},
                                    {comment + schema_text(element), true}}) {
    pugi::xml_document document;
    BOOST_REQUIRE(document.load_string(text.c_str(), pugixml::kParseFlags));
    SchemaOptions options;
    options.allow_ambiguous = true;
    const Result result = lint({pugixml::source(document)}, options).front();
    BOOST_TEST(has(text_of(result), "[cos-nonambig]") != clean, text);
  }
}

BOOST_AUTO_TEST_CASE(a_null_node_is_misuse) {
  Validator validator(Schema::from_text(schema_text(R"(<xs:element name="r"/>)")));
  BOOST_CHECK_THROW(pugixml::validate(validator, pugi::xml_node()), UsageError);
}

BOOST_AUTO_TEST_CASE(a_valid_tree_is_filled_with_prefixes_that_hold_in_it) {
  const Schema schema = Schema::from_text(schema_text(
      R"(<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="q" type="xs:QName" default="u:x" nillable="true" maxOccurs="3"/></xs:sequence>
      <xs:attribute name="a" form="qualified" default="1"/><xs:attribute name="b" fixed="&lt;"/>
      </xs:complexType></xs:element>)",
      R"(targetNamespace="urn:t" xmlns:u="urn:u" elementFormDefault="qualified")"));
  Validator validator(schema);
  const auto filled = [&](const char* text) {
    pugi::xml_document document;
    BOOST_REQUIRE(document.load_string(text));
    const bool valid = pugixml::validate_and_fill(validator, document).ok();
    BOOST_TEST(pugixml::validate(validator, document).ok() == valid);
    std::ostringstream out;
    document.print(out, "", pugi::format_raw | pugi::format_attribute_single_quote);
    return out.str();
  };
  BOOST_TEST(
      filled("<r xmlns='urn:t'><q xmlns:u='urn:o'/><q xmlns:v='urn:u'/><q>y</q></r>") ==
      "<r xmlns='urn:t' xmlns:ns1='urn:t' ns1:a='1' b='&lt;'>"
      "<q xmlns:u='urn:o' xmlns:ns1='urn:u'>ns1:x</q><q xmlns:v='urn:u'>v:x</q><q>y</q></r>");
  BOOST_TEST(filled("<r xmlns='urn:t'><q/><z/></r>") == "<r xmlns='urn:t'><q/><z/></r>");
}

BOOST_AUTO_TEST_CASE(a_typed_handler_sees_a_tree_as_it_sees_the_file) {
  const std::string path = source_path("schemas/order.xml");
  Transcript transcript;
  Validator validator(Schema::from_file(source_path("schemas/order.xsd")), transcript.options());
  BOOST_TEST(validator.validate_file(path).ok());
  const std::string expected = transcript.take();
  pugi::xml_document document;
  BOOST_REQUIRE(document.load_file(path.c_str(), pugixml::kParseFlags));
  BOOST_TEST(pugixml::validate(validator, document).ok());
  BOOST_TEST(transcript.take() == expected);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
