#include <unicode/uniset.h>

#include <boost/test/unit_test.hpp>
#include <map>

#include "base/failure.hpp"
#include "pattern/unicode.hpp"
#include "pattern/xsd_syntax.hpp"
#include "support/files.hpp"

namespace xfac::testing {
namespace {

using TextPairs = std::vector<std::pair<std::string_view, std::string_view>>;

// "column: message / help", or nothing.
std::string xsd_syntax_error(std::string_view text, XsdVersion version = XsdVersion::v1_0) {
  try {
    internal::parse_xsd_pattern(text, version, {});
  } catch (const internal::Failure& failure) {
    const Diagnostic& error = failure.diagnostic;
    return std::to_string(error.location.column) + ": " + error.message + " / " + error.help;
  }
  return "";
}

std::string grep_syntax_error(std::string_view text) {
  try {
    const Pattern pattern(text);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

std::string schema_with_pattern(const std::string& pattern) {
  return schema_text(R"(<xs:element name="v"><xs:simpleType><xs:restriction base="xs:string">)"
                     "<xs:pattern value='" +
                     pattern + "'/></xs:restriction></xs:simpleType></xs:element>");
}

Result errors_of(const std::string& schema, const SchemaOptions& options) {
  try {
    return validate(schema, "<v/>", options);
  } catch (const Error& error) {
    return error.result();
  }
}

internal::SymbolSet according_to_icu(const std::string& pattern) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::UnicodeSet set(icu::UnicodeString::fromUTF8(pattern), status);
  std::vector<internal::SymbolRange> ranges;
  ranges.reserve(static_cast<std::size_t>(set.getRangeCount()));
  for (std::int32_t i = 0; i < set.getRangeCount(); ++i) {
    ranges.push_back({static_cast<internal::Symbol>(set.getRangeStart(i)),
                      static_cast<internal::Symbol>(set.getRangeEnd(i))});
  }
  BOOST_REQUIRE_MESSAGE(!ranges.empty(), pattern);
  return internal::SymbolSet(std::move(ranges));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(pattern_syntax)

BOOST_AUTO_TEST_CASE(an_error_in_xs_pattern_names_its_cause) {
  for (const auto& [text, part] :
       TextPairs{{"a)", "2: this ')' closes no group"},
                 {"a(b", "2: this group is never closed"},
                 {"*a", "nothing to repeat"},
                 {"a]", "closes nothing"},
                 {"a+?", "3: XSD has no lazy"},
                 {"a*+", "possessive"},
                 {"a{2}{3}", "cannot follow another count"},
                 {"a{,3}", "may be 0, but not left out"},
                 {"a{1, 3}", "without spaces"},
                 {"a{3,1}", "above its maximum"},
                 {"(?:a)", "write a plain group"},
                 {"(?i)a", "list both cases"},
                 {"(?!a).", "lookahead"},
                 {R"(\u00e9f)", "&#x00e9;"},
                 {R"(\x{1F600})", "&#x1F600;"},
                 {R"(\Aa)", "the whole value"},
                 {R"(a\b)", "word boundaries"},
                 {R"((a)\1)", "back-references"},
                 {R"(\Q.\E)", "before each special character"},
                 {R"(\f)", "control characters"},
                 {R"(\é)", R"(no escape '\é')"},
                 {R"(\/)", R"(no escape '\/')"},
                 {R"(a\)", "2: this backslash escapes nothing"},
                 {"[a", "1: this class is never closed"},
                 {"[a-", "1: this class is never closed"},
                 {"[a-[b]", "1: this class is never closed"},
                 {"[a-[b]c]", "must be the last"},
                 {"[]", "this class is empty"},
                 {"[[:alpha:]]", "POSIX classes"},
                 {"[a-z&&[^b]]", "subtract a class"},
                 {"[a[]", R"('[' is written '\[')"},
                 {"[+-*]", "the range '+-*' runs backwards"},
                 {R"([\w-.])", R"('-' is written '\-')"},
                 {R"([a-\d])", "from one character to another"},
                 {R"(\pL)", "in braces"},
                 {R"(\p{Letter})", "did you mean 'L'?"},
                 {R"(\p{IsLu})", "did you mean 'Lu'?"},
                 {R"(\p{InGreek})", "did you mean 'IsGreekandCoptic'?"},
                 {R"(\p{IsLatin1Supplement})", "did you mean 'IsLatin-1Supplement'?"},
                 {R"(\p{IsBasicLatn})", "did you mean 'IsBasicLatin'?"},
                 {R"(\p{Script=Han})", "no scripts"}}) {
    const std::string error = xsd_syntax_error(text);
    BOOST_TEST(has(error, part), text << " gives " << error);
  }
}

BOOST_AUTO_TEST_CASE(block_names_are_spelled_exactly) {
  for (const auto& [name, member] :
       std::map<std::string_view, internal::Symbol>{{"BasicLatin", 'a'},
                                                    {"Latin-1Supplement", 0xE9},
                                                    {"LatinExtended-A", 0x100},
                                                    {"LatinExtendedAdditional", 0x1E00},
                                                    {"Greek", 0x3B1},
                                                    {"GreekandCoptic", 0x3B1},
                                                    {"CombiningMarksforSymbols", 0x20D0},
                                                    {"CombiningDiacriticalMarksforSymbols", 0x20D0},
                                                    {"CJKUnifiedIdeographsExtensionA", 0x3400},
                                                    {"ArabicPresentationForms-B", 0xFE70},
                                                    {"Phags-pa", 0xA840},
                                                    {"LinearBSyllabary", 0x10000},
                                                    {"NKo", 0x7C0},
                                                    {"PrivateUse", 0xF0000},
                                                    {"SupplementaryPrivateUseArea-A", 0xF0000}}) {
    BOOST_TEST(internal::unicode_block(name).value_or(internal::SymbolSet()).contains(member),
               name);
  }
  for (const char* name :
       {"Basiclatin", "Basic-Latin", "ASCII", "Latin1Supplement", "LatinExtendedA",
        "GreekAndCoptic", "CJKUnifiedIdeographsExtension-A", "NoBlock", ""}) {
    BOOST_TEST(!internal::unicode_block(name), name);
  }
}

BOOST_AUTO_TEST_CASE(an_unknown_block_is_an_error_only_in_xsd_1_0) {
  BOOST_TEST(has(xsd_syntax_error(R"(\p{IsKlingon})"), "no Unicode category or block"));
  BOOST_TEST(xsd_syntax_error(R"(\p{IsKlingon})", XsdVersion::v1_1).empty());
  BOOST_TEST(!xsd_syntax_error(R"(\p{IsBasic_Latin})", XsdVersion::v1_1).empty());
}

BOOST_AUTO_TEST_CASE(needless_escapes_are_one_error_that_lenient_gets_past) {
  const std::string schema = schema_with_pattern(R"(\$\d\/[\"\/])");
  const Result strict = errors_of(schema, {});
  BOOST_REQUIRE(strict.diagnostics.size() == 1);
  BOOST_TEST(has(text_of(strict), R"(no escape '\$', '\/' or '\"')"));
  BOOST_TEST(has(text_of(strict), R"(write it as '$\d/["/]')"));
  BOOST_TEST(has(text_of(strict), "`SchemaOptions::lenient`"));
  SchemaOptions lenient;
  lenient.lenient = true;
  BOOST_TEST(validate(schema, "<v>$1//</v>", lenient).ok());
  BOOST_TEST(!validate(schema, R"(<v>\$1//</v>)", lenient).ok());
  BOOST_TEST(has(text_of(errors_of(schema_with_pattern(R"(a\b)"), lenient)), "boundaries"));
}

BOOST_AUTO_TEST_CASE(an_error_in_a_grep_pattern_names_its_cause) {
  for (const auto& [text, part] : TextPairs{{"a)", "closes no group"},
                                            {"+", "nothing to repeat"},
                                            {"{2}", "nothing to repeat"},
                                            {"[a", "never closed"},
                                            {"[b-a]", "backwards"},
                                            {"[[:word:]]", "the name of a class"},
                                            {"[[.ab.]]", "after one character"},
                                            {R"((a)\1)", R"(\k<x>)"},
                                            {R"(\b)", "no such escape"},
                                            {R"(a\)", "ends too early"},
                                            {"(?<>a)", "the name of a variable"},
                                            {"\xFF", "not UTF-8"}}) {
    BOOST_TEST(has(grep_syntax_error(text), part), part);
  }
}

BOOST_AUTO_TEST_CASE(the_atoms_of_grep) {
  Pattern pattern(R"(\d\s\w\W\t\.[]a-c[:punct:][=x=]-][^[:xdigit:]])");
  BOOST_TEST(pattern.matches("1 _-\t.$\xFF"));
  BOOST_TEST(pattern.matches("1 é \t.xg"));
  BOOST_TEST(!pattern.matches("1 é \t.xf"));
  BOOST_TEST(!pattern.matches("١ é \t.xg"));
}

BOOST_AUTO_TEST_CASE(unicode_classes_are_those_of_icu) {
  for (const std::string name : {"L", "Lu", "Lo", "M", "Nd", "P", "Zs", "S", "C", "Cn", "Co"}) {
    BOOST_TEST((internal::unicode_category(name) == according_to_icu("[:" + name + ":]")), name);
  }
  for (const std::string name : {"BasicLatin", "Latin-1Supplement", "Greek", "Specials", "Tags",
                                 "SupplementaryPrivateUseArea-B"}) {
    BOOST_TEST((internal::unicode_block(name) == according_to_icu("[:blk=" + name + ":]")), name);
  }
  BOOST_TEST((internal::class_escape('d') == according_to_icu("[:Nd:]")));
  BOOST_TEST((internal::class_escape('W') == according_to_icu("[[:P:][:Z:][:C:]]")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
