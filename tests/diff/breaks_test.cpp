// Breaks that are easy to miss or to count twice. Most tests fill one hole of a schema in two ways.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "diff/verdicts.hpp"

namespace xfac::testing {
namespace {

std::string of_edit(std::string_view body, std::string_view before, std::string_view after,
                    XsdVersion version = XsdVersion::v1_0) {
  return of_bodies(fmt::format(fmt::runtime(body), before), fmt::format(fmt::runtime(body), after),
                   version);
}

std::string in_sequence(std::string_view particles) {
  return with_attributes(fmt::format("<xs:sequence>{}</xs:sequence>", particles));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diff_breaks)

BOOST_AUTO_TEST_CASE(each_break_of_a_model_is_shown_once) {
  struct Row {
    const char* before;
    const char* after;
    std::size_t breaks;
  };
  for (const auto& [before, after, breaks] :
       std::vector<Row>{{"(p | q) a{1,50} b{0,5}", "q a{1,20} b?", 3},
                        {"a b c{0,5}", "a c{0,2}", 2},
                        {"a b c d", "a c", 2},
                        {"a b c", "a x c", 1},
                        {"a", "a x y", 2},
                        {"a (x y)? b", "a b", 1},
                        {"a? b{1,9} c?", "a b{2,8} c", 4},
                        {"a b c d", "b c d a", 1},
                        {"a b c d", "d a b c", 1},
                        {"a? b? c? d?", "b? c? d? a?", 1},
                        {"a? b? c? d? e?", "b? a? c? e? d?", 2},
                        {"a b c d{0,5}", "b a c d{0,2}", 2},
                        {"&(a, b, c, d, e)", "a b c d e", 1},
                        {"(a b)+", "a b", 1},
                        {"a? b?", "(a | b)?", 1},
                        {"a .?", "a b?", 2}}) {
    const std::string words = of_models(before, after);
    BOOST_TEST(words + " " == repeat("breaking ", breaks),
               before << " to " << after << ": " << words);
  }
}

BOOST_AUTO_TEST_CASE(a_renamed_child_is_named_with_its_successor) {
  const Difference difference = diff(Schema::from_text(schema_for_model("a b c")),
                                     Schema::from_text(schema_for_model("a x c")));
  BOOST_TEST(has(text_of(difference.result), "does not allow <b> there, and requires <x>"));
}

BOOST_AUTO_TEST_CASE(breaks_in_a_wide_model) {
  std::string before;
  std::string after;
  for (int i = 0; i < 300; ++i) {
    const int swapped = i == 200 ? 201 : i == 201 ? 200 : i;
    before += fmt::format(" e{}{{0,3}}", i);
    after += i == 50 ? "" : fmt::format(" e{}{{0,{}}}", swapped, i == 100 ? 2 : 3);
  }
  BOOST_TEST(of_models(before, after) == "breaking breaking breaking");
}

BOOST_AUTO_TEST_CASE(a_keyref_needs_its_key_on_the_same_elements) {
  const std::string_view body = R"(
      <xs:complexType name="I"><xs:attribute name="id" use="required"/></xs:complexType>
      <xs:complexType name="L"><xs:sequence><xs:element name="i" type="I" minOccurs="0"/></xs:sequence></xs:complexType>
      <xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="a" type="L"><xs:key name="a"><xs:selector xpath="i"/><xs:field xpath="@id"/></xs:key></xs:element>
        <xs:element name="b" type="L"><xs:key name="b"><xs:selector xpath="i"/><xs:field xpath="@id"/></xs:key></xs:element>
        <xs:element name="to" type="I"/></xs:sequence></xs:complexType>
        <xs:keyref name="e" refer="{}"><xs:selector xpath="to"/><xs:field xpath="@id"/></xs:keyref></xs:element>)";
  BOOST_TEST(of_edit(body, "a", "a") == "compatible");
  BOOST_TEST(of_edit(body, "a", "b") == "breaking");
}

BOOST_AUTO_TEST_CASE(a_key_may_get_more_entries) {
  const std::string_view body = R"(
      <xs:complexType name="I"><xs:attribute name="id"/></xs:complexType>
      <xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="a" type="I"/><xs:element name="b" type="I"/><xs:element name="to" type="I"/>
        </xs:sequence></xs:complexType>
        <xs:unique name="all"><xs:selector xpath="a|b"/><xs:field xpath="@id"/></xs:unique>
        <xs:unique name="k"><xs:selector xpath="{}"/><xs:field xpath="@id"/></xs:unique>
        <xs:keyref name="e" refer="k"><xs:selector xpath="to"/><xs:field xpath="@id"/></xs:keyref></xs:element>)";
  BOOST_TEST(of_edit(body, "a", "a|b") == "compatible");
  BOOST_TEST(of_edit(body, "a", "b") == "breaking");
}

BOOST_AUTO_TEST_CASE(qnames_depend_on_the_prefixes_of_the_document) {
  const std::string_view body = R"(<xs:element name="v" xmlns:e="urn:e"><xs:simpleType>
      <xs:restriction {}</xs:restriction></xs:simpleType></xs:element>)";
  const auto values = [](std::string_view base, std::string_view value,
                         std::string_view more = "") {
    return fmt::format(R"(base="xs:{}"><xs:enumeration value="{}" {}/>)", base, value, more);
  };
  BOOST_TEST(of_edit(body, values("token", "e:a"), values("QName", "e:a")) == "breaking");
  BOOST_TEST(of_edit(body, values("token", "a"), values("QName", "a")) == "possibly");
  BOOST_TEST(of_edit(body, values("QName", "e:a"), values("QName", "f:a", R"(xmlns:f="urn:e")")) ==
             "compatible");
  BOOST_TEST(of_edit(body, values("QName", "e:a"), values("QName", "e:a", R"(xmlns:e="urn:f")")) ==
             "breaking");
  BOOST_TEST(of_edit(R"(<xs:element name="v" type="xs:{}" fixed="a"/>)", "token", "QName") ==
             "possibly");
}

BOOST_AUTO_TEST_CASE(the_member_of_a_union_decides_what_equals_a_fixed_value) {
  const std::string_view body = R"(<xs:element name="v" fixed="7"><xs:simpleType><xs:union>
      <xs:simpleType><xs:restriction base="xs:int"><xs:maxInclusive value="9"/><xs:pattern value="{}"/></xs:restriction></xs:simpleType>
      <xs:simpleType><xs:restriction base="xs:token"/></xs:simpleType></xs:union></xs:simpleType></xs:element>)";
  BOOST_TEST(of_edit(body, "[0-9]+", "[0-9]+") == "compatible");
  BOOST_TEST(of_edit(body, "[0-9]+", "[0-9]") == "breaking");
}

BOOST_AUTO_TEST_CASE(a_doubt_about_a_type_names_its_new_facet) {
  const Result result = diff(Schema::from_text(schema_text(element_with("date"))),
                             Schema::from_text(schema_text(element_with("date pattern=.*-.*"))))
                            .result;
  BOOST_TEST(result.ok());
  BOOST_TEST(has(text_of(result), "its pattern is new or changed [possibly-breaking]"));
}

BOOST_AUTO_TEST_CASE(a_default_that_a_derived_type_refuses) {
  const std::string_view body =
      R"(<xs:element name="first" type="T"/><xs:element name="v" type="T" {}/>
      <xs:simpleType name="T"><xs:restriction base="xs:string"/></xs:simpleType>
      <xs:simpleType name="Short"><xs:restriction base="T"><xs:maxLength value="1"/></xs:restriction></xs:simpleType>)";
  BOOST_TEST(of_edit(body, "", R"(default="a")") == "compatible");
  BOOST_TEST(of_edit(body, "", R"(default="long")") == "breaking");
}

BOOST_AUTO_TEST_CASE(wildcards_that_check_more) {
  const std::string body = in_sequence(R"(<xs:any namespace="urn:x" processContents="{}"/>)");
  BOOST_TEST(of_edit(body, "lax", "skip") == "compatible");
  BOOST_TEST(of_edit(body, "skip", "lax") == "breaking");
  BOOST_TEST(of_edit(body, "lax", "strict") == "breaking");
  const std::string lax = in_sequence(R"(<xs:any processContents="lax"/>)") + "{}";
  BOOST_TEST(of_edit(lax, "", R"(<xs:element name="n" nillable="true"/>)") == "breaking");
}

BOOST_AUTO_TEST_CASE(a_wildcard_of_1_1_applies_the_type_that_its_parent_declares) {
  const std::string body = in_sequence(R"(<xs:element name="a" type="xs:int"/>{})");
  const std::string_view strict = R"(<xs:any minOccurs="0"/>)";
  const std::string_view lax = R"(<xs:any minOccurs="0" processContents="lax"/>)";
  const std::string_view without_a = R"(<xs:any minOccurs="0" notQName="a"/>)";
  BOOST_TEST(of_edit(body, strict, lax, XsdVersion::v1_1) == "compatible");
  BOOST_TEST(of_edit(body, strict, without_a, XsdVersion::v1_1) == "breaking");
  const std::string global = in_sequence(R"({}<xs:element name="b"/><xs:any/>)") +
                             R"(<xs:element name="a" type="xs:string"/>)";
  BOOST_TEST(of_edit(global, "", R"(<xs:element name="a" type="xs:int" minOccurs="0"/>)",
                     XsdVersion::v1_1) == "breaking");
}

BOOST_AUTO_TEST_CASE(attributes_that_wildcards_take) {
  BOOST_TEST(of_edit(with_attributes("{}"),
                     R"(<xs:anyAttribute namespace="##local" processContents="skip"/>)",
                     R"(<xs:attribute name="other"/>)") == "breaking");
  const std::string second_id =
      R"(<xs:attribute name="g" type="xs:ID"/>)" + with_attributes(R"({}<xs:anyAttribute/>)");
  BOOST_TEST(of_edit(second_id, "", R"(<xs:attribute name="own" type="xs:ID"/>)") == "breaking");
  const std::string lost_default =
      R"(<xs:attribute name="no" default="1"/>)" + list_of("{}", constraint("key", "i"));
  BOOST_TEST(of_edit(lost_default, R"(<xs:attribute ref="no"/>)", "<xs:anyAttribute/>") ==
             "breaking");
}

BOOST_AUTO_TEST_CASE(an_element_with_another_type_loses_its_derived_types_at_once) {
  const std::string_view body = R"(<xs:element name="v" type="{}"/>
      <xs:complexType name="A"/><xs:complexType name="B"/>
      <xs:complexType name="A1"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>
      <xs:complexType name="A2"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>)";
  BOOST_TEST(of_edit(body, "A", "B") == "breaking");
  const std::string_view derived = R"(<xs:element name="v" type="A"/><xs:complexType name="A"/>{})";
  const std::string_view extension =
      R"(<xs:complexType name="A1"><xs:complexContent><xs:extension base="A"/></xs:complexContent></xs:complexType>)";
  BOOST_TEST(of_edit(derived, extension, "") == "breaking");
  BOOST_TEST(of_edit(derived, extension, R"(<xs:complexType name="A1"/>)") == "breaking");
}

BOOST_AUTO_TEST_CASE(a_library_is_compared_by_the_names_of_its_definitions) {
  for (
      const std::string_view body : {
          R"(<xs:simpleType name="n"><xs:restriction base="xs:{}"/></xs:simpleType>)",
          R"(<xs:attribute name="n" type="xs:{}"/>)",
          R"(<xs:attributeGroup name="n"><xs:attribute name="a" type="xs:{}"/></xs:attributeGroup>)",
          R"(<xs:group name="n"><xs:all><xs:element name="a" type="xs:{}"/></xs:all></xs:group>)",
          R"(<xs:complexType name="n" abstract="true"><xs:attribute name="a" type="xs:{}"/></xs:complexType>)",
      }) {
    BOOST_TEST_INFO_SCOPE(body);
    BOOST_TEST(of_edit(body, "byte", "int") == "compatible");
    BOOST_TEST(of_edit(body, "int", "byte") == "unshown");
    BOOST_TEST(of_bodies(fmt::format(fmt::runtime(body), "int"), "") == "unshown");
  }
  const std::string_view type = R"(<xs:complexType name="T" {}/>)";
  BOOST_TEST(of_edit(type, R"(final="#all")", "") == "compatible");
  BOOST_TEST(of_edit(type, "", R"(final="extension")") == "unshown");
  BOOST_TEST(of_edit(type, "", R"(block="extension")") == "unshown");
}

BOOST_AUTO_TEST_CASE(what_depends_on_an_unread_document_is_never_compatible) {
  const std::string include = R"(<xs:include schemaLocation="absent.xsd"/>)";
  const std::string import =
      R"(<xs:import namespace="urn:x" schemaLocation="http://x.example/x.xsd"/>)";
  const std::string element = R"(<xs:element name="v" xmlns:x="urn:x" type="{}"/>)";
  BOOST_TEST(of_edit(include + element, "xs:int", "xs:int") == "possibly");
  BOOST_TEST(of_edit(import + element, "x:T", "x:T") == "possibly");
  BOOST_TEST(of_edit(import + element, "xs:int", "x:T") == "possibly");
  BOOST_TEST(of_edit(import + element, "xs:int", "xs:int") == "note");
  BOOST_TEST(of_edit(R"({}<xs:element name="v"/>)", "", import) == "possibly");
  BOOST_TEST(of_edit(include + "{}", R"(<xs:element name="v"/>)", "") == "possibly");
  BOOST_TEST(of_edit(import + in_sequence("{}"), R"(<xs:any namespace="urn:x" minOccurs="0"/>)",
                     R"(<xs:element name="a" minOccurs="0"/>)") == "possibly");
  BOOST_TEST(of_edit(import + with_attributes("{}"), R"(<xs:anyAttribute namespace="urn:x"/>)",
                     "") == "possibly");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
