// Most elements are started without a look at their declaration, but none that has an identity
// constraint of its own. So a constraint that selects nothing, on every declaration, turns the fast
// path off, and must change no finding.
#include <fmt/core.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <random>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

// A child of every kind that the fast path takes, and of every kind that it must decline. Each "$"
// is the place for a constraint.
constexpr std::string_view kEveryKindOfElement = R"(
  <xs:complexType name="Children"><xs:choice minOccurs="0" maxOccurs="4">
    <xs:element name="text" type="xs:string">$</xs:element>
    <xs:element name="number" type="xs:int" nillable="true">$</xs:element>
    <xs:element name="id" type="xs:ID">$</xs:element>
    <xs:element name="fixed" type="xs:int" fixed="1"/>
    <xs:element name="defaulted" type="xs:int" default="1"/>
    <xs:element name="empty"><xs:complexType><xs:attribute name="a"/></xs:complexType>$</xs:element>
    <xs:element name="measure"><xs:complexType><xs:simpleContent><xs:extension base="xs:int">
      <xs:attribute name="a" type="xs:int" use="required"/>
    </xs:extension></xs:simpleContent></xs:complexType>$</xs:element>
    <xs:element name="children" type="Children">$</xs:element>
    <xs:element name="mixed"><xs:complexType mixed="true">
      <xs:sequence><xs:element name="text" type="xs:string" minOccurs="0">$</xs:element></xs:sequence>
      <xs:attribute name="a" type="xs:IDREF" default="x"/>
    </xs:complexType>$</xs:element>
    <xs:element ref="head"/>
    <xs:element ref="abstract"/>
  </xs:choice></xs:complexType>
  <xs:element name="head" type="xs:decimal">$</xs:element>
  <xs:element name="member" type="xs:int" substitutionGroup="head"/>
  <xs:element name="abstract" type="xs:int" abstract="true"/>
  <xs:element name="r" type="Children">{}</xs:element>)";

constexpr std::string_view kKeysOfEveryKind = R"(
  <xs:unique name="texts"><xs:selector xpath=".//text | .//id"/><xs:field xpath="."/></xs:unique>
  <xs:unique name="attributes"><xs:selector xpath=".//*"/><xs:field xpath="@a"/></xs:unique>
  <xs:keyref name="references" refer="texts">
    <xs:selector xpath="children"/><xs:field xpath="text | number | empty"/>
  </xs:keyref>)";

Schema every_kind_of_element(std::string_view keys, bool turns_fast_path_off) {
  std::string body = fmt::format(kEveryKindOfElement, keys);
  for (auto at = body.find('$'); at != std::string::npos; at = body.find('$')) {
    const std::string idle = fmt::format(
        R"(<xs:unique name="u{}"><xs:selector xpath="absent"/><xs:field xpath="."/></xs:unique>)",
        at);
    body.replace(at, 1, turns_fast_path_off ? idle : "");
  }
  return Schema::from_text(schema_text(body));
}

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
  std::mt19937 random(334);
  for (const std::string_view keys : {std::string_view(), kKeysOfEveryKind}) {
    Validator fast(every_kind_of_element(keys, false));
    Validator slow(every_kind_of_element(keys, true));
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
}

// Only the scanner offers whole elements and values in place, and only for names that it has met.
BOOST_AUTO_TEST_CASE(both_parsers_bring_the_same_findings) {
  std::mt19937 random(19);
  for (const std::string_view keys : {std::string_view(), kKeysOfEveryKind}) {
    const Schema schema = every_kind_of_element(keys, false);
    std::string document =
        R"(<e xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">)";
    for (int round = 0; round < 2000; ++round) {
      document += fmt::format("<r>{}</r>", random_children(random, 3));
    }
    document += "</e>";
    const auto findings_with = [&](XmlParser parser) {
      ValidatorOptions options;
      options.max_errors = 0;
      options.select = "r";
      options.parser = parser;
      const Result result = Validator(schema, options).validate(document);
      std::vector<std::string> findings;
      std::ranges::transform(
          result.diagnostics, std::back_inserter(findings), [](const Diagnostic& finding) {
            return fmt::format("{} {} {}", finding.location.line, finding.path, finding.message);
          });
      return findings;
    };
    const std::vector<std::string> findings = findings_with(XmlParser::automatic);
    BOOST_TEST(findings.size() > 1000U);
    BOOST_TEST(findings == findings_with(XmlParser::libxml2), boost::test_tools::per_element());
  }
}

// A field with two branches is never entered as it comes.
BOOST_AUTO_TEST_CASE(a_key_that_is_one_attribute_is_checked_as_any_other) {
  const auto validator_with = [](std::string_view branch) {
    return Validator(Schema::from_text(schema_text(fmt::format(R"(
      <xs:complexType name="Row"><xs:attribute name="a" type="xs:int"/><xs:attribute name="b" type="xs:int"/>
        <xs:attribute name="c" type="xs:int" default="3"/></xs:complexType>
      <xs:complexType name="Rows"><xs:complexContent><xs:extension base="Row"><xs:sequence>
        <xs:element name="cell" type="Row" minOccurs="0"/></xs:sequence></xs:extension></xs:complexContent></xs:complexType>
      <xs:element name="r"><xs:complexType><xs:sequence><xs:element name="row" type="Row" maxOccurs="9"/></xs:sequence></xs:complexType>
        <xs:key name="k"><xs:selector xpath="row"/><xs:field xpath="@a{0}"/></xs:key>
        <xs:unique name="u"><xs:selector xpath="row"/><xs:field xpath="@c{0}"/></xs:unique>
        <xs:unique name="v"><xs:selector xpath="row/cell"/><xs:field xpath="@a{0}"/></xs:unique>
        <xs:keyref name="f" refer="k"><xs:selector xpath="row"/><xs:field xpath="@b{0}"/></xs:keyref>
        <xs:keyref name="g" refer="u"><xs:selector xpath="row"/><xs:field xpath="@a{0}"/></xs:keyref>
      </xs:element>)",
                                                               branch))));
  };
  const auto places_of = [](const Result& result) {
    std::string places;
    for (const Diagnostic& finding : result.diagnostics) {
      places += fmt::format("{} {} {}\n", finding.path, finding.rule,
                            finding.related.at(0).location.column);
    }
    return places;
  };
  Validator fast = validator_with("        ");
  Validator slow = validator_with("|@absent");
  const std::vector<std::string> texts{"1", "2", "3", "4", "01", "x"};
  std::mt19937 random(3114);
  std::size_t valid = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string document = R"(<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">)";
    for (auto rows = random() % 4 + 1; rows > 0; --rows) {
      document += "<row";
      for (const char name : std::string_view(random() % 2 == 0 ? "abc" : "cba")) {
        const std::string& text = texts[random() % texts.size()];
        document += random() % 4 > 0 ? fmt::format(" {}='{}'", name, text) : "";
      }
      document += random() % 5 > 0 ? "/>" : " xsi:type='Rows'><cell a='1'/></row>";
    }
    const Result result = fast.validate(document += "</r>");
    valid += result.ok() ? 1 : 0;
    BOOST_TEST(places_of(result) == places_of(slow.validate(document)), document);
  }
  BOOST_TEST(valid > 20U);
}

// An attribute that a wildcard takes always gets the full check.
BOOST_AUTO_TEST_CASE(a_declared_attribute_is_checked_as_one_under_a_wildcard) {
  const auto validator_with = [](std::string_view attributes) {
    return Validator(Schema::from_text(schema_text(fmt::format(R"(
      <xs:attribute name="a" type="xs:ID"/><xs:attribute name="b" type="xs:IDREF"/>
      <xs:attribute name="c" type="xs:decimal"/><xs:attribute name="d" type="xs:byte"/>
      <xs:attribute name="e" type="xs:token" fixed="x"/><xs:attribute name="f" type="xs:IDREFS"/>
      <xs:element name="r"><xs:complexType><xs:sequence>
        <xs:element name="row" maxOccurs="9"><xs:complexType>{}</xs:complexType></xs:element>
      </xs:sequence></xs:complexType>
        <xs:unique name="u"><xs:selector xpath="row"/><xs:field xpath="@c | @f"/></xs:unique>
        <xs:keyref name="k" refer="u"><xs:selector xpath="row"/><xs:field xpath="@d | @b"/></xs:keyref>
      </xs:element>)",
                                                               attributes))));
  };
  Validator fast = validator_with(R"(<xs:attribute ref="a"/><xs:attribute ref="b"/>
    <xs:attribute ref="c"/><xs:attribute ref="d"/><xs:attribute ref="e"/><xs:attribute ref="f"/>)");
  Validator slow = validator_with("<xs:anyAttribute/>");
  const std::vector<std::string> texts{"x", " x", "é", "x y", "1", "01", "+1", "1.0", "200", ""};
  std::mt19937 random(344);
  std::size_t valid = 0;
  for (int round = 0; round < 1000; ++round) {
    std::string document = "<r>";
    for (auto rows = random() % 3 + 1; rows > 0; --rows) {
      document += "<row";
      for (const char name : std::string_view("abcdef")) {
        const std::string& text = texts[random() % texts.size()];
        document += random() % 4 == 0 ? fmt::format(" {}='{}'", name, text) : "";
      }
      document += "/>";
    }
    const Result result = fast.validate(document += "</r>");
    valid += result.ok() ? 1 : 0;
    BOOST_TEST(findings_of(result) == findings_of(slow.validate(document)), document);
  }
  BOOST_TEST((valid > 50 && valid < 900));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
