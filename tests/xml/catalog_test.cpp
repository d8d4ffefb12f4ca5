#include "xml/catalog.hpp"

#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

#include "base/failure.hpp"
#include "support/files.hpp"
#include "xml/uri.hpp"

namespace xfac::testing {

struct CatalogFolder : Scratch {
  std::string catalog(const std::string& name, std::string_view entries) const {
    return write(name, fmt::format("<catalog xmlns='urn:oasis:names:tc:entity:xmlns:xml:catalog'>"
                                   "{}</catalog>",
                                   entries));
  }

  // Relative to the folder; "-" for nothing.
  std::string shortened(const std::optional<std::string>& location) const {
    return location ? std::filesystem::path(*location).lexically_relative(folder).string() : "-";
  }

  std::string uri(std::string_view entries,
                  std::string_view identifier = "http://h/a/b.xsd") const {
    const std::vector files{catalog("c.xml", entries)};
    return shortened(internal::xml::Catalogs(files, limits).resolve(identifier));
  }

  std::string entity(std::string_view entries, std::string_view public_id = "-//P//EN",
                     std::string_view system_id = "http://h/p.dtd") const {
    const std::vector files{catalog("c.xml", entries)};
    return shortened(internal::xml::Catalogs(files, limits).resolve_entity(public_id, system_id));
  }

  Limits limits;
  std::filesystem::path folder = std::filesystem::path(write("c.xml", "")).parent_path();
};

BOOST_FIXTURE_TEST_SUITE(xml_catalog, CatalogFolder)

BOOST_AUTO_TEST_CASE(exact_entries_come_before_the_longest_prefix_and_the_longest_suffix) {
  std::string entries = "<uriSuffix uriSuffix='.xsd' uri='1'/>";
  BOOST_TEST(uri(entries) == "1");
  BOOST_TEST(uri(entries += "<uriSuffix uriSuffix='b.xsd' uri='2'/>") == "2");
  BOOST_TEST(uri(entries += "<rewriteURI uriStartString='http://h/' rewritePrefix='3-'/>") ==
             "3-a/b.xsd");
  BOOST_TEST(uri(entries += "<rewriteURI uriStartString='http://h/a/' rewritePrefix='.'/>") ==
             "b.xsd");
  BOOST_TEST(uri(entries += "<uri name='http://h/a/b.xsd' uri='5'/>") == "5");
  BOOST_TEST(uri(entries += "<uri name='http://h/a/b.xsd' uri='6'/>") == "5");
}

BOOST_AUTO_TEST_CASE(bases_namespaces_and_spellings) {
  BOOST_TEST(uri("<group xml:base='x/y/..'><uri name='u' uri='1'/></group>", "u") == "x/1");
  BOOST_TEST(uri("<f:off xmlns:f='urn:f'><uri name='u' uri='1'/></f:off>", "u") == "-");
  BOOST_TEST(uri("<system systemId='a%7Cb%20%C3%A4' uri='1'/>", "a|b ä") == "1");
  BOOST_TEST(uri("<public publicId='-//A::B//C  D+//EN' uri='1'/>",
                 "urn:publicid:-:A;B:C+D%2B:EN") == "1");
}

BOOST_AUTO_TEST_CASE(delegates_go_longest_first_and_end_the_lookup) {
  catalog("one.xml", "<uri name='http://h/a/b.xsd' uri='1'/>");
  catalog("two.xml", "<uri name='http://h/a/b.xsd' uri='2'/>");
  catalog("none.xml", "<delegateURI uriStartString='http:' catalog='c.xml'/>");
  const auto delegate = [](std::string_view start, std::string_view file) {
    return fmt::format("<delegateURI uriStartString='{}' catalog='{}.xml'/>", start, file);
  };
  BOOST_TEST(uri(delegate("http://h/", "one") + delegate("http://h/a", "two")) == "2");
  BOOST_TEST(uri(delegate("http://h/", "one") + delegate("http://h/a", "absent")) == "1");
  BOOST_TEST(uri(delegate("http://h/", "none") + "<nextCatalog catalog='one.xml'/>") == "-");
  BOOST_TEST(uri(delegate("urn:", "none") + "<nextCatalog catalog='one.xml'/>") == "1");
}

BOOST_AUTO_TEST_CASE(only_a_catalog_that_was_named_must_load) {
  catalog("one.xml", "<uri name='u' uri='1'/>");
  write("broken.xml", "<catalog");
  const std::vector other{write("other.xml", "<other/>")};
  BOOST_TEST(uri("<nextCatalog catalog='broken.xml'/><nextCatalog catalog='other.xml'/>"
                 "<nextCatalog catalog='one.xml'/>",
                 "u") == "1");
  BOOST_CHECK_THROW(internal::xml::Catalogs(other, limits), internal::Failure);
}

BOOST_AUTO_TEST_CASE(a_system_identifier_comes_before_a_public_one) {
  const std::string by_public = "<public publicId='-//P//EN' uri='public'/>";
  BOOST_TEST(entity(by_public) == "public");
  BOOST_TEST(entity(by_public + "<systemSuffix systemIdSuffix='p.dtd' uri='system'/>") == "system");
  const std::string prefers_system = "<group prefer='system'>" + by_public + "</group>";
  BOOST_TEST(entity(prefers_system) == "-");
  BOOST_TEST(entity(prefers_system, "", "urn:publicid:-:P:EN") == "public");
  catalog("inner.xml", prefers_system);
  BOOST_TEST(entity("<delegatePublic publicIdStartString='-//P' catalog='inner.xml'/>") ==
             "public");
  BOOST_TEST(entity(by_public +
                    "<delegateSystem systemIdStartString='http:' catalog='inner.xml'/>") == "-");
}

BOOST_AUTO_TEST_CASE(references_resolve_against_paths_and_uris) {
  using internal::xml::resolve_reference;
  BOOST_TEST(resolve_reference("../b.xsd", "http://h/x/y/a.xsd") == "http://h/x/b.xsd");
  BOOST_TEST(resolve_reference("b%20c.xsd", "file://localhost/x%20y/a.xsd") == "/x y/b c.xsd");
  BOOST_TEST(resolve_reference("./v1:2/b.xsd", "a.xsd") == "./v1:2/b.xsd");
  write("v1:2/a.xsd", "");
  const std::filesystem::path before = std::filesystem::current_path();
  std::filesystem::current_path(folder);
  const std::string beside = resolve_reference("b.xsd", "v1:2/a.xsd");
  std::filesystem::current_path(before);
  BOOST_TEST(beside == "./v1:2/b.xsd");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
