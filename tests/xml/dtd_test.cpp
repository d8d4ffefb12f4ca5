#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <string>

#include "xml/numbers.hpp"

namespace xfac::testing::numbers {

// A folder, and the options that read the DTDs of a document in it.
struct DtdFolder : Scratch {
  DtdFolder() {
    how.name = write("d.xml", "");
    how.validator.load_dtd = true;
  }

  Result load(std::string_view document) const { return read(document, how); }
  // For `content` in the root, with `dtd` as the external subset.
  Result load(std::string_view dtd, std::string_view content) const {
    write("r.dtd", dtd);
    return load(fmt::format("<!DOCTYPE r SYSTEM 'r.dtd'><r>{}</r>", content));
  }
  // For a root that holds the external entity `text`.
  Result load_entity(std::string_view text) const {
    write("e.ent", text);
    return load("<!DOCTYPE r [<!ENTITY e SYSTEM 'e.ent'><!ENTITY i '<n>x</n>'>]><r>&e;</r>");
  }

  Reading how;
};

BOOST_FIXTURE_TEST_SUITE(xml_dtd, DtdFolder)

BOOST_AUTO_TEST_CASE(the_external_subset_gives_entities_defaults_and_namespaces) {
  BOOST_TEST(load("<!ENTITY one '1'>", "<n>&one;&#49;</n>").ok());
  BOOST_TEST(load("", "").ok());
  BOOST_TEST(says(load("<!ATTLIST r count CDATA 'many'>", ""), Status::findings, "'many'"));
  BOOST_TEST(load("<!ATTLIST r xmlns:p CDATA #FIXED 'urn:p'>", "<r p:a=''/><q>p:b</q>").ok());
  BOOST_TEST(load("<!ATTLIST r spaced NMTOKENS #IMPLIED>", "<r spaced=' a  b '/>").ok());
  BOOST_TEST(says(load("", "&absent;"), Status::findings, "'absent' is not declared"));
}

BOOST_AUTO_TEST_CASE(the_external_subset_declares_unparsed_entities) {
  write("r.dtd",
        "<!NOTATION png SYSTEM 'png'><!ENTITY logo SYSTEM 'logo.png' NDATA png>"
        "<!ATTLIST r size (small|large) #IMPLIED>");
  const std::string text = schema_text(R"(<xs:element name="r" type="xs:ENTITY"/>)");
  Validator validator(Schema::from_text(text), how.validator);
  BOOST_TEST(validator.validate("<!DOCTYPE r SYSTEM 'r.dtd'><r>logo</r>", how.name).ok());
  BOOST_TEST(validator.validate("<!DOCTYPE r SYSTEM 'r.dtd'><r>other</r>", how.name).status ==
             Status::findings);
}

BOOST_AUTO_TEST_CASE(without_the_option_the_help_names_it) {
  how.validator.load_dtd = false;
  for (const char* content : {"<n>&one;</n>", "<r p:a=''/>"}) {
    BOOST_TEST(gets_no_verdict(load("<!ENTITY one '1'>", content), "`ValidatorOptions::load_dtd`"));
  }
  BOOST_TEST(gets_no_verdict(load_entity("<n>1</n>"), "`ValidatorOptions::load_dtd`"));
  BOOST_TEST(load("<!DOCTYPE r [<!ENTITY % p SYSTEM 'p.ent'>%p;%q;]><r/>").ok());
  BOOST_TEST(
      load("<?xml version='1.0' standalone='yes'?><!DOCTYPE r SYSTEM 'r.dtd'><r p:a=''/>").status ==
      Status::findings);
}

BOOST_AUTO_TEST_CASE(a_schema_may_have_a_doctype_but_no_option_reads_that) {
  const std::string doctype = "<!DOCTYPE schema SYSTEM 'XMLSchema.dtd' [<!ENTITY % p ''>]>";
  BOOST_TEST(validate(doctype + schema(), "<r/>").ok());
  const Result result = lint({{"s.xsd", doctype + schema_text("&more;")}}).front();
  BOOST_TEST((gets_no_verdict(result, "'more'") && !has(text_of(result), "load_dtd")));
}

BOOST_AUTO_TEST_CASE(parameter_entities_and_conditional_sections) {
  write("r.dtd", R"(<?xml version="1.0" encoding="UTF-8"?>
      <!ENTITY % draft 'IGNORE'> <!ENTITY % type 'CDATA'>
      <![%draft;[ <!ENTITY v 'x'> ]]> <![INCLUDE[ <!ENTITY % m SYSTEM 'sub dir/m.mod'> %m; ]]>
      <!ATTLIST r count %type; '1'>)");
  write("sub dir/m.mod", "<!ENTITY % digits SYSTEM 'digits'><!ENTITY v '%digits;'>");
  write("sub dir/digits", "<?xml encoding='UTF-8'?>12");
  BOOST_TEST(text_of(load("<!DOCTYPE r SYSTEM 'r.dtd'><r><n>&v;</n></r>")) == "");
  BOOST_TEST(
      says(load("<!DOCTYPE r SYSTEM 'r.dtd' [<!ENTITY % draft 'INCLUDE'>]><r><n>&v;</n></r>"),
           Status::findings, "'x'"));
  BOOST_TEST(text_of(load("<!DOCTYPE r [<!ENTITY % d SYSTEM 'r.dtd'>%d;]><r><n>&v;</n></r>")) ==
             "");
}

BOOST_AUTO_TEST_CASE(a_conditional_section_may_end_in_a_blank_entity) {
  const std::string entities =
      "<!ENTITY % blank ' '><!ENTITY % outer '&#37;blank;'><!ENTITY % unread SYSTEM 'absent'>";
  for (const char* content : {"%blank;", "%blank;%blank;\n", "%outer;", "%unread;"}) {
    BOOST_TEST(load(entities + "<![INCLUDE[" + content + "]]>", "").ok(), content);
  }
}

BOOST_AUTO_TEST_CASE(an_entity_has_an_encoding_and_line_ends_of_its_own) {
  BOOST_TEST(load_entity(encoded("\uFEFF<w>größe</w>", "UTF-16BE")).ok());
  BOOST_TEST(load_entity(encoded("<?xml encoding='latin1'?><w>größe</w>", "latin1")).ok());
  BOOST_TEST(load_entity("").ok());
  BOOST_TEST(!load_entity("<cr>a\rb</cr>").ok());
  BOOST_TEST(place(load_entity("\r\n<w>gr\xF6</w>")) == "e.ent:2:6");
  BOOST_TEST(says(load_entity(std::string("<s>\0</s>", 8)), Status::findings, "U+0000"));
  BOOST_TEST(
      says(load_entity("<?xml version='1.0'?>"), Status::findings, "must give the encoding"));
}

BOOST_AUTO_TEST_CASE(places_are_in_the_entity_or_dtd) {
  BOOST_TEST(place(load_entity("<?xml encoding='UTF-8'?><n>x</n>")) == "e.ent:1:25");
  BOOST_TEST(place(load_entity("<!---->" + repeat("<n>1</n>\n", 20'000) + " <n/>")) ==
             "e.ent:20001:2");
  BOOST_TEST(place(load_entity("\n  &i;")) == "e.ent:2:3");
  BOOST_TEST(place(load_entity("<r>\n</n>")) == "e.ent:2:1");
  BOOST_TEST(place(load_entity("\n<r>")) == "e.ent:2:1");
  BOOST_TEST(place(load("\n\n<!ENTITY a b>", "")).starts_with("r.dtd:3:"));
  BOOST_TEST(!has(text_of(load("<!ENTITY a b>", "")), "this is a DTD"));
  BOOST_TEST(place(load("<!ENTITY % m SYSTEM 'absent'>\n %m;", "")) == "r.dtd:2:2");
  write("e.ent", "\n<k>a</k>&f;");
  write("f.ent", "<n>1</n>");
  const Result twice = load(
      "<!DOCTYPE r [<!ENTITY e SYSTEM 'e.ent'><!ENTITY f SYSTEM "
      "'f.ent'>]>\n<r>&e;&f;\n<k>a</k></r>");
  BOOST_TEST(place(twice) == "d.xml:3:1");
  const Location& first = twice.diagnostics.at(0).related.at(0).location;
  BOOST_TEST((first.file.ends_with("e.ent") && first.line == 2 && first.node == nullptr));
}

BOOST_AUTO_TEST_CASE(an_entity_must_be_well_formed_by_itself) {
  for (const char* text : {"</r><r>", "<!-- a", "<?p a", "<![CDATA[", "<r a='", "<", "&e"}) {
    BOOST_TEST(says(load_entity(text), Status::findings, "not-well-formed"), text);
  }
  write("one.ent", "1");
  BOOST_TEST(says(load("<!ENTITY e SYSTEM 'absent'><!ATTLIST r a CDATA '&e;'>", ""),
                  Status::findings, "can't refer to an external entity"));
  BOOST_TEST(says(load("<!ENTITY e SYSTEM 'one.ent'>", "<r a='&e;'/>"), Status::findings,
                  "can't refer to an external entity"));
  BOOST_TEST(
      says(load("<?xml version='1.0' standalone='yes'?><!DOCTYPE r SYSTEM 'r.dtd'><r>&e;</r>"),
           Status::findings, "standalone"));
}

BOOST_AUTO_TEST_CASE(loops_are_refused) {
  BOOST_TEST(says(load_entity("<n>1</n>&e;"), Status::findings, "'e' refers to itself"));
  BOOST_TEST(
      says(load("<!ENTITY % d SYSTEM 'r.dtd'>%d;", ""), Status::findings, "refers to itself"));
  const std::string loop = "<!DOCTYPE r [<!ENTITY z ''><!ENTITY a '&z;&b;'><!ENTITY b '&a;'>]>";
  for (const char* root : {"<r>&a;</r>", "<r a='&a;'/>"}) {
    BOOST_TEST(says(load(loop + root), Status::findings, "refers to itself"), root);
  }
}

BOOST_AUTO_TEST_CASE(a_long_chain_is_no_loop) {
  std::string chain = "<!ENTITY unused '&unused;'><!ENTITY e0 '1'>";
  for (int i = 1; i <= 1100; ++i) {
    chain += fmt::format("<!ENTITY e{} '&e{};'>", i, i - 1);
  }
  BOOST_TEST(load(chain, "<n>&e15;</n>").ok());
  BOOST_TEST(load(chain, "<n>&e1100;</n>").status == Status::undecided);
}

BOOST_AUTO_TEST_CASE(a_carriage_return_by_number_stays_one) {
  const std::string dtd =
      "<!ENTITY e 'a&#13;b'><!ENTITY f '&e;'><!ENTITY c '<![CDATA[a&#13;b]]><!--&#13;-->'>"
      "<!ENTITY t '<r&#13;spaced=\"a&#13;b\"><cr>a&#13;b</cr></r>'>";
  BOOST_TEST(text_of(load(dtd, "<cr>&e;</cr><cr>&f;</cr><cr>&c;</cr>&t;")) == "");
  BOOST_TEST(text_of(load(dtd, "<r spaced='&e;'/><r spaced='&f;'><cr>&e;</cr></r>")) == "");
}

BOOST_AUTO_TEST_CASE(only_local_files_and_catalogs_are_read) {
  const std::string document =
      "<!DOCTYPE r PUBLIC '-//X//DTD  R//EN' 'http://example.invalid/r.dtd'><r><n>&one;</n></r>";
  BOOST_TEST(gets_no_verdict(load(document), "`SchemaOptions::catalogs`"));
  write("copy/r.dtd", "<!ENTITY one SYSTEM 'one.ent'>");
  write("copy/one.ent", "1");
  for (const char* entry : {"<public publicId='-//X//DTD R//EN' uri='copy/r.dtd'/>",
                            "<system systemId='http://example.invalid/r.dtd' uri='copy/r.dtd'/>",
                            "<uri name='http://example.invalid/r.dtd' uri='copy/r.dtd'/>"}) {
    how.schema.catalogs = {write("catalog.xml", fmt::format("<catalog>{}</catalog>", entry))};
    BOOST_TEST(text_of(load(document)) == "", entry);
  }
  BOOST_TEST(says(load("<!DOCTYPE r SYSTEM 'absent.dtd'><r/>"), Status::ok, "no such file"));
  BOOST_TEST(gets_no_verdict(load("<!ENTITY e SYSTEM 'copy'>", "&e;"), "no such file"));
}

BOOST_AUTO_TEST_CASE(the_limits_hold_in_external_entities) {
  Limits& limits = how.schema.limits;
  limits.entity_bytes = 1000;
  BOOST_TEST(load_entity(repeat("<n>1</n>", 1000)).ok());
  BOOST_TEST(
      gets_no_verdict(load("<!ENTITY e SYSTEM 'e.ent'>", repeat("&e;", 10)), "entity_bytes"));
  limits.depth = 20;
  BOOST_TEST(gets_no_verdict(load_entity(repeat("<r>", 20) + repeat("</r>", 20)), "Limits::depth"));
  limits.names = 100;
  limits.attributes = 50;
  std::string elements;
  std::string attributes;
  for (int i = 0; i < 200; ++i) {
    elements += fmt::format("<r a{}=''/>", i);
    attributes += fmt::format(" a{}=''", i);
  }
  BOOST_TEST(gets_no_verdict(load_entity(elements), "Limits::names"));
  BOOST_TEST(gets_no_verdict(load_entity("<r" + attributes + "/>"), "Limits::attributes"));
  limits.value_bytes = 5000;
  BOOST_TEST(gets_no_verdict(load_entity(repeat("<r/>", 2000)), "Limits::value_bytes"));
}

BOOST_AUTO_TEST_CASE(entities_may_outgrow_the_document_up_to_the_limit) {
  BOOST_TEST(load("<!ENTITY e '<s>" + repeat("a", 10'000) + "</s>'>", repeat("&e;", 300)).ok());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing::numbers
