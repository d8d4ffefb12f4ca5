#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <set>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

// The first line and the white space between tags are left out.
std::string sample_for(std::string_view body, const SampleOptions& options = {},
                       XsdVersion version = XsdVersion::v1_0) {
  SchemaOptions reading;
  reading.version = version;
  const Schema schema = Schema::from_text(schema_text(body), reading);
  std::string document = sample(schema, options);
  BOOST_TEST(Validator(schema).validate(document).ok(), document);
  document.erase(0, document.find('\n'));
  for (std::size_t at = document.find('\n'); at != std::string::npos; at = document.find('\n')) {
    document.erase(at, document.find_first_not_of(' ', at + 1) - at);
  }
  return document;
}

// The exit status, and what is said.
std::string refusal_for(std::string_view body, const SampleOptions& options = {}) {
  try {
    return sample_for(body, options);
  } catch (const Error& error) {
    return fmt::format("{}: {}", static_cast<int>(error.result().status), text_of(error.result()));
  }
}

std::string root_with(std::string_view particles, std::string_view constraints = "") {
  return fmt::format(
      R"(<xs:element name="r"><xs:complexType><xs:sequence>{}</xs:sequence></xs:complexType>{}</xs:element>)",
      particles, constraints);
}

// Throws if some size has no sample.
void check_all_sizes(std::string_view body, XsdVersion version = XsdVersion::v1_0) {
  BOOST_TEST_INFO_SCOPE(body);
  BOOST_CHECK_NO_THROW(sample_for(body, {}, version));
  BOOST_CHECK_NO_THROW(sample_for(body, {.size = SampleSize::full}, version));
  BOOST_CHECK_NO_THROW(sample_for(body, {.size = SampleSize::random, .seed = 1}, version));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(sample_documents)

BOOST_AUTO_TEST_CASE(the_three_sizes) {
  const std::string body = root_with(R"(<xs:element name="a" type="xs:int" maxOccurs="9"/>
      <xs:choice minOccurs="0" maxOccurs="9"><xs:element name="b" type="xs:boolean"/>
      <xs:element name="c"><xs:complexType><xs:attribute name="n" type="xs:int"/></xs:complexType></xs:element></xs:choice>)");
  BOOST_TEST(sample_for(body) == "<r><a>1</a></r>");
  BOOST_TEST(sample_for(body, {.size = SampleSize::full}) ==
             R"(<r><a>1</a><b>true</b><c n="1"/></r>)");
  std::set<std::string> documents;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const SampleOptions options{.size = SampleSize::random, .seed = seed};
    BOOST_TEST(sample_for(body, options) == *documents.insert(sample_for(body, options)).first);
  }
  BOOST_TEST(documents.size() > 7U);
}

BOOST_AUTO_TEST_CASE(thirty_different_values_of_each_type) {
  for (const auto& [base, facets] : std::vector<std::pair<const char*, const char*>>{
           {"string", R"(<xs:length value="2"/>)"},
           {"string", R"(<xs:minLength value="40"/>)"},
           {"token", R"(<xs:pattern value="[A-Z]{2}-\d{4}(/[xyz])?"/>)"},
           {"NCName", R"(<xs:pattern value="[0-9a]{3}"/>)"},
           {"string", R"(<xs:pattern value="([+]|[-]|=)+"/><xs:minLength value="5"/>)"},
           {"negativeInteger", ""},
           {"int", R"(<xs:minExclusive value="1000"/><xs:maxExclusive value="1100"/>)"},
           {"decimal", R"(<xs:pattern value="\d{2}\.\d{2}"/>)"},
           {"double", R"(<xs:maxExclusive value="-1E3"/>)"},
           {"date",
            R"(<xs:minExclusive value="2030-01-01"/><xs:maxExclusive value="2090-01-01"/>)"},
           {"dateTime", R"(<xs:pattern value=".*Z"/>)"},
           {"time", ""},
           {"duration", ""},
           {"hexBinary", R"(<xs:minLength value="3"/>)"},
           {"base64Binary", ""},
           {"NMTOKENS", R"(<xs:length value="3"/>)"},
           {"language", ""},
           {"ID", ""},
           {"ENTITY", ""}}) {
    check_all_sizes(
        root_with(fmt::format(R"(<xs:element name="v" minOccurs="30" maxOccurs="30"><xs:simpleType>
            <xs:restriction base="xs:{}">{}</xs:restriction></xs:simpleType></xs:element>)",
                              base, facets),
                  R"(<xs:key name="k"><xs:selector xpath="v"/><xs:field xpath="."/></xs:key>)"));
  }
}

BOOST_AUTO_TEST_CASE(qnames_get_their_prefixes) {
  BOOST_TEST(sample_for(R"(<xs:element name="v" xmlns:e="urn:e" type="xs:QName" fixed="e:a"/>)") ==
             R"(<v xmlns:e="urn:e">e:a</v>)");
  BOOST_TEST(sample_for(R"(<xs:element name="v"><xs:simpleType><xs:restriction base="xs:QName">
      <xs:enumeration xmlns="urn:e" value="a"/></xs:restriction></xs:simpleType></xs:element>)") ==
             R"(<v xmlns:n1="urn:e">n1:a</v>)");
}

BOOST_AUTO_TEST_CASE(keys_get_their_fields_and_references_their_targets) {
  const std::string_view item = R"(<xs:complexType name="I"><xs:sequence>
      <xs:element name="name" type="xs:token" minOccurs="0"/></xs:sequence>
      <xs:attribute name="no" type="xs:int"/></xs:complexType>
      <xs:complexType name="To"><xs:attribute name="name" type="xs:token" use="required"/>
      <xs:attribute name="no" use="required"><xs:simpleType><xs:restriction base="xs:int">
      <xs:minInclusive value="500"/></xs:restriction></xs:simpleType></xs:attribute></xs:complexType>)";
  const std::string_view key =
      R"(<xs:key name="k"><xs:selector xpath=".//i"/><xs:field xpath="@no"/><xs:field xpath="name"/></xs:key>)";
  const std::string keyref = R"(
      <xs:keyref name="e" refer="k"><xs:selector xpath="to"/><xs:field xpath="@no"/><xs:field xpath="@name"/></xs:keyref>
      <xs:unique name="u"><xs:selector xpath="to"/><xs:field xpath="@no"/></xs:unique>)";
  const std::string_view list = R"(<xs:choice><xs:element name="none"/><xs:element name="list">
      <xs:complexType><xs:sequence><xs:element name="i" type="I" minOccurs="0" maxOccurs="9"/></xs:sequence></xs:complexType>{}
      </xs:element></xs:choice><xs:element name="to" type="To" minOccurs="2" maxOccurs="4"/>)";
  check_all_sizes(std::string(item) +
                  root_with(fmt::format(fmt::runtime(list), ""), std::string(key) + keyref));
  check_all_sizes(std::string(item) + root_with(fmt::format(fmt::runtime(list), key), keyref));
}

BOOST_AUTO_TEST_CASE(references_get_an_id) {
  const std::string reference = R"(<xs:element name="to" type="xs:IDREFS"/>)";
  check_all_sizes(root_with(reference + R"(<xs:element name="id" type="xs:ID" minOccurs="0"/>)"));
  check_all_sizes(root_with(reference + R"(<xs:element name="e" minOccurs="0"><xs:complexType>
      <xs:attribute name="id" type="xs:ID"/></xs:complexType></xs:element>)"));
  BOOST_TEST(sample_for(root_with(R"(<xs:element name="to" type="xs:IDREF" minOccurs="0"/>)"),
                        {.size = SampleSize::full}) == "<r/>");
  BOOST_TEST(has(refusal_for(root_with(reference)), "no ID was found for <to> to refer to"));
}

BOOST_AUTO_TEST_CASE(recursion_abstract_parts_and_wildcards) {
  check_all_sizes(R"(<xs:element name="r" type="Node"/>
      <xs:complexType name="Node" abstract="true"/>
      <xs:complexType name="Pair"><xs:complexContent><xs:extension base="Node"><xs:sequence>
        <xs:element ref="r" minOccurs="2" maxOccurs="2"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
      <xs:complexType name="Leaf"><xs:complexContent><xs:extension base="Node"/></xs:complexContent></xs:complexType>)");
  check_all_sizes(
      root_with(R"(<xs:element ref="head"/><xs:any/><xs:any processContents="lax"/>)") +
      R"(<xs:element name="head" abstract="true"/><xs:element name="m" substitutionGroup="head"/>)");
  check_all_sizes(R"(<xs:element name="r" nillable="true"><xs:complexType><xs:all>
      <xs:element ref="r"/></xs:all></xs:complexType></xs:element>)");
  check_all_sizes(root_with(R"(<xs:element name="a" type="xs:int"/><xs:any/>)"), XsdVersion::v1_1);
}

BOOST_AUTO_TEST_CASE(a_branch_without_a_value_is_passed_over) {
  const std::string none = R"(<xs:element name="none"><xs:simpleType><xs:restriction base="xs:int">
      <xs:pattern value="x"/></xs:restriction></xs:simpleType></xs:element>)";
  BOOST_TEST(sample_for(root_with("<xs:choice>" + none +
                                  R"(<xs:element name="b"/></xs:choice>)")) == "<r><b/></r>");
  BOOST_TEST(has(refusal_for(root_with(none)), "no sample of <r>: no value was found for"));
}

BOOST_AUTO_TEST_CASE(the_root) {
  const std::string body =
      R"(<xs:element name="part"/>)" + root_with(R"(<xs:element ref="part"/>)");
  BOOST_TEST(sample_for(body) == "<r><part/></r>");
  BOOST_TEST(sample_for(body, {.element = "{}part"}) == "<part/>");
  const std::string misspelt = refusal_for(body, {.element = "parts"});
  BOOST_TEST((misspelt.starts_with("2: ") && has(misspelt, "did you mean 'part'?")), misspelt);
  BOOST_TEST(has(refusal_for(""), "declares no global element"));
}

BOOST_AUTO_TEST_CASE(where_there_is_none_it_says_why) {
  for (const auto& [body, reason] : std::vector<std::pair<std::string, const char*>>{
           {root_with(R"(<xs:element ref="r"/>)"), "no finite document"},
           {R"(<xs:element name="r" abstract="true"/><xs:element name="m" substitutionGroup="r"/>)",
            "in its place can stand 'm'"},
           {root_with(R"(<xs:any namespace="urn:x"/>)"), "no valid content"},
           {root_with(R"(<xs:element name="a" minOccurs="9999999" maxOccurs="unbounded"/>)"),
            "more than 500000 elements"},
           {root_with(R"(<xs:element name="a" type="xs:boolean" minOccurs="3" maxOccurs="3"/>)",
                      R"(<xs:key name="k"><xs:selector xpath="a"/><xs:field xpath="."/></xs:key>)"),
            "satisfies the identity constraint 'k'"}}) {
    const std::string refusal = refusal_for(body, {.element = "r"});
    BOOST_TEST((refusal.starts_with("3: ") && has(refusal, reason)), refusal);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
