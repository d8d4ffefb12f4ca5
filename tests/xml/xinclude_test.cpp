#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <map>
#include <string>

#include "xml/numbers.hpp"

namespace xfac::testing::numbers {
namespace {

constexpr std::string_view kXi = "xmlns:xi='http://www.w3.org/2001/XInclude'";

std::string root_around(std::string_view content) {
  return fmt::format("<r {}>\n{}</r>", kXi, content);
}

}  // namespace

// A folder, and the options that carry out the inclusions of a document in it.
struct IncludeFolder : Scratch {
  IncludeFolder() {
    how.name = write("d.xml", "");
    how.validator.xinclude = true;
    write("good.xml", "<?xml version='1.0'?><!-- one --><?p?><n>1</n>");
    write("bad.xml", "\n <n>x</n>");
  }

  Result expand(std::string_view content) const { return read(root_around(content), how); }
  Result expand_file(std::string_view content) const {
    Validator validator(Schema::from_text(schema(), how.schema), how.validator);
    return validator.validate_file(write("d.xml", root_around(content)));
  }
  Result point_to(std::string_view xpointer) const {
    return expand(fmt::format("<xi:include href='parts.xml' xpointer='{}'/>", xpointer));
  }

  Reading how;
};

BOOST_FIXTURE_TEST_SUITE(xml_xinclude, IncludeFolder)

BOOST_AUTO_TEST_CASE(included_elements_are_validated_in_their_places) {
  BOOST_TEST(text_of(expand("<xi:include href='good.xml'/><xi:include href='good.xml'/>")) == "");
  write("sub/a.xml", root_around("<xi:include href='../bad.xml'/>"));
  const Result result = expand("<xi:include href='sub/a.xml'/>");
  BOOST_TEST(place(result) == "bad.xml:2:2");
  BOOST_TEST(result.diagnostics.at(0).path == "/r/r/n");
  BOOST_TEST(place(expand("<xi:include href='good.xml'/>\n<n/>")) == "d.xml:3:1");
  write("key.xml", "<k>a</k>");
  const Result twice = expand("<xi:include href='key.xml'/><k>a</k>");
  BOOST_TEST(twice.diagnostics.at(0).related.at(0).location.file.ends_with("key.xml"));
  how.validator.xinclude = false;
  BOOST_TEST(expand("<xi:include href='good.xml'/>").status == Status::findings);
}

BOOST_AUTO_TEST_CASE(an_ill_formed_file_is_not_replaced_by_the_fallback) {
  write("broken.xml", "<r>\n</n>");
  const Result result = expand("<xi:include href='broken.xml'><xi:fallback/></xi:include>");
  BOOST_TEST(place(result) == "broken.xml:2:1");
  BOOST_TEST(has(text_of(result), "included here"));
}

BOOST_AUTO_TEST_CASE(hrefs_follow_xml_base_entities_and_catalogs) {
  write("sub/deep/n.xml", "<n>1</n>");
  BOOST_TEST(expand("<r xml:base='sub/'><xi:include xml:base='deep/x' href='n.xml'/></r>"
                    "<xi:include href='good.xml'/>")
                 .ok());
  how.validator.load_dtd = true;
  write("sub/e.ent", "<xi:include href='deep/n.xml'/>");
  BOOST_TEST(read("<!DOCTYPE r [<!ENTITY e SYSTEM 'sub/e.ent'>]>" + root_around("&e;"), how).ok());
  const std::string remote = "<xi:include href='http://example.invalid/n.xml'/>";
  BOOST_TEST(gets_no_verdict(expand(remote), "`SchemaOptions::catalogs`"));
  how.schema.catalogs = {
      write("catalog.xml",
            "<catalog><uri name='http://example.invalid/n.xml' uri='good.xml'/></catalog>")};
  BOOST_TEST(expand(remote).ok());
}

BOOST_AUTO_TEST_CASE(an_included_file_has_its_own_dtd_and_default_namespace) {
  const std::string in_namespace = schema_text(
      R"(<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="q" type="xs:QName"
         fixed="a"/></xs:sequence></xs:complexType></xs:element>)",
      "targetNamespace='urn:t'");
  write("q.xml", "<!DOCTYPE q [<!ENTITY a 'a'>]><q>&a;</q>");
  Validator validator(Schema::from_text(in_namespace), how.validator);
  BOOST_TEST(
      text_of(validator.validate(
          fmt::format("<r xmlns='urn:t' {}><xi:include href='q.xml'/></r>", kXi), how.name)) == "");
  write("unread.xml", "<!DOCTYPE n SYSTEM 'absent.dtd'><n>&one;</n>");
  BOOST_TEST(gets_no_verdict(expand("<xi:include href='unread.xml'/>"), "load_dtd"));
}

BOOST_AUTO_TEST_CASE(text_is_included_as_it_is) {
  const auto text = [this](std::string_view bytes, std::string_view more = "") {
    write("t.txt", bytes);
    return expand(fmt::format("<w><xi:include href='t.txt' parse='text' {}/>e</w>", more));
  };
  BOOST_TEST(text("größ").ok());
  BOOST_TEST(text("\uFEFFgröß").ok());
  BOOST_TEST(text(encoded("größ", "latin1"), "encoding='ISO-8859-1'").ok());
  BOOST_TEST(says(text("<?xml encoding='x-none'?>"), Status::findings, "<?xml encoding"));
  BOOST_TEST(place(text("a\n\x01")) == "t.txt:2:1");
  BOOST_TEST(gets_no_verdict(text("a", "encoding='x-none'"), "'x-none'"));
}

BOOST_AUTO_TEST_CASE(the_fallback_stands_in_only_for_what_is_missing) {
  const auto with_fallback = [this](std::string_view href, std::string_view content) {
    return expand(
        fmt::format("<xi:include href='{}' "
                    "xmlns:p='urn:p'>no<x><y/></x><xi:fallback>{}</xi:fallback></xi:include>",
                    href, content));
  };
  BOOST_TEST(text_of(with_fallback("good.xml", "<n>x</n><xi:include href='absent'/>")) == "");
  BOOST_TEST(text_of(with_fallback("absent", "<q>p:a</q><xi:include href='good.xml'/>")) == "");
  BOOST_TEST(!with_fallback("absent", "<n>x</n>").ok());
  BOOST_TEST(!with_fallback("absent", "text").ok());
  BOOST_TEST(
      says(with_fallback("http://example.invalid/a", ""), Status::ok, "fallback is validated"));
  BOOST_TEST(says(expand("<xi:include href='absent'/>"), Status::findings, "no such file"));
}

BOOST_AUTO_TEST_CASE(pointers_select_one_element) {
  write("inner.xml", "<r xml:id='inner'/>");
  write("parts.xml", fmt::format(R"(<!DOCTYPE all [<!ATTLIST r key ID #IMPLIED>]>
      <all xmlns:p='urn:p' {}>text<!-- note --><?p?><r xml:id='a'><q>p:x</q></r><r id='b'/><r key='c'/>
      <list id='d'><n>x</n><n>1</n></list><r name='e'/><xi:include href='inner.xml'/></all>)",
                                 kXi));
  for (const char* good : {"a", "b", "c", "inner", "element(/1/1)", "element(d/2)", "element(a)",
                           "xmlns(x=urn:^)(y)) element(/1/9)element(/1/4/2)xpointer(/)"}) {
    BOOST_TEST(text_of(point_to(good)) == "", good);
  }
  BOOST_TEST(place(point_to("element(d/1)")) == "parts.xml:3:20");
  for (const char* nothing : {"z", "element(/2)", "element(d/99999999999999999999999)"}) {
    BOOST_TEST(says(point_to(nothing), Status::findings, "selects nothing"), nothing);
  }
  for (const char* malformed : {"", "1", "element(/0)", "element(/1x)", "element(", "element()"}) {
    BOOST_TEST(says(point_to(malformed), Status::findings, "is not an XPointer"), malformed);
  }
  BOOST_TEST(gets_no_verdict(point_to("xpointer(//n)"), "xpointer()"));
  BOOST_TEST(gets_no_verdict(point_to("e"), "could make an ID"));
}

BOOST_AUTO_TEST_CASE(a_file_may_include_part_of_itself) {
  const std::string content =
      "<r id='a'><xi:include href='good.xml'/></r><xi:include xpointer='a'/>";
  BOOST_TEST(text_of(expand_file(content)) == "");
  BOOST_TEST(gets_no_verdict(expand(content), "not read from a file"));
  BOOST_TEST(
      says(expand_file("<r id='a'><xi:include xpointer='a'/></r>"), Status::findings, "loop"));
}

BOOST_AUTO_TEST_CASE(the_root_may_be_an_inclusion_of_one_element) {
  write("r.xml", "<r/>");
  const auto root = [this](std::string_view href, std::string_view fallback) {
    return read(fmt::format("<xi:include {} href='{}'><xi:fallback>{}</xi:fallback></xi:include>",
                            kXi, href, fallback),
                how);
  };
  BOOST_TEST(root("r.xml", "").ok());
  BOOST_TEST(root("absent", " <r/> ").ok());
  for (const char* fallback : {"", "<r/><r/>", "text"}) {
    BOOST_TEST(says(root("absent", fallback), Status::findings, "exactly one element"), fallback);
  }
}

BOOST_AUTO_TEST_CASE(faults_name_their_cause) {
  write("a.xml", root_around("<xi:include href='b.xml'/>"));
  write("b.xml", root_around("<xi:include href='./a.xml'/>"));
  const std::map<std::string, std::string> causes{
      {"<xi:include href='a.xml'/>", "this is a loop"},
      {"<xi:include/>", "needs an href"},
      {"<xi:include href='good.xml#a'/>", "fragment"},
      {"<xi:include href='good.xml' parse='html'/>", "not 'html'"},
      {"<xi:include href='good.xml' parse='text' xpointer='a'/>", "can't have an xpointer"},
      {"<xi:fallback/>", "only right inside"},
      {"<xi:include href='good.xml'><xi:include/></xi:include>", "inside another"},
      {"<xi:include href='absent'><xi:fallback/><xi:fallback/></xi:include>", "only one"}};
  for (const auto& [content, cause] : causes) {
    const Result result = expand(content);
    BOOST_TEST((says(result, Status::findings, cause) && has(text_of(result), "[xinclude]")),
               text_of(result));
  }
  BOOST_TEST(gets_no_verdict(expand("<xi:include href='good.xml' fragid='a'/>"), "XInclude 1.1"));
}

BOOST_AUTO_TEST_CASE(the_limits_hold_across_files) {
  for (int i = 0; i < 40; ++i) {
    const std::string next = fmt::format("<xi:include href='{}.xml'/>", i + 1);
    write(fmt::format("{}.xml", i), root_around(next + next));
  }
  write("40.xml", "<r/>");
  BOOST_TEST(expand("<xi:include href='37.xml'/>").ok());
  BOOST_TEST(gets_no_verdict(expand("<xi:include href='0.xml'/>"), "nested inclusions"));
  how.schema.limits.entity_bytes = 10'000;
  BOOST_TEST(gets_no_verdict(expand("<xi:include href='10.xml'/>"), "Limits::entity_bytes"));
  how.schema.limits.depth = 4;
  BOOST_TEST(gets_no_verdict(expand("<xi:include href='37.xml'/>"), "Limits::depth"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing::numbers
