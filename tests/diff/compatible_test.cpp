// Holds "compatible" to the validator. A schema has holes that can each be filled in several ways.
// One or two are filled anew, and if `diff` finds nothing, every document that is made and that the
// old schema accepts must pass the new one. `xfac_tests -t diff_compatible -- 5000` runs more
// edits.
#include <boost/test/unit_test.hpp>
#include <optional>

#include "api/access.hpp"
#include "sample/document_builder.hpp"
#include "support/files.hpp"

namespace xfac::testing {
namespace {

// A hole is `[one|other|...]`, or a capital after `$` for one of those below. `;` is a plain bar.
constexpr std::string_view kSchemaWithHoles = R"(
<xs:element name="r"><xs:complexType mixed="[false|true]">
  [|||<xs:openContent mode="suffix"><xs:any $W/></xs:openContent>|<xs:openContent><xs:any $W/></xs:openContent>]
  <xs:sequence>
    <xs:element name="a" type="$T" $O $V nillable="[false|false|true]"/>
    <xs:choice $O>
      <xs:element name="i" type="[Item|Item|Item|More]" block="[||extension]" nillable="[false|true]"/>
      [<xs:element ref="head"/>|<xs:element ref="head"/>|<xs:element ref="member"/>|]
    </xs:choice>
    <xs:element name="box" $O><xs:complexType><xs:sequence>
      [<xs:element name="i" type="Item" $O/>|<xs:any $W $O/>|<xs:element ref="r" minOccurs="0"/>]
    </xs:sequence></xs:complexType>
      [<xs:unique name="inner"><xs:selector xpath="i"/><xs:field xpath="@k"/></xs:unique>|]
    </xs:element>
    [||<xs:any $W $O/>]
  </xs:sequence>
  <xs:attribute name="id" type="$T" $U/>
  [||<xs:attribute ref="g"/>]
  [||<xs:anyAttribute $W/>]
</xs:complexType>
  [<xs:unique name="outer">$S</xs:unique>|<xs:key name="outer">$S</xs:key>|<xs:unique name="outer">$S</xs:unique>|]
  [|<xs:keyref name="ref" refer="outer">$S</xs:keyref>||<xs:keyref name="ref" refer="inner">$S</xs:keyref>]
</xs:element>
<xs:element name="head" type="Item" abstract="[false|true]" block="[||substitution]"/>
<xs:element name="member" type="[Item|More]" [substitutionGroup="head"|substitutionGroup="head"|]/>
[|<xs:element name="a" type="$T" $V/>]
<xs:attribute name="g" type="$T" $V/>
<xs:complexType name="Item" abstract="[false|false|false|true]">
  <xs:sequence><xs:element name="v" type="$T" $O $V/></xs:sequence>
  <xs:attribute name="k" type="$T" $U/><xs:attribute name="to" type="$T" $U/>
</xs:complexType>
<xs:complexType name="More"><xs:complexContent><xs:extension base="Item">
  <xs:attribute name="m" type="$T" $U/>
</xs:extension></xs:complexContent></xs:complexType>
<xs:simpleType name="Code"><xs:restriction base="xs:[token|string|normalizedString|NCName|QName|anyURI]">$F</xs:restriction></xs:simpleType>
<xs:simpleType name="Short"><xs:restriction base="Code">$F</xs:restriction></xs:simpleType>
<xs:simpleType name="Number"><xs:restriction base="xs:[int|decimal|byte|double|float]">$N</xs:restriction></xs:simpleType>
<xs:simpleType name="Either"><xs:union memberTypes="[Number Code|Code Number|Number xs:string|Number Code xs:IDREF]"/></xs:simpleType>
<xs:simpleType name="Some"><xs:restriction base="Either">[|<xs:enumeration value="1"/>|<xs:pattern value=".{1,2}"/>]</xs:restriction></xs:simpleType>
<xs:simpleType name="Many"><xs:list itemType="[Number|Code|Either]"/></xs:simpleType>)";

std::string_view named_hole(char name) {
  switch (name) {
    case 'T':
      return "Code|Code|Short|Number|Number|Either|Either|Some|Many|xs:string|xs:string|xs:token|"
             "xs:int|xs:decimal|xs:boolean|xs:NCName|xs:ID|xs:IDREF|xs:QName|xs:anySimpleType";
    case 'O':
      return R"(|minOccurs="0"|minOccurs="0" maxOccurs="2"|minOccurs="0" maxOccurs="unbounded"|maxOccurs="3")";
    case 'V':
      return R"(||||||default="1"|default="a"|fixed="1"|fixed="01")";
    case 'U':
      return R"(||||use="required"|use="required"|default="1"|fixed="1")";
    case 'W':
      return R"(namespace="##other" processContents="lax"|namespace="##other" processContents="skip"|)"
             R"(processContents="lax"|processContents="skip"|processContents="strict")";
    case 'S':
      return R"(<xs:selector xpath="[i|i|.//i|*|i;member|box/i]"/><xs:field xpath="[@k|@k|@to|v]"/>)";
    case 'F':
      return R"(||<xs:maxLength value="2"/>|<xs:minLength value="1"/>|<xs:pattern value="\w+"/>|)"
             R"(<xs:enumeration value="a"/><xs:enumeration value="1"/>|<xs:enumeration value="a"/>)";
    default:
      return R"(||<xs:maxInclusive value="5"/>|<xs:minExclusive value="0"/>|<xs:pattern value="\d"/>|)"
             R"(<xs:minInclusive value="0"/><xs:maxExclusive value="9"/>|<xs:enumeration value="1"/>)";
  }
}

// Text, or a hole with its fillings.
struct Part {
  std::string text;
  std::vector<std::vector<Part>> fillings;
  std::size_t chosen = 0;
};

// Reads up to the bracket that ends the hole.
Part read_hole(std::string_view& text) {
  Part hole;
  hole.fillings.emplace_back(1);
  for (char c = 0; !text.empty() && c != ']';) {
    c = text.front();
    text.remove_prefix(1);
    if (c == '|') {
      hole.fillings.emplace_back(1);
    } else if (c == '[' || c == '$') {
      std::string_view named = c == '$' ? named_hole(text.front()) : "";
      text.remove_prefix(c == '$' ? 1 : 0);
      hole.fillings.back().push_back(read_hole(c == '$' ? named : text));
      hole.fillings.back().emplace_back();
    } else if (c != ']') {
      hole.fillings.back().back().text += c == ';' ? '|' : c;
    }
  }
  return hole;
}

std::string spell_part(Part& part, std::vector<Part*>& holes) {
  std::string text = part.text;
  if (!part.fillings.empty()) {
    holes.push_back(&part);
    for (Part& inner : part.fillings[part.chosen]) {
      text += spell_part(inner, holes);
    }
  }
  return text;
}

struct Variant {
  Part parts;
  std::string text;
  Schema schema;
};

// Nothing if it is no legal schema.
std::optional<Variant> edited(Part parts, std::size_t edits, XsdVersion version,
                              internal::Random& random) {
  std::vector<Part*> holes;
  spell_part(parts, holes);
  for (; edits > 0; --edits) {
    Part& hole = *holes[random.below(holes.size())];
    hole.chosen =
        (hole.chosen + 1 + random.below(std::max<std::size_t>(hole.fillings.size(), 2) - 1)) %
        hole.fillings.size();
  }
  const std::string text = schema_text(spell_part(parts, holes));
  SchemaOptions options;
  options.version = version;
  try {
    return Variant{std::move(parts), text, Schema::from_text(text, options)};
  } catch (const Error&) {
    return std::nullopt;
  }
}

void add_documents(const Schema& schema, std::uint64_t count, std::vector<std::string>& documents) {
  const internal::CompiledSchema& compiled = *internal::Access::compiled(schema);
  internal::SchemaView view(compiled, compiled.alphabet());
  internal::DocumentBuilder builder(view);
  const internal::ElementDeclaration* root = compiled.components().find_element({"", "r"});
  const internal::Route route{
      {.symbol = compiled.alphabet().symbol(root->name), .declaration = root, .type = root->type}};
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    using internal::ValueChoice;
    try {
      documents.push_back(
          builder.build(route, {},
                        {.size = SampleSize::random,
                         .values = seed % 4 == 0 ? ValueChoice::same : ValueChoice::odd,
                         .optional_elements = 12,
                         .seed = seed}));
    } catch (const internal::NoSample&) {
      continue;
    }
  }
}

struct Tally {
  int compatible = 0;
  int breaking = 0;
  int documents = 0;
};

void check_edit(const Variant& before, const Variant& after, const std::vector<std::string>& valid,
                Tally& tally) {
  BOOST_TEST_INFO_SCOPE(before.text << "\nto\n" << after.text);
  const Difference difference = diff(before.schema, after.schema, {.examples = true});
  Validator validator(after.schema);
  for (const Example& example : difference.examples) {
    BOOST_REQUIRE_MESSAGE(Validator(before.schema).validate(example.document).ok() &&
                              !validator.validate(example.document).ok(),
                          example.document);
  }
  tally.breaking += difference.result.ok() ? 0 : 1;
  if (!difference.result.diagnostics.empty()) {
    return;
  }
  ++tally.compatible;
  for (const std::string& document : valid) {
    const Result result = validator.validate(document);
    BOOST_REQUIRE_MESSAGE(result.ok(), document << text_of(result));
    ++tally.documents;
  }
}

// A walk from one legal schema to the next, with several edits tried at each.
Tally walk(XsdVersion version, int edits) {
  constexpr int kEditsOfOneSchema = 12;
  internal::Random random(version == XsdVersion::v1_0 ? 10 : 11);
  std::string_view text = kSchemaWithHoles;
  Variant before = edited(read_hole(text), 0, version, random).value();
  Tally tally;
  for (int done = 0; done < edits; done += kEditsOfOneSchema) {
    for (int step = 0; step < 40; ++step) {
      before = edited(before.parts, 1, version, random).value_or(before);
    }
    BOOST_REQUIRE_MESSAGE(diff(before.schema, before.schema).result.diagnostics.empty(),
                          before.text);
    // Documents made for a neighbour have what the maker would not think of for this schema.
    std::vector<std::string> valid;
    add_documents(before.schema, 40, valid);
    add_documents(edited(before.parts, 2, version, random).value_or(before).schema, 10, valid);
    Validator validator(before.schema);
    std::erase_if(valid, [&](const std::string& one) { return !validator.validate(one).ok(); });
    for (int edit = 0; edit < kEditsOfOneSchema; ++edit) {
      if (const auto after = edited(before.parts, 1 + random.below(2), version, random)) {
        check_edit(before, *after, valid, tally);
      }
    }
  }
  return tally;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(diff_compatible)

BOOST_AUTO_TEST_CASE(no_document_contradicts_it) {
  const auto& program = boost::unit_test::framework::master_test_suite();
  const int edits = program.argc > 1 ? std::stoi(program.argv[1]) : 120;
  for (const XsdVersion version : {XsdVersion::v1_0, XsdVersion::v1_1}) {
    const Tally tally = walk(version, edits);
    BOOST_TEST_MESSAGE(tally.compatible << " compatible on " << tally.documents << " documents, "
                                        << tally.breaking << " breaking");
    BOOST_TEST(tally.compatible > edits / 10);
    BOOST_TEST(tally.breaking > edits / 10);
    BOOST_TEST(tally.documents > 10 * tally.compatible);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
