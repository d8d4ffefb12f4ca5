#include <fmt/core.h>
#include <zlib.h>

#include <boost/test/unit_test.hpp>
#include <map>
#include <string>

#include "xml/numbers.hpp"

namespace xfac::testing::numbers {
namespace {

std::string gzipped(std::string text) {
  constexpr int kGzip = 16 + MAX_WBITS;
  std::string bytes(text.size() + 100, '\0');
  z_stream stream{};
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED, kGzip, 1, Z_DEFAULT_STRATEGY);
  stream.next_in = reinterpret_cast<Bytef*>(text.data());
  stream.avail_in = static_cast<uInt>(text.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(xml_reading)

BOOST_AUTO_TEST_CASE(encodings_keep_verdicts_and_places) {
  const std::string body = "<r>\n<w>größe</w><n>x</n></r>";
  for (const char* encoding : {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"}) {
    BOOST_TEST(place(read(encoded("\uFEFF" + body, encoding))) == "2:13", encoding);
    BOOST_TEST(validate(encoded("\uFEFF" + schema(), encoding), "<r><w>größe</w></r>").ok(),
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
      {"<r><p:n/></r>", "add xmlns:p="},
      {"<r xsi:nil='true'/>", "xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\""},
      {"<r><s>R&D</s></r>", "write the character itself as &amp;"},
      {"<r><s>1 < 2</s></r>", "write the character itself as &lt;"},
      {"<r a=1/>", "must stand in straight quotes"},
      {"<r checked/>", "'checked' has no '=' and value"},
      {"<r a='1' a='2'/>", "'a' is given twice"},
      {"<r xml:lang='a' xml:lang='b'/>", "'xml:lang' is given twice"},
      {"<r a='it's'/>", "after the attribute's value"},
      {"<r a='1><n/></r>", "add the quote"},
      {"<r <n/></r>", "expected the name of an attribute"},
      {"<r><n>1</n</r>", "expected '>'"},
      {"<r><!-- a -- b --></r>", "can't have '--'"},
      {"<r><s>\x1B</s></r>", "U+001B"},
      {"<r><s>&#27;</s></r>", "refers to a character that XML doesn't allow"},
      {"<r><?xml version='1.0'?></r>", "only one document"},
      {"<?xml encoding='UTF-8'?><r/>", "must begin with version"},
      {"<r xmlns:xml='urn:x'/>", "go only with each other"},
      {"<?xml version='1.0' encoding='a/b'?><r/>", "not the name of an encoding"},
      {"<?xml version='1.0' encoding='US-ASCII'?><r>\xF6</r>", "are not US-ASCII"},
      {"\xEF\xBB\xBF<r>\xF6</r>", "without its byte-order mark"},
      {"<?xml version='1.0'?><!-- a", "comment is not closed"},
      {"<?xml version='1.0'?>", "ends before its root element"},
      {"[{\"a\": 1}]", "this is JSON"},
      {"<?xml version='1.0' encoding='UTF-8'?><!-- r --><!ELEMENT r EMPTY>", "this is a DTD"},
      {"<!-- saved --><!doctype html>\n<html>", "web page"},
      {"version https://git-lfs.github.com/spec/v1\noid sha256:0\n", "git lfs pull"},
      {"<?xml version='1.0' encoding='UTF-16'?><r/>", "one byte for a character"}};
  for (const auto& [document, cause] : causes) {
    const Result result = read(document);
    BOOST_TEST((result.status == Status::findings && has(text_of(result), cause)), text_of(result));
  }
}

BOOST_AUTO_TEST_CASE(a_wrong_end_tag_leads_to_the_start_tag) {
  const Result result = read("<r>\n <r>\n</n></r>");
  BOOST_TEST(result.diagnostics.at(0).related.at(0).location.line == 2U);
}

BOOST_AUTO_TEST_CASE(what_xfac_cannot_read_gets_no_verdict) {
  BOOST_TEST(gets_no_verdict(read("<?xml version='1.0' encoding='x-none'?><r/>"), "'x-none'"));
  BOOST_TEST(
      gets_no_verdict(read("<?xml version='1.1'?><!DOCTYPE r []><r><s>&#1;</s></r>"), "XML 1.1"));
}

BOOST_AUTO_TEST_CASE(the_end_of_cdata_in_text_is_found_wherever_the_input_is_cut) {
  Validator validator(Schema::from_text(schema()));
  for (const std::size_t boundary : {4000U, 4096U, 8000U, 65'536U}) {
    for (std::size_t at = boundary - 4; at < boundary + 2; ++at) {
      const std::string head = "<r><s>" + std::string(at - 6, 'a');
      BOOST_TEST(has(text_of(validator.validate(head + "]]></s></r>")), "']]>'"), at);
      BOOST_TEST(validator.validate(head + "]]]]</s></r>").ok(), at);
    }
  }
  BOOST_TEST(read("<r><s>" + repeat("a", 2000) + "]]]></s></r>").status == Status::findings);
  BOOST_TEST(read("<r><s>" + repeat("]", 100'000) + "</s></r>").ok());
}

BOOST_AUTO_TEST_CASE(an_instruction_in_the_doctype_may_hold_anything) {
  const std::string padding = "<!-- it's " + repeat("a", 1100) + " -->";
  for (const char* data : {"it's", "\"", "]>", "<!--"}) {
    BOOST_TEST(
        read(fmt::format("<!DOCTYPE r [{}<?p {} ?><!ENTITY e '<?p \"?>1'>]><r><n>&e;</n></r>",
                         padding, data))
            .ok(),
        data);
  }
  BOOST_TEST(read("<!DOCTYPE r [<?p'q?>]><r/>").status == Status::findings);
}

BOOST_AUTO_TEST_CASE(an_error_is_seen_after_any_number_of_complaints) {
  const std::string complaints = repeat("<r xmlns:p='not a URI'/>", 300);
  BOOST_TEST(read("<r>" + complaints + "</r>").ok());
  BOOST_TEST(says(read("<r>" + complaints + "<r q:a=''/></r>"), Status::findings, "prefix 'q'"));
}

BOOST_AUTO_TEST_CASE(gzip_may_have_several_members_and_bytes_after_them) {
  const std::string whole = gzipped("<r><n>") + gzipped("1</n></r>");
  for (const std::string& after : {std::string(), std::string(3, '\0'), std::string("\n"),
                                   std::string("\x1F"), std::string("signature")}) {
    BOOST_TEST(read(whole + after).ok(), after);
  }
  BOOST_TEST(says(read(whole.substr(0, whole.size() - 3)), Status::findings, "truncated"));
  BOOST_TEST(says(read(whole + "\x1F\x8B damaged"), Status::findings, "damaged"));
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

}  // namespace xfac::testing::numbers
