// Assertions and type alternatives. Each row fills one hole of a schema in two ways.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "diff/verdicts.hpp"

namespace xfac::testing {
namespace {

struct TestEdit {
  const char* before;
  const char* after;
  const char* verdict;
};

void check_edits(std::string_view body, std::initializer_list<TestEdit> edits) {
  for (const auto& [before, after, expected] : edits) {
    const std::string found = of_bodies(fmt::format(fmt::runtime(body), before),
                                        fmt::format(fmt::runtime(body), after), XsdVersion::v1_1);
    BOOST_TEST(found == expected, before << " to " << after << ": " << found);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diff_assertions)

BOOST_AUTO_TEST_CASE(a_test_must_follow_from_the_old_ones) {
  check_edits(with_attributes(R"(<xs:attribute name="a" type="xs:int"/><xs:assert test="{}"/>)"),
              {{"not(@a = 5)", "not( attribute::a=5 )", "compatible"},
               {"not(@a = 5) and not(@a = 6)", "not(@a = 6)", "compatible"},
               {"not(@a = 5)", "not(@a = 5) or @b", "compatible"},
               {"not(@a = 5)", "not(@a = 123456)", "possibly"},
               {"true()", "@a", "breaking"}});
}

BOOST_AUTO_TEST_CASE(the_same_test_must_see_the_same) {
  check_edits(
      with_attributes(R"x(<xs:attribute name="a" {}/><xs:assert test="not(@a = 123456)"/>)x"),
      {{"type='xs:int'", "type='xs:long'", "compatible"},
       {"type='xs:int'", "type='xs:string'", "breaking"},
       {"type='xs:int'", "type='xs:int' default='123456'", "breaking"}});
  check_edits(
      with_attributes(
          R"(<xs:attribute name="a" type="xs:{}"/><xs:assert test="data(@a) instance of xs:int?"/>)"),
      {{"int", "long", "breaking"}});
  check_edits(
      with_attributes(
          R"(<xs:sequence>{}</xs:sequence><xs:assert test="not(a = 123456) and count(b) lt 9"/>)"),
      {{"<xs:element name='b' type='xs:int'/>", "<xs:element name='b' type='xs:decimal'/>",
        "compatible"},
       {"<xs:element name='a' type='xs:int'/>", "<xs:element name='a' type='xs:token'/>",
        "breaking"},
       {"<xs:element name='a' type='xs:int'/>", "<xs:any processContents='skip'/>", "possibly"}});
}

BOOST_AUTO_TEST_CASE(facets) {
  check_edits(
      R"(<xs:element name="v"><xs:simpleType><xs:restriction base={}</xs:restriction></xs:simpleType></xs:element>)",
      {{"'xs:int'><xs:assertion test='$value ne 5'/>", "'xs:int'>", "compatible"},
       {"'xs:int'><xs:assertion test='$value ne 5'/>",
        "'xs:long'><xs:assertion test='$value ne 5'/>", "compatible"},
       {"'xs:int'><xs:assertion test='$value ne 5'/>",
        "'xs:token'><xs:assertion test='$value ne 5'/>", "breaking"},
       {"'xs:int'>", "'xs:int'><xs:assertion test='$value ge 0'/>", "breaking"},
       {"'xs:int'>", "'xs:int'><xs:assertion test='$value ne 123456'/>", "possibly"}});
}

BOOST_AUTO_TEST_CASE(alternatives) {
  const char* const ints = R"(<xs:alternative test="@k = 'i'" type="Int"/>)";
  check_edits(
      R"(<xs:complexType name="Any"><xs:simpleContent><xs:extension base="xs:decimal"><xs:attribute name="k"/></xs:extension></xs:simpleContent></xs:complexType>
      <xs:complexType name="Int"><xs:simpleContent><xs:restriction base="Any"><xs:fractionDigits value="0"/></xs:restriction></xs:simpleContent></xs:complexType>
      <xs:element name="v" type="Any">{}</xs:element>)",
      {{ints, ints, "compatible"},
       {ints, "", "compatible"},
       {"", ints, "breaking"},
       {ints,
        R"(<xs:alternative test="@k = 'j'" type="Any"/><xs:alternative test="@k = 'i'" type="Int"/>)",
        "compatible"},
       {ints, R"(<xs:alternative test="@k = 'i'" type="xs:error"/>)", "breaking"},
       {ints, R"(<xs:alternative test="@k eq 'i'" type="Int"/>)", "possibly"}});
  check_edits(
      with_attributes(
          R"(<xs:sequence><xs:element name="v" type="xs:int"><xs:alternative test="@k = 'no'" type="xs:error"/></xs:element></xs:sequence>
      <xs:attribute name="k" inheritable="{}"/>)"),
      {{"true", "true", "compatible"}, {"false", "true", "possibly"}});
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
