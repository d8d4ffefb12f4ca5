#include "xfac/libxml2.hpp"

#include <libxml/parserInternals.h>

#include <boost/test/unit_test.hpp>
#include <cstring>

#include "support/files.hpp"
#include "support/transcript.hpp"

namespace xfac::testing {
namespace {

using ContextPointer = std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxt*)>;
using TreePointer = std::unique_ptr<xmlDoc, void (*)(xmlDoc*)>;

constexpr int kQuiet = XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_NONET;

Schema ampersand_schema() {
  return Schema::from_text(schema_text(R"(<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="n" type="xs:int" minOccurs="0" maxOccurs="2"/></xs:sequence><xs:attribute name="a" fixed="x&amp;y"/></xs:complexType></xs:element>)"));
}

void count_error(void* count, const char* /*format*/, ...) {
  ++*static_cast<int*>(count);
}

// The verdicts of a plug in a parse that builds a tree, and of that tree.
std::pair<Status, Status> verdicts(const std::string& text, int options = 0,
                                   const Schema& schema = ampersand_schema()) {
  Validator validator(schema);
  const ContextPointer context(xmlNewParserCtxt(), xmlFreeParserCtxt);
  libxml2::SaxPlug plug(validator, *context);
  const TreePointer tree(
      xmlCtxtReadMemory(context.get(), text.data(), static_cast<int>(text.size()), "d.xml", nullptr,
                        options | kQuiet),
      xmlFreeDoc);
  const Status streamed = plug.finish().status;
  return {streamed, tree ? libxml2::validate(validator, *tree).status : Status::failed};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(adapter_libxml2)

BOOST_AUTO_TEST_CASE(a_plug_leaves_the_program_its_callbacks_and_user_data) {
  std::string heard;
  xmlSAXHandler sax{};
  sax.initialized = XML_SAX2_MAGIC;
  sax.characters = [](void* data, const xmlChar* text, int size) {
    static_cast<std::string*>(data)->append(text, text + size);
  };
  sax.comment = [](void* data, const xmlChar*) { *static_cast<std::string*>(data) += "!"; };
  const ContextPointer context(xmlCreatePushParserCtxt(&sax, &heard, nullptr, 0, "d.xml"),
                               xmlFreeParserCtxt);
  Validator validator(ampersand_schema());
  {
    libxml2::SaxPlug plug(validator, *context);
    const std::string text = "<r>\n <n>x</n><!-- --></r>";
    xmlParseChunk(context.get(), text.data(), static_cast<int>(text.size()), 1);
    BOOST_TEST(text_of(plug.finish()).starts_with("d.xml:2:2: error"));
  }
  BOOST_TEST(heard == "\n x!");
  BOOST_TEST(context->userData == &heard);
}

BOOST_AUTO_TEST_CASE(references_are_expanded_or_get_no_verdict) {
  using Both = std::pair<Status, Status>;
  BOOST_TEST((verdicts("<r a='x&amp;y'><n>&#49;</n></r>") == Both(Status::ok, Status::ok)));
  BOOST_TEST((verdicts("<r a='x&amp;y'/>", XML_PARSE_NOENT) == Both(Status::ok, Status::ok)));
  BOOST_TEST((verdicts("<!DOCTYPE r [<!ENTITY e '<n>x</n>'>]><r>&e;</r>") ==
              Both(Status::findings, Status::findings)));
  BOOST_TEST((verdicts("<!DOCTYPE r [<!ENTITY e '<n>1</n>'>]><r>&e;&e;&e;</r>") ==
              Both(Status::undecided, Status::findings)));
  BOOST_TEST((verdicts("<!DOCTYPE r [<!ENTITY e SYSTEM 'absent'>]><r>&e;</r>") ==
              Both(Status::undecided, Status::undecided)));
  BOOST_TEST((verdicts("<r><n>1</r>") == Both(Status::findings, Status::failed)));
}

BOOST_AUTO_TEST_CASE(an_entity_that_the_parser_could_not_read_gets_no_verdict) {
  const auto [streamed, whole] =
      verdicts("<!DOCTYPE r [<!ENTITY e SYSTEM 'absent'>]><r>&e;</r>", XML_PARSE_NOENT);
  BOOST_TEST(streamed == Status::undecided);
  BOOST_TEST(whole == Status::undecided);
}

BOOST_AUTO_TEST_CASE(elements_in_an_entity_have_the_namespaces_around_it) {
  const Schema schema = Schema::from_text(schema_text(
      R"(<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="n"/></xs:sequence>
         </xs:complexType></xs:element>)",
      "targetNamespace='urn:t' elementFormDefault='qualified'"));
  for (const std::string entity : {"<n/>", "<t:n t:a=''/>"}) {
    for (const int options : {0, static_cast<int>(XML_PARSE_NOENT)}) {
      const auto [streamed, whole] = verdicts(
          "<!DOCTYPE r [<!ENTITY e \"" + entity + "\">]><r xmlns='urn:t' xmlns:t='urn:t'>&e;</r>",
          options, schema);
      BOOST_TEST(streamed == Status::ok, entity << options);
      BOOST_TEST((whole == Status::ok || whole == Status::undecided), entity << options);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_plug_tells_namespace_errors_from_complaints) {
  BOOST_TEST(verdicts("<r xmlns:p='not a URI'/>").first == Status::ok);
  for (const char* text : {"<r xmlns:p='not a URI'><q:n/></r>", "<r q:a=''/>", "<r xmlns:p=''/>"}) {
    BOOST_TEST(verdicts(text).first == Status::findings, text);
  }
}

BOOST_AUTO_TEST_CASE(a_dtd_reaches_the_validator) {
  const Schema schema = Schema::from_text(schema_text(R"(<xs:element name="r"><xs:complexType>
      <xs:simpleContent><xs:extension base="xs:ENTITY"><xs:attribute name="a" fixed="x y"/>
      </xs:extension></xs:simpleContent></xs:complexType></xs:element>)"));
  const std::string doctype =
      "<!DOCTYPE r [<!NOTATION n SYSTEM 'n'><!ENTITY u SYSTEM 'u' NDATA n><!ENTITY e '&#9;y'>]>";
  using Both = std::pair<Status, Status>;
  BOOST_TEST(
      (verdicts(doctype + "<r><![CDATA[u]]></r>", 0, schema) == Both(Status::ok, Status::ok)));
  BOOST_TEST(
      (verdicts(doctype + "<r a='x&e;'>u</r>", 0, schema) == Both(Status::undecided, Status::ok)));
  BOOST_TEST((verdicts("<!DOCTYPE r SYSTEM 'r.dtd'><r>u</r>", 0, schema) ==
              Both(Status::undecided, Status::undecided)));
}

BOOST_AUTO_TEST_CASE(a_tree_gives_no_line_rather_than_a_wrong_one) {
  Validator validator(ampersand_schema());
  const std::string text = "<r>\n<n/>" + repeat("\n", 70'000) + "<n>\n\nx</n></r>";
  const TreePointer tree(xmlReadMemory(text.data(), static_cast<int>(text.size()), "d.xml", nullptr,
                                       XML_PARSE_BIG_LINES),
                         xmlFreeDoc);
  const Result result = libxml2::validate(validator, *tree);
  BOOST_TEST(result.diagnostics.at(0).location.line == 2U);
  BOOST_TEST(result.diagnostics.at(1).location.line == 0U);
  const xmlNode& root = *xmlDocGetRootElement(tree.get());
  BOOST_TEST(result.diagnostics.at(1).location.node == root.last);
  BOOST_TEST(libxml2::validate(validator, *root.last).diagnostics.at(0).rule == "cvc-elt.1");
  BOOST_CHECK_THROW(libxml2::validate(validator, *root.children), UsageError);
}

BOOST_AUTO_TEST_CASE(a_plug_passes_on_messages_and_refuses_a_second_plug) {
  int errors = 0;
  xmlSAXHandler sax{};
  sax.initialized = XML_SAX2_MAGIC;
  sax.error = count_error;
  const ContextPointer context(xmlCreatePushParserCtxt(&sax, &errors, nullptr, 0, "d.xml"),
                               xmlFreeParserCtxt);
  Validator validator(ampersand_schema());
  libxml2::SaxPlug plug(validator, *context);
  BOOST_CHECK_THROW(libxml2::SaxPlug(validator, *context), UsageError);
  xmlParseChunk(context.get(), "<r></n>", 7, 1);
  BOOST_TEST(plug.finish().status == Status::findings);
  BOOST_TEST(errors > 0);
}

BOOST_AUTO_TEST_CASE(a_plug_never_passes_half_a_parse) {
  Validator validator(ampersand_schema());
  for (const auto& [text, last, status] : {std::tuple("<r><n>1</n>", 0, Status::undecided),
                                           {"<r/>", 0, Status::undecided},
                                           {"<r/><r/>", 1, Status::findings},
                                           {"<r/>", 1, Status::ok}}) {
    ContextPointer context(xmlCreatePushParserCtxt(nullptr, nullptr, nullptr, 0, nullptr),
                           xmlFreeParserCtxt);
    xmlCtxtUseOptions(context.get(), kQuiet);
    libxml2::SaxPlug plug(validator, *context);
    xmlParseChunk(context.get(), text, static_cast<int>(std::strlen(text)), last);
    BOOST_TEST(plug.finish().status == status, text);
    BOOST_CHECK_THROW(plug.finish(), UsageError);
    xmlFreeDoc(context->myDoc);
    context.reset();  // A plug that has finished doesn't need it.
  }
}

BOOST_AUTO_TEST_CASE(no_process_wide_setting_changes) {
  const xmlExternalEntityLoader loader = xmlGetExternalEntityLoader();
  const xmlGenericErrorFunc printer = xmlGenericError;
  BOOST_TEST(!Validator(ampersand_schema()).validate("<r>").ok());
  BOOST_TEST((loader == xmlGetExternalEntityLoader() && printer == xmlGenericError &&
              xmlStructuredError == nullptr));
}

BOOST_AUTO_TEST_CASE(a_filled_tree_has_what_a_handler_is_told) {
  const Schema schema = Schema::from_text(schema_text(
      R"(<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="s" type="xs:string" default="a&amp;b" maxOccurs="2"/></xs:sequence>
      <xs:attribute name="a" type="xs:string" form="qualified" default="&amp;lt;"/></xs:complexType></xs:element>)",
      R"(targetNamespace="urn:t" elementFormDefault="qualified")"));
  const std::string text = "<r xmlns='urn:t'><s><!-- --></s><s> </s></r>";
  const std::string defaulted =
      "<r a=string(&lt;)*><s:string>string(a&b)*</s><s:string>string( )</s></r>";
  Transcript transcript;
  Validator validator(schema, transcript.options());
  const ContextPointer context(xmlNewParserCtxt(), xmlFreeParserCtxt);
  libxml2::SaxPlug plug(validator, *context);
  const TreePointer tree(xmlCtxtReadMemory(context.get(), text.data(),
                                           static_cast<int>(text.size()), "d.xml", nullptr, kQuiet),
                         xmlFreeDoc);
  BOOST_TEST(plug.finish().ok());
  BOOST_TEST(transcript.take() == defaulted);
  BOOST_TEST(libxml2::validate_and_fill(validator, *tree).ok());
  BOOST_TEST(transcript.take() == defaulted);
  BOOST_TEST(libxml2::validate(validator, *tree).ok());
  std::string written = defaulted;
  std::erase(written, '*');
  BOOST_TEST(transcript.take() == written);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
