#include <fmt/core.h>
#include <unicode/unistr.h>

#include <boost/test/unit_test.hpp>

#include "support/files.hpp"

namespace xfac::testing {
namespace {

// <r> holds any number of <n>, which are numbers, <w>, which is "größe", and further <r>.
std::string numbers_schema() {
  return schema_text(
      R"(<xs:element name="r"><xs:complexType><xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element name="n" type="xs:int"/><xs:element name="w" type="xs:string" fixed="größe"/><xs:element ref="r"/>
      <xs:element name="file" type="xs:base64Binary"/></xs:choice><xs:anyAttribute processContents="skip"/></xs:complexType></xs:element>)");
}

// The result for a whole document, which must be the same if it comes in chunks.
Result read(std::string_view document, const Limits& limits = {}) {
  SchemaOptions options;
  options.limits = limits;
  Validator validator(Schema::from_text(numbers_schema(), options));
  Result whole = validator.validate(document);
  const std::size_t chunk = document.size() < 1000 ? 1 : 50'001;
  for (std::size_t at = 0; at < document.size(); at += chunk) {
    validator.feed(document.substr(at, chunk));
  }
  const Result pieces = validator.finish();
  BOOST_TEST(pieces.status == whole.status, text_of(pieces) << text_of(whole));
  if (!whole.ok() && !whole.diagnostics[0].path.empty()) {
    BOOST_TEST(pieces.diagnostics.at(0).location.line == whole.diagnostics[0].location.line);
    BOOST_TEST(pieces.diagnostics.at(0).location.column == whole.diagnostics[0].location.column);
  }
  return whole;
}

std::string place(const Result& result) {
  return result.diagnostics.size() != 1 ? text_of(result)
                                        : fmt::format("{}:{}", result.diagnostics[0].location.line,
                                                      result.diagnostics[0].location.column);
}

std::string encoded(std::string_view text, const char* encoding) {
  const auto wide = icu::UnicodeString::fromUTF8(text);
  std::string bytes(4 * text.size(), '\0');
  bytes.resize(static_cast<std::size_t>(wide.extract(
      0, wide.length(), bytes.data(), static_cast<std::uint32_t>(bytes.size()), encoding)));
  return bytes;
}

bool gets_no_verdict(const Result& result, std::string_view cause) {
  return result.status == Status::undecided && has(text_of(result), cause);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(xml_reading)

BOOST_AUTO_TEST_CASE(encodings_keep_verdicts_and_places) {
  const std::string body = "<r>\n<w>größe</w><n>x</n></r>";
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
    BOOST_TEST(place(read(encoded("\uFEFF" + body, encoding))) == "2:13", encoding);
    BOOST_TEST(validate(encoded("\uFEFF" + numbers_schema(), encoding), "<r><w>größe</w></r>").ok(),
               encoding);
  }
  for (const char* encoding : {"windows-1252", "ISO-8859-15", "UTF-16LE", "IBM037", "GB18030"}) {
    BOOST_TEST(
        place(read(encoded(fmt::format(R"(<?xml version="1.0" encoding="{}"?>{})", encoding, body),
                           encoding))) == "2:13",
        encoding);
  }
}

BOOST_AUTO_TEST_CASE(line_ends_of_every_kind) {
  for (const std::string end : {"\n", "\r\n", "\r"}) {
    const std::string lines = repeat("<n>1</n>" + end, 70'000);
    BOOST_TEST(place(read(fmt::format("<r>{} <n{}>x</n></r>", lines, end))) == "70001:2");
  }
  BOOST_TEST(place(read("<?xml version='1.1'?><r>\u0085<n>1</n>\u2028<n/></r>")) == "3:1");
}

BOOST_AUTO_TEST_CASE(a_start_tag_keeps_its_place_while_its_content_streams_by) {
  const Result result = read("<r>\n <r>" + repeat("<n>1</n>\n", 50'000) + "text</r></r>");
  BOOST_TEST(place(result) == "2:2");
  BOOST_TEST(result.diagnostics.at(0).location.excerpt == " <r><n>1</n>");
}

BOOST_AUTO_TEST_CASE(a_long_line_is_clipped) {
  const Result result =
      read("<r>" + repeat("<w>größe</w>", 50'000) + "<n/>" + repeat("<n>1</n>", 100) + "</r>");
  BOOST_TEST(place(result) == "1:600004");
  BOOST_TEST(text_of(result).size() < 1000);
}

BOOST_AUTO_TEST_CASE(internal_entities_and_cdata) {
  BOOST_TEST(read("<!DOCTYPE r [<!ENTITY o 'ö'><!ENTITY w '<w>gr&o;ße</w>'>]><r "
                  "a='&o;&amp;'>&w;&w;<n><![CDATA[1]]>2</n></r>")
                 .ok());
  BOOST_TEST(place(read("<!DOCTYPE r [<!ENTITY bad '<n>x</n>'>]>\n<r>  &bad;</r>")) == "2:6");
  BOOST_TEST(read("<!DOCTYPE r SYSTEM 'http://example.org/r.dtd'><r/>").ok());
}

BOOST_AUTO_TEST_CASE(line_ends_in_cdata_are_the_same_in_chunks) {
  Validator validator(
      Schema::from_text(schema_text(R"(<xs:element name="v" type="xs:string" fixed="a&#10;b"/>)")));
  for (const char* document : {"<v><![CDATA[a\r\nb]]></v>", "<v><![CDATA[a\rb]]></v>"}) {
    BOOST_TEST((validator.feed(document) && validator.finish().ok()));
  }
}

BOOST_AUTO_TEST_CASE(a_default_that_an_unread_entity_may_override_gets_no_verdict) {
  const std::string unread = "<!ENTITY % d SYSTEM 'my r.dtd'> %d;";
  const std::string list = "<!ATTLIST r a CDATA '1'>";
  BOOST_TEST(gets_no_verdict(read("<!DOCTYPE r [" + unread + list + "]><r/>"), "external entity"));
  BOOST_TEST(read("<!DOCTYPE r [" + list + unread + "]><r/>").ok());
}

BOOST_AUTO_TEST_CASE(nothing_outside_is_read) {
  const Scratch scratch;
  const std::string number = scratch.write("number.txt", "1");
  const std::string dtd = scratch.write("r.dtd", "<!ENTITY e '1'>");
  for (const std::string& doctype :
       {fmt::format("[<!ENTITY e SYSTEM '{}'>]", number), fmt::format("SYSTEM '{}'", dtd),
        fmt::format("[<!ENTITY % d SYSTEM '{}'> %d;]", dtd),
        fmt::format("[<!ENTITY % d SYSTEM '{}'> %d; <!ENTITY e '2'>]", dtd),
        fmt::format("[<!ENTITY f SYSTEM '{}'><!ENTITY e '&f;'>]", number)}) {
    BOOST_TEST(gets_no_verdict(read(fmt::format("<!DOCTYPE r {}><r><n>1&e;</n></r>", doctype)),
                               "external entity"),
               doctype);
  }
  BOOST_TEST(read(fmt::format("<!DOCTYPE r [<!ENTITY unused SYSTEM '{}'>]><r/>", number)).ok());
}

BOOST_AUTO_TEST_CASE(near_misses_name_their_cause) {
  const std::map<std::string, std::string> causes{
      {"<r><w>gr\xF6\xDF"
       "e</w></r>",
       "windows-1252"},
      {"\n<?xml version='1.0'?><r/>", "very first thing"},
      {"", "the file is empty"},
      {"<r><n>1</n><n", "truncated"},
      {"<r><n>1</n>", "ends inside <r>"},
      {"{\"json\": true}", "this is JSON"},
      {"<r><n>1</w></r>", "</w> does not close <n>"},
      {"<r></w>", "</w> does not close <r>"},
      {std::string("<r/>\0<r/>", 9), "follows the root element"},
      {"\uFEFF\uFEFF<r/>", "two byte-order marks"},
      {"<?XML version='1.0'?><r/>", "lower case"},
      {"<r>&nbsp;</r>", "'nbsp' is not declared"},
      {"<r a='x & y'/>", "&amp;"},
      {"<r><p:n/></r>", "prefix p"},
      {"<?xml version='1.0' encoding='UTF-16'?><r/>", "one byte for a character"}};
  for (const auto& [document, cause] : causes) {
    const Result result = read(document);
    BOOST_TEST((result.status == Status::findings && has(text_of(result), cause)), text_of(result));
  }
}

BOOST_AUTO_TEST_CASE(deep_nesting_up_to_the_limit) {
  BOOST_TEST(read(repeat("<r>", 5'000) + repeat("</r>", 5'000)).ok());
  BOOST_TEST(gets_no_verdict(read(repeat("<r>", 10'001)), "Limits::depth"));
}

BOOST_AUTO_TEST_CASE(entities_grow_only_so_far) {
  std::string laughs = "<!ENTITY e0 ' '>";
  for (int i = 1; i < 12; ++i) {
    laughs += fmt::format("<!ENTITY e{} '{}'>", i, repeat(fmt::format("&e{};", i - 1), 10));
  }
  Limits limits;
  limits.entity_bytes = 200'000;
  BOOST_TEST(read("<!DOCTYPE r [" + laughs + "]><r>&e3;</r>", limits).ok());
  BOOST_TEST(gets_no_verdict(read("<!DOCTYPE r [" + laughs + "]><r>&e11;</r>", limits),
                             "Limits::entity_bytes"));
  BOOST_TEST(gets_no_verdict(read("<!DOCTYPE r [" + laughs + "]><r a='&e11;'/>", limits),
                             "Limits::entity_bytes"));
  BOOST_TEST(gets_no_verdict(read("<!DOCTYPE r [<!ENTITY e '" + repeat(" ", 5000) + "'>]><r>" +
                                      repeat("&e;", 5000) + "</r>",
                                  limits),
                             "Limits::entity_bytes"));
}

BOOST_AUTO_TEST_CASE(different_names_are_limited) {
  Limits limits;
  limits.names = 1000;
  std::string elements;
  for (int i = 0; i < 30'000; ++i) {
    elements += fmt::format("<r a{}=''/>", i);
  }
  BOOST_TEST(read("<r>" + elements + "</r>").ok());
  BOOST_TEST(gets_no_verdict(read("<r>" + elements + "</r>", limits), "Limits::names"));
}

BOOST_AUTO_TEST_CASE(keys_of_recursive_elements_are_limited) {
  SchemaOptions options;
  options.limits.selections = 10;
  Validator validator(Schema::from_text(schema_text(R"(<xs:element name="r"><xs:unique name="u">
      <xs:selector xpath=".//r"/><xs:field xpath="@id"/></xs:unique></xs:element>)"),
                                        options));
  BOOST_TEST(validator.validate(repeat("<r>", 11) + repeat("</r>", 11)).ok());
  BOOST_TEST(gets_no_verdict(validator.validate(repeat("<r>", 12) + repeat("</r>", 12)),
                             "Limits::selections"));
}

BOOST_AUTO_TEST_CASE(values_and_tags_are_limited) {
  Limits limits;
  limits.value_bytes = 200'000;
  limits.attributes = 100;
  const std::string large = repeat("QUFB", 100'000);
  BOOST_TEST(read("<r><file>" + large + "</file></r>").ok());
  BOOST_TEST(
      gets_no_verdict(read("<r><file>" + large + "</file></r>", limits), "Limits::value_bytes"));
  BOOST_TEST(gets_no_verdict(read("<r a='" + large + "'/>", limits), "Limits::value_bytes"));
  std::string attributes;
  for (int i = 0; i <= 100; ++i) {
    attributes += fmt::format(" a{}=''", i);
  }
  BOOST_TEST(gets_no_verdict(read("<r" + attributes + "/>", limits), "Limits::attributes"));
  const std::string lists = repeat("<!ATTLIST r a CDATA #IMPLIED>", 101);
  BOOST_TEST(
      gets_no_verdict(read("<!DOCTYPE r [" + lists + "]><r/>", limits), "Limits::attributes"));
  BOOST_TEST(read("<r>" + repeat("<?note?><!-- note -->", 100'000) + "</r>", limits).ok());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
