#include <boost/test/unit_test.hpp>
#include <stdexcept>

#include "support/files.hpp"
#include "support/transcript.hpp"

namespace xfac::testing {
namespace {

const std::string kXsi = " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";

// A schema whose root `r` has `particles` in a sequence, and `attributes`.
Schema typed_root_with(const std::string& particles, const std::string& attributes = "",
                       const std::string& globals = "") {
  SchemaOptions options;
  options.version = XsdVersion::v1_1;
  return Schema::from_text(
      schema_text("<xs:element name='r'><xs:complexType><xs:sequence>" + particles +
                  "</xs:sequence>" + attributes + "</xs:complexType></xs:element>" + globals),
      options);
}

Schema root_with_numbers() {
  return typed_root_with("<xs:element ref='n' maxOccurs='unbounded'/>", "",
                         "<xs:element name='n' type='xs:int'/>");
}

std::string transcript_of(const Schema& schema, const std::string& document) {
  Transcript transcript;
  Validator(schema, transcript.options()).validate(document);
  return transcript.take();
}

// Calls a function at each end tag.
class AtEnd final : public TypedHandler {
 public:
  using Function = std::function<void(const TypedElement&, const TypedValue&)>;

  explicit AtEnd(Function function) : function_(std::move(function)) {}
  void end_element(const TypedElement& element, const TypedValue& value) override {
    function_(element, value);
  }
  Validator validator(const Schema& schema) {
    ValidatorOptions options;
    options.handler = this;
    return Validator(schema, options);
  }

 private:
  Function function_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(api_typed)

BOOST_AUTO_TEST_CASE(values_are_normalized_and_defaults_supplied) {
  const Schema schema = typed_root_with(
      R"(<xs:element name="s" type="xs:string"/><xs:element name="t" type="xs:token"/>
      <xs:element name="l" type="xs:normalizedString"/><xs:element name="d" type="xs:int" default=" 7"/>
      <xs:element name="n" type="xs:int" nillable="true" default="1"/><xs:element name="e" type="xs:string"/>)",
      R"(<xs:attribute name="a" type="xs:boolean" default="true"/><xs:attribute name="b" type="xs:byte" default="1"/>
      <xs:attribute name="c" type="xs:QName" fixed="xs:int"/><xs:attribute name="absent"/>)");
  BOOST_TEST(transcript_of(schema, "<r b=' 2 '" + kXsi +
                                       ">\n<s> a<!-- --> </s><t> a \n b </t><l>\ta</l><d/>"
                                       "<n xsi:nil='1'/><e/></r>") ==
             "<r b=byte(2) a=boolean(true)* c=QName({http://www.w3.org/2001/XMLSchema}xs:int)*>"
             "<s:string>string( a )</s><t:token>token(a b)</t>"
             "<l:normalizedString>normalizedString( a)</l><d:int>int(7)*</d>"
             "<n:int nil nil=boolean(1)></n><e:string>string()</e></r>");
}

BOOST_AUTO_TEST_CASE(each_item_has_the_member_that_took_it) {
  const Schema schema = typed_root_with(
      R"(<xs:element name="u" type="U" maxOccurs="2"/><xs:element name="l" type="L" maxOccurs="2"/>)",
      "",
      R"(<xs:simpleType name="U"><xs:union memberTypes="xs:byte xs:date xs:string"/></xs:simpleType>
      <xs:simpleType name="L"><xs:list itemType="U"/></xs:simpleType>)");
  BOOST_TEST(transcript_of(schema, "<r><u> 1 </u><u> 300 </u><l> 1 2024-01-01  x</l><l/></r>") ==
             "<r><u:U>byte(1)</u><u:U>string( 300 )</u>"
             "<l:L>[byte(1)date(2024-01-01)string(x)]</l><l:L>[]</l></r>");
}

BOOST_AUTO_TEST_CASE(the_type_is_the_one_that_governs) {
  const Schema schema =
      typed_root_with(R"(<xs:element name="a" type="xs:decimal"/><xs:element ref="h"/>
      <xs:element name="c"><xs:alternative test="@k" type="K"/></xs:element>)",
                      "", R"(<xs:element name="h" type="xs:integer"/>
      <xs:element name="m" type="xs:byte" substitutionGroup="h"/>
      <xs:complexType name="K"><xs:simpleContent><xs:extension base="xs:date"><xs:attribute name="k" type="xs:int"/>
      <xs:assert test="@k = 1"/></xs:extension></xs:simpleContent></xs:complexType>
      <xs:simpleType name="S"><xs:restriction base="xs:short"/></xs:simpleType>)");
  BOOST_TEST(
      transcript_of(schema,
                    "<r" + kXsi + "><a xsi:type='S'>1</a><m>2</m><c k='2'>2024-01-01</c></r>") ==
      "<r><a:S type=QName(S)>short(1)</a><m:byte>byte(2)</m>"
      "<c:K k=int(2)>date(2024-01-01)</c!></r!>");
}

BOOST_AUTO_TEST_CASE(wildcards_say_how_far_they_look) {
  const Schema schema = typed_root_with(
      R"(<xs:any processContents="lax"/><xs:any processContents="skip"/>)",
      R"(<xs:anyAttribute processContents="lax"/>)",
      R"(<xs:element name="n" type="xs:int"/><xs:attribute name="g" type="xs:int"/>)");
  BOOST_TEST(transcript_of(schema, "<r g='1' h=' 2'><x>a<n>1</n>b</x><n g='x'>c<y/></n></r>") ==
             "<r g=int(1) h~lax=?( 2)><x:anyType~lax>a<n:int>int(1)</n>b</x>"
             "<n~skipped g~skipped=?(x)>c<y~skipped></y></n></r>");
}

BOOST_AUTO_TEST_CASE(mixed_content_comes_once_whoever_else_reads_it) {
  const Schema schema = typed_root_with(
      R"(<xs:element name="d" type="M" default="x" maxOccurs="2"/><xs:element name="f" type="M" fixed="y"/>
      <xs:element name="m" type="M"/>)",
      R"x(<xs:assert test="contains(m, 'abc')"/>)x",
      R"(<xs:complexType name="M" mixed="true"><xs:sequence>
      <xs:element name="i" type="xs:string" minOccurs="0"/></xs:sequence></xs:complexType>)");
  BOOST_TEST(transcript_of(schema, "<r><d/><d> </d><f>y</f><m>a<i>b</i>c</m></r>") ==
             "<r><d:M>string(x)*</d><d:M> </d><f:M>y</f><m:M>a<i:string>string(b)</i>c</m></r>");
}

BOOST_AUTO_TEST_CASE(what_is_wrong_is_marked_and_the_rest_goes_on) {
  const Schema schema = typed_root_with(R"(<xs:element name="n" type="xs:int" maxOccurs="3"/>)",
                                        R"(<xs:attribute name="a" type="xs:int"/>
      <xs:attribute name="b" type="xs:int"/><xs:attribute name="f" type="xs:int" fixed="1"/>)");
  BOOST_TEST(transcript_of(schema, "<r a='x' b='1' f='2' z='3'><n>y</n><o>t</o><n>1</n></r>") ==
             "<r a=?(x)! b=int(1) f=int(2)! z~unchecked=?(3)!><n:int>?(y)</n!>"
             "<o~unchecked>t</o!><n:int>int(1)</n></r!>");
}

BOOST_AUTO_TEST_CASE(files_chunks_and_events_give_the_same_calls) {
  const Scratch scratch;
  const std::string document = "<r><n> 12 </n><n>3</n></r>";
  const std::string expected = "<r><n:int>int(12)</n><n:int>int(3)</n></r>";
  Transcript transcript;
  Validator validator(root_with_numbers(), transcript.options());
  BOOST_TEST(validator.validate_file(scratch.write("d.xml", document)).ok());
  BOOST_TEST(transcript.take() == expected);
  for (const char byte : document) {
    validator.feed({&byte, 1});
  }
  BOOST_TEST(validator.finish().ok());
  BOOST_TEST(transcript.take() == expected);
  validator.start_tag("r");
  for (const char* text : {" 12 ", "3"}) {
    validator.start_tag("n");
    validator.text(text);
    validator.end_element();
  }
  validator.end_element();
  BOOST_TEST(validator.finish().ok());
  BOOST_TEST(transcript.take() == expected);
}

BOOST_AUTO_TEST_CASE(hints_and_inclusions_bring_each_element_once) {
  const Scratch scratch;
  scratch.write("s.xsd", schema_for_model("a{3}"));
  scratch.write("a.xml", "<a>2</a>");
  const std::string path = scratch.write(
      "d.xml",
      "<r xsi:noNamespaceSchemaLocation='s.xsd' xmlns:i='http://www.w3.org/2001/XInclude'" + kXsi +
          "><a>1</a><i:include href='a.xml'/>"
          "<i:include href='absent.xml'><i:fallback><a>3</a></i:fallback></i:include></r>");
  Transcript transcript;
  ValidatorOptions options = transcript.options();
  options.use_hints = true;
  options.xinclude = true;
  BOOST_TEST(Validator(Schema(std::vector<Source>()), options).validate_file(path).ok());
  BOOST_TEST(transcript.take() ==
             "<r:T noNamespaceSchemaLocation=anyURI(s.xsd)><a:string>string(1)</a>"
             "<a:string>string(2)</a><a:string>string(3)</a></r>");
}

BOOST_AUTO_TEST_CASE(nothing_comes_from_around_a_selected_element) {
  Transcript transcript;
  ValidatorOptions options = transcript.options();
  options.select = "n";
  Validator validator(root_with_numbers(), options);
  BOOST_TEST(validator.validate("<e a='1'>x<n>1</n>y<b><n>2</n></b></e>").ok());
  BOOST_TEST(transcript.take() == "<n:int>int(1)</n><n:int>int(2)</n>");
}

BOOST_AUTO_TEST_CASE(an_element_knows_its_place_and_its_declaration) {
  const Schema schema = root_with_numbers();
  std::vector<std::string> places;
  AtEnd handler([&](const TypedElement& element, const TypedValue&) {
    BOOST_TEST((element.declaration == xsd::SchemaView(schema).element(element.name)));
    BOOST_TEST(element.location().line == element.position().line);
    places.push_back(element.path() + " " + std::to_string(element.depth) + " " +
                     element.location().file + ":" + std::to_string(element.position().line) + " " +
                     std::string(element.resolve_prefix("p").value_or("-")));
  });
  handler.validator(schema).validate("<r>\n<n xmlns:p='u'>1</n>\n<n>\n2</n></r>", "d");
  BOOST_TEST(places == std::vector<std::string>({"/r/n 2 d:2 u", "/r/n[2] 2 d:3 -", "/r 1 d:1 -"}));
}

BOOST_AUTO_TEST_CASE(an_exception_comes_out_and_the_next_document_is_whole) {
  int sum = 0;
  AtEnd handler([&](const TypedElement&, const TypedValue& value) {
    if (value.text == "0") {
      throw std::range_error("zero");
    }
    sum += value.items.empty() ? 0 : static_cast<int>(value.items[0].as_int64().value());
  });
  Validator validator = handler.validator(root_with_numbers());
  BOOST_CHECK_THROW(validator.validate("<r><n>1</n><n>0</n><n>2</n></r>"), std::range_error);
  BOOST_CHECK_THROW(validator.feed("<r><n>0</n><n>4</n></r>"), std::range_error);
  BOOST_TEST(validator.finish().status == Status::failed);
  BOOST_TEST(validator.validate("<r><n>8</n></r>").ok());
  BOOST_TEST(sum == 9);
}

BOOST_AUTO_TEST_CASE(a_long_run_can_be_stopped_on_every_route) {
  constexpr std::size_t kCount = 200'000;
  const Scratch scratch;
  const std::string document = "<r>" + repeat("<n>1</n>", kCount) + "</r>";
  std::size_t seen = 0;
  AtEnd handler([&](const TypedElement&, const TypedValue&) { ++seen; });
  ValidatorOptions options;
  options.handler = &handler;
  options.xinclude = true;
  options.should_stop = [&] { return seen > 0; };
  Validator validator(root_with_numbers(), options);
  const auto check = [&](const Result& result) {
    BOOST_TEST(result.status == Status::undecided);
    BOOST_TEST(result.diagnostics.at(0).rule == "abandoned");
    BOOST_TEST(std::exchange(seen, 0) < kCount / 2);
  };
  check(validator.validate(document));
  check(validator.validate_file(scratch.write("long.xml", document)));
  check(validator.validate_file(scratch.write(
      "d.xml", "<include xmlns='http://www.w3.org/2001/XInclude' href='long.xml'/>")));
  BOOST_TEST(!validator.feed(document));
  check(validator.finish());
  validator.start_tag("r");
  while (validator.start_tag("n") && validator.text("1") && validator.end_element()) {
    BOOST_REQUIRE(seen < kCount);
  }
  check(validator.finish());
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
