#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <unordered_set>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

std::string documented(std::string_view text) {
  return fmt::format("<xs:annotation><xs:documentation>{}</xs:documentation></xs:annotation>",
                     text);
}

xsd::SchemaView view_of_schema(const std::string& body) {
  return xsd::SchemaView(Schema::from_text(schema_text(body)));
}

// In the notation of models.
std::string notation_of(const xsd::Particle& particle) {
  std::string text = particle.wildcard() ? "*" : std::string(particle.element().name().local);
  for (const xsd::Particle& member : particle.particles()) {
    text += text.empty() ? "(" : particle.kind() == xsd::ParticleKind::choice ? " | " : " ";
    text += notation_of(member);
  }
  text += particle.particles().empty() ? "" : ")";
  const auto max = particle.max_occurs();
  return particle.min_occurs() == 1 && max == 1
             ? text
             : fmt::format("{}{{{},{}}}", text, particle.min_occurs(),
                           max ? std::to_string(*max) : "");
}

template <typename Handles>
std::string local_names(const Handles& handles) {
  std::string text;
  for (const auto& handle : handles) {
    text += fmt::format("{} ", handle.name().local);
  }
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(api_schema_view)

BOOST_AUTO_TEST_CASE(a_model_keeps_its_groups_and_bounds) {
  const xsd::SchemaView view = view_of_schema(R"(<xs:element name="h" abstract="true"/>
      <xs:element name="m" substitutionGroup="h"/><xs:complexType name="T"><xs:sequence>
      <xs:element name="a" maxOccurs="1000000"/><xs:choice minOccurs="0"><xs:element name="b"/>
      <xs:sequence><xs:element name="c"/><xs:element name="b"/><xs:element name="c"/></xs:sequence></xs:choice>
      <xs:element ref="h"/><xs:any namespace="urn:o" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
      </xs:sequence></xs:complexType>)");
  const xsd::Type type = view.type({"", "T"});
  BOOST_TEST(notation_of(type.particle()) == "(a{1,1000000} (b | (c b c)){0,1} h *{0,})");
  BOOST_TEST(local_names(type.children()) == "a b c m ");
  BOOST_TEST((type.may_repeat({"", "a"}) && type.may_repeat({"", "c"})));
  BOOST_TEST((!type.may_repeat({"", "b"}) && !type.may_repeat({"", "m"})));
  BOOST_TEST(type.may_repeat({"urn:o", "x"}));
  const xsd::Wildcard any = type.particle().particles().back().wildcard();
  BOOST_TEST((any.allows({"urn:o", "x"}) && !any.allows({"", "x"}) && !any.is_negated()));
  BOOST_TEST((any.processing() == xsd::Processing::lax));
  BOOST_TEST(local_names(view.elements()) == "h m ");
  BOOST_TEST(local_names(view.element({"", "h"}).substitutes()) == "m ");
}

BOOST_AUTO_TEST_CASE(a_type_has_what_it_inherits) {
  const xsd::SchemaView view = view_of_schema(R"(
      <xs:simpleType name="A"><xs:restriction base="xs:token"><xs:maxLength value="9" fixed="true"/>
      <xs:pattern value="a.*"/></xs:restriction></xs:simpleType>
      <xs:simpleType name="B"><xs:restriction base="A"><xs:enumeration value="ab"/><xs:enumeration value="ac"/>
      </xs:restriction></xs:simpleType>
      <xs:simpleType name="L"><xs:list><xs:simpleType><xs:union memberTypes="B xs:int"/></xs:simpleType></xs:list></xs:simpleType>
      <xs:complexType name="C"><xs:simpleContent><xs:extension base="B"><xs:attribute name="x" use="required"/>
      <xs:attribute name="y" type="xs:int" default="3"/></xs:extension></xs:simpleContent></xs:complexType>)");
  BOOST_TEST(local_names(view.types()) == "A B C L ");
  const xsd::Type type = view.type({"", "C"});
  BOOST_TEST((type.content() == xsd::Content::simple && !type.is_simple()));
  BOOST_TEST((type.derivation() == xsd::Derivation::extension));
  BOOST_TEST(type.facets().size() == 3U);
  BOOST_TEST((type.facet("maxLength").value() == "9" && type.facet("maxLength").is_fixed()));
  BOOST_TEST(type.facet("enumeration").values() == std::vector<std::string_view>({"ab", "ac"}));
  BOOST_TEST(type.attribute({"", "x"}).is_required());
  BOOST_TEST(type.attribute({"", "y"}).value_constraint().value().text == "3");
  BOOST_TEST(local_names(view.type({"", "L"}).item_type().member_types()) == "B int ");
  std::vector<xsd::Type> ancestors;
  for (xsd::Type base = type.base(); base; base = base.base()) {
    ancestors.push_back(base);
  }
  BOOST_TEST(local_names(ancestors) == "B A token normalizedString string anySimpleType anyType ");
  ancestors.push_back(type.built_in());
  BOOST_TEST(std::unordered_set<xsd::Type>(ancestors.begin(), ancestors.end()).size() == 7U);
}

BOOST_AUTO_TEST_CASE(documentation_is_text_without_markup) {
  const xsd::SchemaView view = view_of_schema(
      "<xs:element name='e'><xs:annotation><xs:documentation> One <b>bold</b> word. "
      "</xs:documentation><xs:appinfo>no</xs:appinfo><xs:documentation>Two.</xs:documentation>"
      "</xs:annotation></xs:element><xs:attribute name='g'>" +
      documented("global") + "<xs:simpleType><xs:restriction base='xs:int'>" +
      "<xs:enumeration value='1'/><xs:enumeration value='2'>" + documented("two") +
      "</xs:enumeration></xs:restriction></xs:simpleType></xs:attribute><xs:complexType name='T'>" +
      documented("type") + "<xs:sequence><xs:element ref='e'>" + documented("here") +
      "</xs:element></xs:sequence><xs:attribute ref='g'/></xs:complexType>");
  const xsd::Type type = view.type({"", "T"});
  BOOST_TEST(view.element({"", "e"}).documentation() == "One bold word.\n\nTwo.");
  BOOST_TEST(type.documentation() == "type");
  BOOST_TEST(type.particle().particles().at(0).documentation() == "here");
  BOOST_TEST(type.attributes().at(0).documentation() == "global");
  BOOST_TEST(view.attribute({"", "g"}).type().facet("enumeration").documentation(1) == "two");
}

BOOST_AUTO_TEST_CASE(a_null_handle_has_empty_answers) {
  const xsd::Element absent = view_of_schema("").element({"", "absent"});
  const xsd::Type type = absent.type();
  BOOST_TEST((!absent && absent.name().local.empty() && absent.documentation().empty()));
  BOOST_TEST((!type.base() && !type.built_in() && !type.value_type() && type.children().empty()));
  BOOST_TEST((!type.particle().element() && !type.may_repeat({}) && type.facets().empty()));
  BOOST_TEST((!type.attribute({}).type() && !type.attribute({}).value_constraint()));
  BOOST_TEST((type.facet("length").value().empty() && !type.attribute_wildcard().allows({})));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
