#include "xml/root_tag.hpp"

#include <boost/test/unit_test.hpp>

#include "xml/document.hpp"

// NOLINTNEXTLINE(modernize-concat-nested-namespaces): the inner one is the suite, from a macro.
namespace xfac::testing {

BOOST_AUTO_TEST_SUITE(xml_root_tag)

BOOST_AUTO_TEST_CASE(reading_stops_at_the_root) {
  const auto root =
      internal::xml::read_root_tag({"d.xml", R"(<?xml-model href="a.rng"?><?xml-model href?>
<?xml-model href="b.xsd" schematypens="urn:other"?><?xml-model href = 'c&amp;d.XSD'?>
 <?xml-model schematypens="http://www.w3.org/2001/XMLSchema" href="e"?>
<p:r xmlns:p="urn:p" a=" 1 "><never closed)"},
                                   {});
  BOOST_REQUIRE(root);
  BOOST_TEST((root->uri == "urn:p" && root->local == "r" && root->location.line == 4));
  BOOST_TEST((root->find({{}, "a"}) == "1" && !root->find({"urn:p", "a"})));
  BOOST_REQUIRE(root->models.size() == 2U);
  BOOST_TEST(root->models[0].href == "c&d.XSD");
  BOOST_TEST((root->models[1].location.line == 3 && root->models[1].location.column == 2));
}

BOOST_AUTO_TEST_CASE(what_is_not_xml_has_none) {
  BOOST_TEST(!internal::xml::read_root_tag({"d.xml", "text"}, {}));
  BOOST_TEST(!internal::xml::read_root_tag({"absent.xml", std::nullopt}, {}));
}

BOOST_AUTO_TEST_CASE(a_tree_knows_where_stray_text_is) {
  const internal::xml::Document document({"s.xsd", "<a>\n <b/>\n  stray</a>"}, {});
  const Location place = document.root().text_location();
  BOOST_TEST((place.line == 3 && place.column == 3));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
