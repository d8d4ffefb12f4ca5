#include <boost/test/unit_test.hpp>
#include <set>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

Result linted(const std::string& text, const LintOptions& options = {false, true, {}}) {
  SchemaOptions reading;
  reading.version = has(text, "<xs:assert") ? XsdVersion::v1_1 : XsdVersion::v1_0;
  return lint({{"s.xsd", text}}, reading, options).front();
}

// The text of the next fenced block of XML in `rest`.
std::string next_block(std::string_view& rest) {
  const std::size_t start = rest.find("```xml\n") + 7;
  const std::size_t end = rest.find("```", start);
  const std::string block(rest.substr(start, end - start));
  rest.remove_prefix(end + 3);
  return schema_text(block);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(lint_rules)

BOOST_AUTO_TEST_CASE(the_manual_shows_each_rule_with_a_bad_and_a_good_schema) {
  const std::string manual = read_file(source_path("docs/rules.md"));
  int examples = 0;
  for (const Rule& rule : rules()) {
    BOOST_TEST_INFO_SCOPE(rule.name);
    const std::size_t heading = manual.find("\n## `" + std::string(rule.name) + "`");
    if (heading != std::string::npos) {
      std::string_view rest = std::string_view(manual).substr(heading);
      const LintOptions options{false, rule.pedantic, {}};
      SchemaOptions reading;
      if (has(rest.substr(0, rest.find("```")), "`--xsd-version 1.1`")) {
        reading.version = XsdVersion::v1_1;
      }
      const Result bad = lint({{"s.xsd", next_block(rest)}}, reading, options).front();
      BOOST_TEST((bad.diagnostics.size() == 1 && bad.diagnostics[0].rule == rule.name),
                 text_of(bad));
      BOOST_TEST(text_of(lint({{"s.xsd", next_block(rest)}}, reading, options).front()).empty());
      ++examples;
    }
  }
  BOOST_TEST(examples >= 8);
}

BOOST_AUTO_TEST_CASE(a_clash_shows_how_the_particles_met) {
  const Result result = linted(schema_text(R"(
      <xs:element name="head"/><xs:element name="member" substitutionGroup="head"/>
      <xs:group name="G"><xs:sequence><xs:element ref="member"/></xs:sequence></xs:group>
      <xs:complexType name="Base"><xs:sequence><xs:element name="id"/><xs:element ref="head" minOccurs="0"/></xs:sequence></xs:complexType>
      <xs:complexType name="Mid"><xs:complexContent><xs:extension base="Base"><xs:group ref="G"/></xs:extension></xs:complexContent></xs:complexType>
      <xs:complexType name="Heir"><xs:complexContent><xs:extension base="Mid"><xs:sequence><xs:element name="x"/></xs:sequence>
      </xs:extension></xs:complexContent></xs:complexType>)"));
  BOOST_REQUIRE(result.diagnostics.size() == 1);
  BOOST_TEST(result.diagnostics[0].component == "Mid");
  BOOST_TEST(result.diagnostics[0].witness == "id member");
  for (const char* part :
       {"<member> can stand for <head>", "is inherited from 'Base'", "through the group 'G'"}) {
    BOOST_TEST(has(text_of(result), part), part);
  }
}

BOOST_AUTO_TEST_CASE(help_is_xsd_where_a_rewrite_applies) {
  BOOST_TEST(has(text_of(linted(schema_for_model("a? a b"))),
                 R"(<xs:element name="a" type="xs:string" maxOccurs="2"/>)"));
  BOOST_TEST(has(text_of(linted(schema_for_model("(a{0,5})*"))), R"(maxOccurs="5" has no effect)"));
  BOOST_TEST(has(text_of(linted(schema_for_model("a? ."))), "`SchemaOptions::version = 1.1`"));
  BOOST_TEST(has(text_of(linted(schema_for_model("(a b? | b)+"))), "remove the <xs:element>"));
  BOOST_TEST(linted(schema_for_model("(a{1000,1001} | b){1001} b"), {}).diagnostics.at(0).witness ==
             "a{1001000} b");
}

BOOST_AUTO_TEST_CASE(of_many_faults_only_the_first_get_a_rewrite) {
  const Result result = linted(schema_for_model(repeat("a? a b ", 40)));
  BOOST_TEST(has(result.diagnostics.front().help, R"(maxOccurs="2")"));
  BOOST_TEST(!has(result.diagnostics.back().help, "stay valid"));
}

BOOST_AUTO_TEST_CASE(one_cause_gives_one_finding) {
  const std::string references =
      R"(<xs:element name="a" type="o:A"/><xs:element name="b" type="o:B"/>)";
  for (
      const std::string& schema :
      {schema_for_model(repeat("a? ", 40)), schema_for_model("a b | a c | a d"),
       schema_for_model("a? b? c? ."), schema_text(references, R"(xmlns:o="urn:o")"),
       schema_text(R"(<xs:import namespace="urn:o"/>)" + references, R"(xmlns:o="urn:o")"),
       schema_text(
           R"(<xs:complexType name="T"><xs:element name="a"/><xs:element name="b"/></xs:complexType>)")}) {
    const Result result = linted(schema, {});
    BOOST_TEST(result.diagnostics.size() == 1, text_of(result));
  }
}

BOOST_AUTO_TEST_CASE(a_group_is_mended_where_it_is_defined) {
  for (const std::string bounds : {"", R"(maxOccurs="3")"}) {
    const Result result = linted(schema_text(R"(<xs:group name="G">
        <xs:choice><xs:element name="a"/><xs:element name="a"/></xs:choice></xs:group>
        <xs:complexType name="T"><xs:group ref="G" )" +
                                             bounds + "/></xs:complexType>"));
    BOOST_TEST(has(result.diagnostics.at(0).help, "replace the <xs:choice> at line 2"),
               text_of(result));
  }
}

BOOST_AUTO_TEST_CASE(no_rewrite_merges_different_declarations) {
  const Result result = linted(schema_text(R"(<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="a" minOccurs="0" nillable="true"/><xs:element name="a"/></xs:sequence></xs:complexType></xs:element>)"));
  BOOST_TEST(!has(result.diagnostics.at(0).help, "stay valid"));
}

BOOST_AUTO_TEST_CASE(a_rewrite_keeps_the_prefixes_that_its_particles_declare) {
  const Result result = linted(schema_text(R"(<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="a" type="s:int" minOccurs="0" xmlns:s="http://www.w3.org/2001/XMLSchema"/>
      <xs:element name="a" type="s:int" xmlns:s="http://www.w3.org/2001/XMLSchema"/>
      </xs:sequence></xs:complexType></xs:element>)"));
  BOOST_TEST(has(result.diagnostics.at(0).help, R"(maxOccurs="2" xmlns:s=)"));
}

BOOST_AUTO_TEST_CASE(warnings_can_be_silenced_and_errors_cannot) {
  const auto with_comment = [](std::string schema, std::string_view comment) {
    return schema.insert(schema.find("<xs:complexType"), comment);
  };
  const std::string counted = schema_for_model("(a{1,2}){2}");
  BOOST_TEST(linted(counted).diagnostics.size() == 1);
  BOOST_TEST(
      linted(with_comment(counted,
                          "<!-- xfac-disable large-bound, counter-ambiguity: it is meant -->"))
          .diagnostics.empty());
  BOOST_TEST(
      linted(with_comment(counted, "<!-- xfac-disable large-bound -->")).diagnostics.size() == 1);
  BOOST_TEST(linted(counted, {false, false, {"counter-ambiguity"}}).diagnostics.empty());
  BOOST_TEST(
      !linted(with_comment(schema_for_model("a | a"), "<!-- xfac-disable cos-nonambig -->")).ok());
  BOOST_TEST(linted(schema_for_model("(a+)*"), {}).diagnostics.empty());
}

BOOST_AUTO_TEST_CASE(an_included_file_is_checked_through_its_includer) {
  const Scratch scratch;
  const std::string part = scratch.write(
      "part.xsd",
      schema_text(
          R"(<xs:complexType name="T"><xs:choice><xs:element ref="a"/><xs:element ref="a"/></xs:choice></xs:complexType>)"));
  const std::string includer =
      schema_text(R"(<xs:include schemaLocation="part.xsd"/><xs:element name="a"/>)");
  const std::vector<Result> results = lint({{part, {}},
                                            {scratch.write("one.xsd", includer), {}},
                                            {scratch.write("two.xsd", includer), {}}});
  BOOST_TEST(results[0].diagnostics.size() == 1);
  BOOST_TEST(results[0].diagnostics.at(0).rule == "cos-nonambig");
  BOOST_TEST(
      (results[1].diagnostics.empty() && results[2].diagnostics.empty() && !results[2].ok()));
}

BOOST_AUTO_TEST_CASE(rules_about_whole_documents) {
  const Scratch scratch;
  scratch.write("one.xsd", schema_text(R"(<xs:element name="a"/>)", R"(targetNamespace="urn:o")"));
  scratch.write("two.xsd", schema_text(R"(<xs:element name="a" type="xs:int"/>)",
                                       R"(targetNamespace="urn:o")"));
  const std::string main = scratch.write(
      "main.xsd",
      schema_text(
          R"(<xs:import namespace="urn:o" schemaLocation="one.xsd"/><xs:import namespace="urn:o" schemaLocation="two.xsd"/>)"));
  BOOST_TEST(lint({{main, {}}}).front().diagnostics.at(0).rule == "conflicting-import");
  const std::string newer = schema_text(
      "", R"(xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning" vc:minVersion="1.1")");
  BOOST_TEST(linted(newer).diagnostics.at(0).rule == "excluded-document");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
