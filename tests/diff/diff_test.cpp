#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "diff/verdicts.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): the inner one is the suite, from a macro.
namespace xfac::testing {

BOOST_AUTO_TEST_SUITE(diff_schemas)

BOOST_AUTO_TEST_CASE(content_models_by_their_languages) {
  BOOST_TEST(of_models("a (b c) d?", "(a b) (c d?)") == "compatible");
  BOOST_TEST(of_models("a b", "&(b, a, c?)") == "compatible");
  BOOST_TEST(of_models("a{0,50000}", "a{0,99999}") == "compatible");
  BOOST_TEST(of_models("a{0,99999}", "a{0,50000}") == "breaking");
  BOOST_TEST(of_models("a*", "a{0,1000000000}") == "unshown");
  BOOST_TEST(of_models("&(a, b)", "a b") == "breaking");
  BOOST_TEST(of_models("a? b? c?", "b?") == "breaking breaking");
  BOOST_TEST(of_models("a b{0,5}", "a c b{0,2}") == "breaking breaking");
  BOOST_TEST(of_models("a", ".") == "compatible");
  SchemaOptions brief;
  brief.limits.search_steps = 5'000;
  BOOST_TEST(verdict(Schema::from_text(schema_for_model("(a b){5000000} a"), brief),
                     Schema::from_text(schema_for_model("a (b a){5000000}"))) == "possibly");
}

BOOST_AUTO_TEST_CASE(widened_simple_types) {
  for (const auto& [before, after] : std::vector<std::pair<const char*, const char*>>{
           {"int", "long"},
           {"int", "double"},
           {"date", "string"},
           {"integer minExclusive=0", "positiveInteger"},
           {"decimal totalDigits=3 fractionDigits=0 pattern=[0-9]+", "short"},
           {"byte", "decimal totalDigits=3"},
           {"string maxLength=5", "token maxLength=9"},
           {"token enumeration=a enumeration=bb", "NCName maxLength=2"},
           {"string pattern=[0-9]{3}", "string pattern=\\d+"},
           {"string pattern=[a-z]+ maxLength=5", "string pattern=[a-z]{1,5}"},
           {"NCName", "NMTOKENS"},
           {"NCName", "QName"},
           {"decimal minInclusive=0", "double minInclusive=0"},
           {"string pattern=[0-9]{1,5}", "int"},
           {"token pattern=[0-9]+", "nonNegativeInteger"},
           {"int enumeration=1 enumeration=2", "int maxInclusive=2"}}) {
    BOOST_TEST(of_bodies(element_with(before), element_with(after)) == "compatible",
               before << " to " << after);
  }
}

BOOST_AUTO_TEST_CASE(narrowed_simple_types) {
  for (const auto& [before, after] : std::vector<std::pair<const char*, const char*>>{
           {"long", "int"},
           {"decimal", "integer"},
           {"double minInclusive=0 maxInclusive=1", "decimal"},
           {"string pattern=[0-9]{1,5}", "short pattern=[0-9]{1,4}"},
           {"string", "date"},
           {"decimal maxInclusive=5", "decimal maxExclusive=5"},
           {"decimal fractionDigits=3", "decimal fractionDigits=2"},
           {"string maxLength=70", "string maxLength=35"},
           {"token enumeration=a enumeration=b", "token enumeration=a"},
           {"token enumeration=a", "string enumeration=a"},
           {"string pattern=[A-Z]{2,3}", "string pattern=[A-Z]{3}"},
           {"string pattern=\\d+", "string pattern=[0-9]+"},
           {"date", "date minInclusive=2000-01-01"},
           {"date minInclusive=2000-01-01", "date minExclusive=2000-01-01"},
           {"NMTOKENS", "NMTOKENS maxLength=3"},
           {"base64Binary", "base64Binary maxLength=100"},
           {"int", "int pattern=\\d+"}}) {
    BOOST_TEST(of_bodies(element_with(before), element_with(after)) == "breaking",
               before << " to " << after);
  }
  BOOST_TEST(of_bodies(element_with("NCName"), element_with("ID")) == "possibly");
  BOOST_TEST(of_bodies(element_with("int minInclusive=0 maxInclusive=9"),
                       element_with("int minInclusive=1 maxInclusive=8")) == "breaking breaking");
}

BOOST_AUTO_TEST_CASE(a_long_list_of_codes_loses_one) {
  std::string codes = "token";
  for (int i = 0; i < 3000; ++i) {
    codes += fmt::format(" enumeration=code{}", i);
  }
  BOOST_TEST(of_bodies(element_with(codes + " enumeration=code1a"), element_with(codes)) ==
             "breaking");
}

BOOST_AUTO_TEST_CASE(a_union_that_makes_references_of_other_values) {
  const auto united = [](std::string_view members) {
    return fmt::format(R"(<xs:element name="v"><xs:simpleType><xs:union memberTypes="{}"/>
        </xs:simpleType></xs:element>)",
                       members);
  };
  BOOST_TEST(of_bodies(united("xs:int xs:IDREF"), united("xs:int xs:IDREF")) == "compatible");
  BOOST_TEST(of_bodies(united("xs:Name xs:IDREF"), united("xs:IDREF xs:Name")) == "breaking");
}

BOOST_AUTO_TEST_CASE(attributes) {
  const std::string optional = with_attributes(R"(<xs:attribute name="a" type="xs:int"/>)");
  const std::string required =
      with_attributes(R"(<xs:attribute name="a" type="xs:int" use="required"/>)");
  const std::string any = with_attributes(R"(<xs:anyAttribute processContents="skip"/>)");
  BOOST_TEST(of_bodies(required, optional) == "compatible");
  BOOST_TEST(of_bodies(optional, any) == "compatible");
  BOOST_TEST(of_bodies(optional, required) == "breaking");
  BOOST_TEST(of_bodies(optional, with_attributes("")) == "breaking");
  BOOST_TEST(
      of_bodies(optional, with_attributes(R"(<xs:attribute name="a" type="xs:int" fixed="1"/>)")) ==
      "breaking");
  BOOST_TEST(
      of_bodies(any, with_attributes(
                         R"(<xs:anyAttribute namespace="##other" processContents="skip"/>)")) ==
      "breaking");
}

BOOST_AUTO_TEST_CASE(elements) {
  BOOST_TEST(of_bodies(R"(<xs:element name="a" nillable="true"/>)", R"(<xs:element name="a"/>)") ==
             "breaking");
  BOOST_TEST(of_bodies(R"(<xs:element name="a" type="xs:int" default="1"/>)",
                       R"(<xs:element name="a" type="xs:int"/>)") == "breaking");
  BOOST_TEST(of_bodies(R"(<xs:element name="a" type="xs:int"/>)", "") == "breaking");
  BOOST_TEST(of_bodies(R"(<xs:element name="a" abstract="true"/><xs:element name="b"/>)",
                       R"(<xs:element name="b"/>)") == "compatible");
  const std::string_view mixed =
      R"(<xs:element name="r"><xs:complexType mixed="{}"><xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence></xs:complexType></xs:element>)";
  BOOST_TEST(of_bodies(fmt::format(fmt::runtime(mixed), true),
                       fmt::format(fmt::runtime(mixed), false)) == "breaking");
  BOOST_TEST(of_bodies(fmt::format(fmt::runtime(mixed), false),
                       fmt::format(fmt::runtime(mixed), true)) == "compatible");
}

BOOST_AUTO_TEST_CASE(recursion_derivation_and_renaming) {
  const auto tree = [](std::string_view name, std::string_view weight,
                       std::string_view block = "") {
    return fmt::format(R"(<xs:element name="r" type="{0}" block="{2}"/>
        <xs:complexType name="{0}"><xs:sequence><xs:element name="kid" type="{0}" minOccurs="0"/></xs:sequence></xs:complexType>
        <xs:complexType name="Heavy"><xs:complexContent><xs:extension base="{0}"><xs:attribute name="weight" type="xs:{1}"/>
        </xs:extension></xs:complexContent></xs:complexType>)",
                       name, weight, block);
  };
  BOOST_TEST(of_bodies(tree("Node", "int"), tree("Branch", "int")) == "compatible");
  BOOST_TEST(of_bodies(tree("Node", "int"), tree("Node", "byte")) == "breaking");
  BOOST_TEST(of_bodies(tree("Node", "int"), tree("Node", "int", "extension")) == "breaking");
}

BOOST_AUTO_TEST_CASE(identity_constraints) {
  const auto keyed = [](std::string_view kind) {
    return list_of(R"(<xs:attribute name="no" type="xs:int"/>)",
                   kind.empty() ? "" : constraint(kind, "i"));
  };
  BOOST_TEST(of_bodies(keyed("key"), keyed("unique")) == "compatible");
  BOOST_TEST(of_bodies(keyed("unique"), keyed("key")) == "breaking");
  BOOST_TEST(of_bodies(keyed(""), keyed("unique")) == "breaking");
}

BOOST_AUTO_TEST_CASE(selectors_by_what_they_select) {
  const std::string attribute = R"(<xs:attribute name="no" type="xs:int"/>)";
  const auto unique = [&](std::string_view selector) {
    return list_of(attribute, constraint("unique", selector));
  };
  BOOST_TEST(of_bodies(unique(".//i"), unique("i")) == "compatible");
  BOOST_TEST(of_bodies(list_of(attribute), unique("absent")) == "compatible");
  BOOST_TEST(of_bodies(unique("absent"), unique(".//i")) == "breaking");
  BOOST_TEST(of_bodies(unique("i"), unique("i | absent")) == "compatible");
  BOOST_TEST(of_bodies(list_of(""), unique("i")) == "compatible");
}

BOOST_AUTO_TEST_CASE(a_required_attribute_makes_a_key_of_what_is_unique) {
  const std::string required = R"(<xs:attribute name="no" type="xs:int" use="required"/>)";
  BOOST_TEST(of_bodies(list_of(required, constraint("unique", "i")),
                       list_of(required, constraint("key", "i"))) == "compatible");
}

BOOST_AUTO_TEST_CASE(a_new_keyref) {
  const std::string attributes = R"(<xs:attribute name="no" type="xs:int"/>
      <xs:attribute name="to" type="xs:int"/>)";
  const std::string unique = constraint("unique", "i");
  const std::string keyref = R"(<xs:keyref name="e" refer="unique"><xs:selector xpath="i"/>
      <xs:field xpath="@to"/></xs:keyref>)";
  BOOST_TEST(of_bodies(list_of(attributes, unique), list_of(attributes, unique + keyref)) ==
             "breaking");
}

BOOST_AUTO_TEST_CASE(changes_that_only_keys_and_ids_see) {
  const auto typed = [](std::string_view rest) {
    return fmt::format(R"(<xs:attribute name="no" {}/>)", rest);
  };
  const std::string unique = constraint("unique", "i");
  const std::string number = typed(R"(type="xs:int")");
  const std::string filled = typed(R"(type="xs:int" default="1")");
  BOOST_TEST(of_bodies(list_of(number), list_of(filled)) == "compatible");
  BOOST_TEST(of_bodies(list_of(number, unique), list_of(filled, unique)) == "breaking");
  BOOST_TEST(of_bodies(list_of("", unique), list_of(filled, unique)) == "breaking");
  BOOST_TEST(of_bodies(list_of(typed(R"(type="xs:NCName")")), list_of(typed(R"(type="xs:ID")"))) ==
             "breaking");
  BOOST_TEST(of_bodies(list_of(""), list_of(typed(R"(type="xs:IDREF" default="a")"))) ==
             "breaking");
  const std::string key = constraint("key", "i");
  BOOST_TEST(of_bodies(list_of(number, key),
                       list_of(R"(<xs:anyAttribute processContents="skip"/>)", key)) == "breaking");
}

BOOST_AUTO_TEST_CASE(examples_get_something_for_their_references_to_lead_to) {
  const auto graph = [](std::string_view key, std::string_view reference, std::string_view weight,
                        std::string_view constraints = "") {
    return fmt::format(R"(<xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="nodes" minOccurs="0"><xs:complexType><xs:sequence>
          <xs:element name="node" minOccurs="0"><xs:complexType><xs:attribute name="id" type="xs:{}"/></xs:complexType></xs:element>
        </xs:sequence></xs:complexType></xs:element>
        <xs:element name="edge" minOccurs="0"><xs:complexType><xs:attribute name="to" type="xs:{}" use="required"/>
          <xs:attribute name="weight" type="xs:{}"/></xs:complexType></xs:element>
        </xs:sequence></xs:complexType>{}</xs:element>)",
                       key, reference, weight, constraints);
  };
  const std::string_view keys =
      R"(<xs:key name="k"><xs:selector xpath="nodes/node"/><xs:field xpath="@id"/></xs:key>
      <xs:keyref name="e" refer="k"><xs:selector xpath="edge"/><xs:field xpath="@to"/></xs:keyref>)";
  BOOST_TEST(of_bodies(graph("ID", "IDREF", "int"), graph("ID", "IDREF", "byte")) == "breaking");
  BOOST_TEST(of_bodies(graph("int", "int", "int", keys), graph("int", "int", "byte", keys)) ==
             "breaking");
  BOOST_TEST(of_bodies(graph("int", "IDREF", "int"), graph("int", "IDREF", "byte")) == "possibly");
}

BOOST_AUTO_TEST_CASE(types_that_stand_on_an_element_of_any_type) {
  const auto schema = [](std::string_view abstract, std::string_view block) {
    return fmt::format(R"(<xs:element name="r" block="{}"/>
        <xs:complexType name="T" abstract="{}"/>)",
                       block, abstract);
  };
  BOOST_TEST(of_bodies(schema("false", ""), schema("true", "")) == "breaking");
  BOOST_TEST(of_bodies(schema("false", ""), schema("false", "#all")) == "breaking");
  BOOST_TEST(of_bodies(schema("true", "#all"), schema("false", "")) == "compatible");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
