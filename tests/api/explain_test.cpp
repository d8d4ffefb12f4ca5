#include <boost/test/unit_test.hpp>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

// Two local elements called `x` with different types, and namesakes in two namespaces.
Schema schema_with_namesakes() {
  const std::string text = schema_text(
      R"(<xs:complexType name="Open"><xs:openContent><xs:any namespace="urn:o"/></xs:openContent>
           <xs:sequence><xs:element name="x"><xs:complexType/></xs:element></xs:sequence>
         </xs:complexType>
         <xs:complexType name="Twins"><xs:sequence>
           <xs:element name="x" type="t:Open"/><xs:element name="x" form="qualified"/>
           <xs:any namespace="urn:o" minOccurs="0"/>
         </xs:sequence></xs:complexType>)",
      R"(targetNamespace="urn:t" xmlns:t="urn:t")");
  SchemaOptions options;
  options.version = XsdVersion::v1_1;
  return Schema::from_text(text, options);
}

template <typename Call>
std::string error_from(const Call& call) {
  try {
    call();
  } catch (const Error& error) {
    return text_of(error.result());
  }
  return "";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(api_explain)

BOOST_AUTO_TEST_CASE(an_ambiguous_model_has_a_witness_and_a_trace_with_several_readings) {
  const Model model("(a{1,2}){2}");
  const std::string text = model.explain(ExplainFormat::text, {{"a", "a"}});
  BOOST_TEST(has(text, "class:    counter-ambiguity"));
  BOOST_TEST(has(text, "witness:  a a"));
  BOOST_TEST(has(text, "  or"));
  BOOST_TEST(has(text, "accepted"));
  BOOST_TEST(has(Model("b a? a").explain(), "witness:  b a\n"));
}

BOOST_AUTO_TEST_CASE(json_has_the_counters_the_transitions_and_the_trace) {
  std::string json = Model("a{2,} b").explain(ExplainFormat::json, {{"a", "b"}});
  std::erase_if(json, [](char c) { return c == ' ' || c == '\n'; });
  for (const char* part :
       {R"({"name":"c1","counts":"a","min":"2","max":"unbounded"})",
        R"({"from":"a","on":"b","to":"b","update":["resc1"]})", R"({"name":"b","final":true})",
        R"({"child":"a","configurations":[{"state":"a","counters":{"c1":"1"}}]})",
        R"({"child":"b","configurations":[]})", R"("accepted":false)"}) {
    BOOST_TEST(has(json, part), part);
  }
}

BOOST_AUTO_TEST_CASE(dot_shows_the_counters_and_escapes_its_labels) {
  const std::string dot = Model("&(a{2}, b)").explain(ExplainFormat::dot);
  BOOST_TEST(has(dot, "&amp;(a{2}, b)"));
  BOOST_TEST(has(dot, "c2 counts a: 2..2"));
  BOOST_TEST(has(dot, "end: res c1"));
}

BOOST_AUTO_TEST_CASE(every_format_says_when_transitions_are_left_out) {
  std::string names = "a0";
  for (int i = 1; i < 150; ++i) {
    names += " | a" + std::to_string(i);
  }
  const Model model("(" + names + "){2}");
  BOOST_TEST(has(model.explain(ExplainFormat::text), "... and more"));
  BOOST_TEST(has(model.explain(ExplainFormat::dot), "not all transitions are shown"));
  BOOST_TEST(has(model.explain(ExplainFormat::json), R"("truncated")"));
}

BOOST_AUTO_TEST_CASE(each_engine_is_named) {
  BOOST_TEST(has(Model("(a{5,6}){1,4}").explain(), "arithmetic test"));
  BOOST_TEST(has(Model(R"((?<x>a) \k<x>)").explain(), "memory automaton"));
  BOOST_TEST(has(Model("a? a").explain(), "on a set of counter vectors"));
}

BOOST_AUTO_TEST_CASE(a_schemas_model_has_wildcards_open_content_and_namesakes) {
  using Names = std::vector<std::string>;
  const Schema schema = schema_with_namesakes();
  const Model twins = Model::of_type(schema, "{urn:t}Twins");
  BOOST_TEST(has(twins.explain(), "x {urn:t}x .?"));
  BOOST_TEST(twins.matches(Names{"x", "{urn:t}x", "{urn:o}y"}));
  BOOST_TEST(!twins.matches(Names{"x", "x"}));
  const Model open = Model::of_type(schema, "Open");
  BOOST_TEST(has(open.explain(), "x, interleaved with"));
  BOOST_TEST(open.matches(Names{"{urn:o}y", "x"}));
}

BOOST_AUTO_TEST_CASE(a_name_must_lead_to_one_complex_type) {
  const Schema schema = schema_with_namesakes();
  BOOST_TEST(has(error_from([&] { Model::of_type(schema, "Twin"); }), "did you mean 'Twins'?"));
  BOOST_TEST(has(error_from([&] { Model::of_element(schema, "x"); }), "{urn:t}Open"));
}

BOOST_AUTO_TEST_CASE(a_model_that_needs_an_unread_document_is_not_guessed) {
  SchemaOptions options;
  options.allow_unread = true;
  const Schema schema = Schema::from_text(schema_text(R"(<xs:include schemaLocation="absent.xsd"/>
      <xs:complexType name="Part"><xs:group ref="g"/></xs:complexType>
      <xs:complexType name="Whole"/><xs:element name="e" type="T"/>)"),
                                          options);
  BOOST_TEST(Model::of_type(schema, "Whole").matches({}));
  const std::string unknown = "is not known, because 'absent.xsd' was not read";
  BOOST_TEST(has(error_from([&] { Model::of_type(schema, "Part"); }), unknown));
  BOOST_TEST(has(error_from([&] { Model::of_element(schema, "e"); }), unknown));
  BOOST_TEST(has(error_from([&] { Model::of_type(schema, "Other"); }), "but 'absent.xsd' was not"));
}

BOOST_AUTO_TEST_CASE(a_search_takes_any_of_several_models_and_can_stop) {
  const Scratch scratch;
  const std::string path =
      scratch.write("t.xml", "<t xmlns:p='u'><r><p:a/></r><r><c/></r><r><b/></r><r><b/></r></t>");
  std::vector<std::string> found;
  Model::search_any(std::vector{Model("p:a"), Model("b")}, path, {},
                    [&](const ElementMatch& match) {
                      found.push_back(match.path);
                      return found.size() < 2;
                    });
  BOOST_TEST((found == std::vector<std::string>{"/t/r", "/t/r[3]"}));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
