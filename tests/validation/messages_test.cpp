#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

// The messages for `children` under `model`, one on a line.
std::string messages(std::string_view model, std::string_view children) {
  std::string all;
  for (const Diagnostic& diagnostic :
       validate(schema_for_model(model), document_with(children)).diagnostics) {
    all += (all.empty() ? "" : "\n") + diagnostic.message;
  }
  return all;
}

std::vector<std::uint64_t> error_lines(std::string_view model, std::string_view children) {
  std::vector<std::uint64_t> lines;
  for (const Diagnostic& diagnostic :
       validate(schema_for_model(model), document_with(children)).diagnostics) {
    lines.push_back(diagnostic.location.line);
  }
  return lines;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(validation_messages)

BOOST_AUTO_TEST_CASE(counters_name_the_cause) {
  BOOST_TEST(messages("line{1,50} total", repeat("line ", 60) + "total") ==
             "<line> may occur at most 50 times here; this is number 51");
  BOOST_TEST(messages("(a b){1,2}", "a b a b a b a b") ==
             "(a b) may occur at most twice here; this <a> begins number 3");
  BOOST_TEST(messages("seat{4}", "seat seat") == "<r> is incomplete: it needs 2 more <seat>");
  BOOST_TEST(messages("seat{4} door", "seat seat door") == "<r> needs 2 more <seat> before <door>");
  BOOST_TEST(messages("line+ total", "total line line") == "<total> must come after <line>");
  BOOST_TEST(messages("a? b? c?", "c a b") == "<a> must come before <c>");
  BOOST_TEST(messages("a b c", "a b a c") ==
             "<a> may occur only once here, before <b>; this is number 2");
  BOOST_TEST(messages("&(a, b, c)", "b") == "<r> is incomplete: it needs <a> and <c>");
  BOOST_TEST(messages("&(a, b)", "a b a") == "<a> may occur at most once here; this is number 2");
  BOOST_TEST(messages("a (b | c)", "a") == "<r> is incomplete: it needs one of <b> or <c>");
  BOOST_TEST(has(messages("a b | c d", "a c b"), "<c> cannot be used together with <a>"));
  BOOST_TEST(messages("quantity price", "quantitiy price") ==
             "<quantitiy> is not allowed in <r>; did you mean <quantity>?");
}

BOOST_AUTO_TEST_CASE(one_mistake_gives_one_error) {
  for (const char* children : {"b c d", "a c d", "a b c", "b a c d", "a c d b", "d a b c",
                               "a b b c d", "a x b c d", "a x c d", "a b c x"}) {
    BOOST_TEST(error_lines("a b c d", children).size() == 1, children);
  }
}

BOOST_AUTO_TEST_CASE(a_forgotten_wrapper_is_named_once) {
  const std::string schema = schema_text(R"(<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="address"><xs:complexType><xs:sequence><xs:element name="street"/><xs:element name="city"/>
      </xs:sequence></xs:complexType></xs:element><xs:element name="total" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>)");
  for (const char* children : {"street city", "street city total"}) {
    const Result result = validate(schema, document_with(children));
    BOOST_TEST(result.diagnostics.size() == 1);
    BOOST_TEST(has(text_of(result), "<street> is not allowed in <r>, but it is in <address>"));
  }
}

BOOST_AUTO_TEST_CASE(separate_mistakes_are_all_reported) {
  BOOST_TEST(error_lines("a b c d e f", "b c e f x") == (std::vector<std::uint64_t>{2, 4, 6}),
             boost::test_tools::per_element());
  BOOST_TEST(error_lines("(a b c)+", "a c a b c a c") == (std::vector<std::uint64_t>{3, 8}),
             boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(an_error_has_its_places) {
  const Result result =
      validate(schema_for_model("line{1,2} total"), "<r>\n  <line/><line/><line\n/><total/></r>");
  BOOST_REQUIRE(result.diagnostics.size() == 1);
  const Diagnostic& error = result.diagnostics.front();
  BOOST_TEST(error.rule == "cvc-complex-type.2.4");
  BOOST_TEST(fmt::format("{}:{}:{}", error.location.file, error.location.line,
                         error.location.column) == "document.xml:2:17");
  BOOST_TEST(error.path == "/r/line[3]");
  BOOST_TEST(error.component == "T");
  BOOST_TEST(error.expected == std::vector<std::string>{"total"});
  BOOST_TEST(error.related.at(0)
                 .location.excerpt.substr(error.related[0].location.caret)
                 .starts_with(R"(<xs:element name="line")"));
}

BOOST_AUTO_TEST_CASE(paths_count_siblings_through_recursion) {
  const std::string schema = schema_text(R"(<xs:element name="n"><xs:complexType><xs:sequence>
      <xs:element ref="n" minOccurs="0" maxOccurs="unbounded"/></xs:sequence></xs:complexType></xs:element>)");
  BOOST_TEST(
      validate(schema, "<n><n><n/><n/><n/></n><n><n/><n>x</n></n></n>").diagnostics.at(0).path ==
      "/n/n[2]/n[2]");
}

BOOST_AUTO_TEST_CASE(a_wrong_namespace_is_named_once) {
  const Result result =
      validate(schema_for_model("a b"), "<r><a xmlns='urn:x'/><b xmlns='urn:x'/></r>");
  BOOST_TEST(result.diagnostics.size() == 1);
  BOOST_TEST(
      has(text_of(result),
          "right name, wrong namespace: <a> is in namespace 'urn:x', but must be in no namespace"));
  BOOST_TEST(has(text_of(validate(schema_for_model("a"), "<r xmlns='urn:x'/>")),
                 "right name, wrong namespace"));
}

BOOST_AUTO_TEST_CASE(different_wrong_namespaces_are_separate_errors) {
  BOOST_TEST(validate(schema_for_model("a b"), "<r><a xmlns='urn:x'/><b xmlns='urn:y'/></r>")
                 .diagnostics.size() == 2);
}

BOOST_AUTO_TEST_CASE(stray_text_is_shown_where_it_stands) {
  const Result result = validate(schema_for_model("a b"), "<r>\n<a/>\n  stray\n<b/></r>");
  const Related& text = result.diagnostics.at(0).related.back();
  BOOST_TEST(fmt::format("{}:{}", text.location.line, text.location.column) == "3:3");
}

BOOST_AUTO_TEST_CASE(a_root_that_only_has_an_xsi_type_gets_a_warning) {
  const Result result = validate(schema_for_model("a?"), R"(<other xsi:type="T"
      xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"/>)");
  BOOST_TEST(result.ok());
  BOOST_TEST(result.diagnostics.at(0).rule == "undeclared-root");
}

BOOST_AUTO_TEST_CASE(a_mistyped_xsi_namespace_is_named) {
  BOOST_TEST(has(text_of(validate(schema_for_model("a?"), R"(<r xsi:nil="true"
      xmlns:xsi="https://www.w3.org/2001/XMLSchema-instance"/>)")),
                 "that of xsi is"));
}

BOOST_AUTO_TEST_CASE(long_lists_are_cut_short) {
  std::string model = "n0";
  for (int i = 1; i < 300; ++i) {
    model += fmt::format(" | n{}", i);
  }
  BOOST_TEST(
      messages(model, "something") ==
      "<something> is not allowed in <r>; expected <n0>, <n1>, <n2>, <n3>, <n4>, <n5> or 294 more");
}

BOOST_AUTO_TEST_CASE(swapped_files_are_noticed) {
  const std::string schema = schema_for_model("a");
  BOOST_TEST(has(text_of(validate(schema, schema)), "swapped"));
  BOOST_TEST(has(text_of(lint({{"document.xml", "<r/>"}}).front()), "swapped"));
}

BOOST_AUTO_TEST_CASE(a_key_error_stands_at_the_element_at_fault) {
  const Schema schema = Schema::from_file(source_path("schemas/order.xsd"));
  const Result result = Validator(schema).validate_file(source_path("schemas/order-invalid.xml"));
  BOOST_REQUIRE(result.diagnostics.size() == 4);
  BOOST_TEST(result.diagnostics.back().location.line == 10);
  BOOST_TEST(result.diagnostics.back().path == "/order/discount");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
