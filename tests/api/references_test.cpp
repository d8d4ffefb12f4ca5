#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "support/files.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): the inner one is the suite, from a macro.
namespace xfac::testing {

BOOST_AUTO_TEST_SUITE(api_references)

BOOST_AUTO_TEST_CASE(an_outline_has_the_references_of_a_wsdl_and_of_its_schemas) {
  const std::string inner = schema_text(
      R"(<xs:annotation><xs:appinfo><xs:include schemaLocation="example.xsd"/></xs:appinfo></xs:annotation>
         <xs:import namespace="urn:b"/><xs:redefine schemaLocation=" c.xsd "/>)",
      R"(targetNamespace="urn:a")");
  const SchemaOutline outline = ReferenceFinder().outline(
      {"s.wsdl", fmt::format(R"(<description xmlns="http://www.w3.org/ns/wsdl">)"
                             R"(<include location="t.wsdl"/><types>{}</types></description>)",
                             inner)});
  std::string found;
  for (const auto& [request, place] : outline.references) {
    found += fmt::format("{}:{} {}|{};", request.base, place.line, request.target_namespace,
                         request.location);
  }
  BOOST_TEST(found == "s.wsdl:1 |t.wsdl;s.wsdl:2 urn:b|;s.wsdl:2 |c.xsd;");
  BOOST_TEST(outline.namespaces == std::vector<std::string>{"urn:a"});
}

BOOST_AUTO_TEST_CASE(what_is_no_schema_has_no_outline) {
  BOOST_CHECK_THROW(ReferenceFinder().outline({"a.xml", "<schema/>"}), Error);
  BOOST_CHECK_THROW(ReferenceFinder().outline({"a.xml", "<"}), Error);
}

BOOST_AUTO_TEST_CASE(a_catalog_comes_before_the_location_and_the_namespace_last) {
  const Scratch folder;
  const std::string base = folder.write("main.xsd", "");
  const std::string local = folder.write("local.xsd", "");
  const std::string mapped = folder.write("mapped.xsd", "");
  SchemaOptions options;
  options.catalogs = {folder.write(
      "catalog.xml",
      R"(<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">)"
      R"(<uri name="main.xsd" uri="mapped.xsd"/><uri name="urn:n" uri="mapped.xsd"/></catalog>)")};
  ReferenceFinder finder(options);
  BOOST_TEST(finder.locate({"", "main.xsd", base}).value_or("") == mapped);
  BOOST_TEST(finder.locate({"urn:n", "local.xsd", base}).value_or("") == local);
  BOOST_TEST(finder.locate({"urn:n", "absent.xsd", base}).value_or("") == mapped);
  BOOST_TEST(!finder.locate({"", "absent.xsd", base}).has_value());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
