// Most elements are started without a look at their declaration, but none is inside the scope of an
// identity constraint. So a constraint that selects nothing turns the fast path off, and must
// change no finding.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <random>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

// A child of every kind that the fast path takes, and of every kind that it must decline.
constexpr std::string_view kEveryKindOfElement = R"(
  <xs:complexType name="Children"><xs:choice minOccurs="0" maxOccurs="4">
    <xs:element name="text" type="xs:string"/>
    <xs:element name="number" type="xs:int" nillable="true"/>
    <xs:element name="id" type="xs:ID"/>
    <xs:element name="fixed" type="xs:int" fixed="1"/>
    <xs:element name="defaulted" type="xs:int" default="1"/>
    <xs:element name="empty"><xs:complexType/></xs:element>
    <xs:element name="measure"><xs:complexType><xs:simpleContent><xs:extension base="xs:int">
      <xs:attribute name="a" type="xs:int" use="required"/>
    </xs:extension></xs:simpleContent></xs:complexType></xs:element>
    <xs:element name="children" type="Children"/>
    <xs:element name="mixed"><xs:complexType mixed="true">
      <xs:sequence><xs:element name="text" type="xs:string" minOccurs="0"/></xs:sequence>
      <xs:attribute name="a" type="xs:IDREF" default="x"/>
    </xs:complexType></xs:element>
    <xs:element ref="head"/>
    <xs:element ref="abstract"/>
  </xs:choice></xs:complexType>
  <xs:element name="head" type="xs:decimal"/>
  <xs:element name="member" type="xs:int" substitutionGroup="head"/>
  <xs:element name="abstract" type="xs:int" abstract="true"/>
  <xs:element name="r" type="Children">{}</xs:element>)";

std::string random_children(std::mt19937& random, int depth) {
  const std::vector<std::string> names{"text",  "number",  "id",       "fixed",    "defaulted",
                                       "empty", "measure", "children", "children", "mixed",
                                       "head",  "member",  "abstract", "unknown"};
  const std::vector<std::string> attributes{
      "", "", "", "", R"( a="1")", R"( a="x")", R"( xsi:nil="true")", R"( xsi:type="xs:byte")"};
  const std::vector<std::string> texts{"", "1", "1", "1.5", "x", " "};
  std::string text;
  for (auto count = random() % 4; count > 0; --count) {
    const std::string& name = names[random() % names.size()];
    const std::string& attribute = attributes[random() % attributes.size()];
    const bool nests = depth > 0 && (name == "children" || random() % 8 == 0);
    text +=
        fmt::format("<{0}{1}>{2}</{0}>\n", name, attribute,
                    nests ? random_children(random, depth - 1) : texts[random() % texts.size()]);
  }
  return text;
}

std::string findings_of(const Result& result) {
  std::string text;
  for (const Diagnostic& finding : result.diagnostics) {
    text += fmt::format("{} {} {}\n", finding.path, finding.rule, finding.message);
  }
  return text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(validation_fast_path)

BOOST_AUTO_TEST_CASE(it_finds_what_the_slow_path_finds) {
  const std::string idle =
      R"(<xs:unique name="u"><xs:selector xpath="absent"/><xs:field xpath="."/></xs:unique>)";
  Validator fast(Schema::from_text(schema_text(fmt::format(kEveryKindOfElement, ""))));
  Validator slow(Schema::from_text(schema_text(fmt::format(kEveryKindOfElement, idle))));
  std::mt19937 random(334);
  std::size_t valid = 0;
  for (int round = 0; round < 1000; ++round) {
    const std::string document = fmt::format(
        R"(<r xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">{}</r>)",
        random_children(random, 3));
    const Result result = fast.validate(document);
    valid += result.ok() ? 1 : 0;
    BOOST_TEST_INFO_SCOPE(document);
    BOOST_TEST(findings_of(result) == findings_of(slow.validate(document)));
  }
  BOOST_TEST((valid > 100 && valid < 900));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
