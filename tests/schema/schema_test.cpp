#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

Result compiled(const std::string& text, const SchemaOptions& options = {}) {
  try {
    return {Status::ok, Schema::from_text(text, options).warnings()};
  } catch (const Error& error) {
    return error.result();
  }
}

bool stops_at(const Result& result, std::string_view flag) {
  return result.status == Status::undecided && has(text_of(result), flag);
}

// `count` definitions of the form `link`, in which {0} is its own number and {1} the one before.
std::string chain(std::string_view first, std::string_view link, int count) {
  std::string body(first);
  for (int i = 1; i <= count; ++i) {
    body += fmt::format(fmt::runtime(link), i, i - 1);
  }
  return schema_text(body);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(schema_compilation)

BOOST_AUTO_TEST_CASE(a_missing_import_warns_and_names_the_catalogs) {
  const Result result = compiled(
      schema_text(R"(<xs:import namespace="urn:o" schemaLocation="http://example.org/o.xsd"/>)"));
  BOOST_TEST(result.ok());
  BOOST_TEST(has(text_of(result), "'http://example.org/o.xsd' was not read: it is remote"));
  BOOST_TEST(has(text_of(result), "`SchemaOptions::catalogs`"));
}

BOOST_AUTO_TEST_CASE(catalogs_supply_documents) {
  const Scratch scratch;
  scratch.write("local copy/o.xsd",
                schema_text(R"(<xs:element name="o"/>)", R"(targetNamespace="urn:o")"));
  scratch.write("next.xml",
                "\xEF\xBB\xBF<catalog><group xml:base='local%20copy/'>\r\n"
                "<rewriteSystem systemIdStartString='http://example.org/' "
                "rewritePrefix='./'/></group></catalog>");
  SchemaOptions options;
  options.catalogs = {scratch.write(
      "catalog.xml",
      "<catalog><nextCatalog catalog='catalog.xml'/><nextCatalog catalog='next.xml'/></catalog>")};
  const std::string schema =
      schema_text(R"(<xs:import namespace="urn:o" schemaLocation="http://example.org/o.xsd"/>)");
  BOOST_TEST(validate(schema, "<o xmlns='urn:o'/>", options).ok());
  options.catalogs = {scratch.write("broken.xml", "<catalog>")};
  BOOST_TEST(compiled(schema, options).status == Status::failed);
}

BOOST_AUTO_TEST_CASE(locations_as_people_write_them) {
  const Scratch scratch;
  const std::string part =
      scratch.write("größe und maß/part.xsd", schema_text(R"(<xs:element name="r"/>)"));
  scratch.write("100%20.xsd", schema_text(R"(<xs:element name="r"/>)"));
  for (const std::string& location : {std::string("größe und maß/part.xsd"),
                                      {"gr%C3%B6%C3%9Fe%20und%20ma%C3%9F/part.xsd"},
                                      {".\\größe und maß\\part.xsd"},
                                      {"100%20.xsd"},
                                      "file://" + part}) {
    const std::string main = scratch.write(
        "main.xsd", schema_text(fmt::format(R"(<xs:include schemaLocation="{}"/>)", location)));
    BOOST_TEST(Validator(Schema::from_file(main)).validate("<r/>").ok(), location);
  }
}

BOOST_AUTO_TEST_CASE(ambiguity_can_be_allowed) {
  const std::string schema = schema_for_model("(a | b)* a (a | b)");
  BOOST_TEST(compiled(schema).status == Status::failed);
  SchemaOptions options;
  options.allow_ambiguous = true;
  BOOST_TEST((compiled(schema, options).diagnostics.at(0).severity == Severity::warning));
  BOOST_TEST(validate(schema, document_with("b a a b"), options).ok());
  BOOST_TEST(!validate(schema, document_with("a b b"), options).ok());
}

BOOST_AUTO_TEST_CASE(an_assertion_needs_xsd_1_1) {
  SchemaOptions options;
  options.version = XsdVersion::v1_1;
  const std::string schema =
      schema_text(R"(<xs:complexType name="T"><xs:assert test="@a"/></xs:complexType>)");
  BOOST_TEST(compiled(schema, options).ok());
  BOOST_TEST(has(text_of(compiled(schema)), "`SchemaOptions::version = 1.1`"));
  const std::string ambiguous = schema_text(
      R"(<xs:complexType name="T"><xs:choice><xs:element name="a"/><xs:element name="a"/></xs:choice><xs:assert test="a"/></xs:complexType>)");
  BOOST_TEST(has(text_of(lint({{"s.xsd", ambiguous}}, options).front()), "cos-nonambig"));
}

BOOST_AUTO_TEST_CASE(what_input_can_inflate_is_limited) {
  const std::string doubling = chain(
      R"(<xs:group name="g0"><xs:sequence><xs:element name="a"/></xs:sequence></xs:group>)",
      R"(<xs:group name="g{0}"><xs:sequence><xs:group ref="g{1}"/><xs:group ref="g{1}"/></xs:sequence></xs:group>)",
      60);
  BOOST_TEST(stops_at(compiled(doubling), "Limits::particles"));
  const std::string unions = chain(
      R"(<xs:simpleType name="t0"><xs:restriction base="xs:int"/></xs:simpleType>)",
      R"(<xs:simpleType name="t{0}"><xs:union memberTypes="t{1} t{1}"/></xs:simpleType>)", 60);
  BOOST_TEST(stops_at(compiled(unions), "Limits::particles"));
  const std::string derived = chain(
      R"(<xs:complexType name="t0"/>)",
      R"(<xs:complexType name="t{0}"><xs:complexContent><xs:extension base="t{1}"/></xs:complexContent></xs:complexType>)",
      600);
  BOOST_TEST(stops_at(compiled(derived), "Limits::schema_nesting"));
  BOOST_TEST(
      stops_at(compiled(schema_text(repeat("<xs:sequence>", 5000))), "Limits::schema_nesting"));
}

BOOST_AUTO_TEST_CASE(patterns_and_schema_documents_are_limited) {
  const auto with_pattern = [](const std::string& pattern) {
    return schema_text(fmt::format(
        R"(<xs:simpleType name="T"><xs:restriction base="xs:string"><xs:pattern value="{}"/></xs:restriction></xs:simpleType>)",
        pattern));
  };
  BOOST_TEST(stops_at(compiled(with_pattern(repeat("a", 300'000))), "Limits::pattern_size"));
  BOOST_TEST(stops_at(compiled(with_pattern(repeat("(", 5000))), "Limits::schema_nesting"));
  SchemaOptions options;
  options.limits.schema_bytes = 1000;
  BOOST_TEST(stops_at(compiled(with_pattern(repeat("a", 1000)), options), "Limits::schema_bytes"));
}

BOOST_AUTO_TEST_CASE(a_long_chain_of_elements_is_no_nesting) {
  const std::string schema = chain(
      R"(<xs:element name="e0"/>)",
      R"(<xs:element name="e{0}"><xs:complexType><xs:sequence><xs:element ref="e{1}" minOccurs="0"/></xs:sequence></xs:complexType></xs:element>)",
      3000);
  BOOST_TEST(validate(schema, "<e3000><e2999/></e3000>").ok());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
