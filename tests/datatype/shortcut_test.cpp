// Holds the shortcuts to the full check: on random restrictions of each type, and on texts that are
// a few edits away from usual values and from the values of the facets.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <random>

#include "api/access.hpp"
#include "base/text.hpp"
#include "datatype/built_in.hpp"
#include "datatype/value_checker.hpp"
#include "support/files.hpp"

namespace xfac::testing {
namespace {

// Types that have facets and texts in common. Each list is parted by "|".
struct TypeFamily {
  std::string_view bases;
  std::string_view facets;  // "name=value", or a name alone for one of the texts as its value.
  std::string_view texts;
  std::string_view characters;  // For edits.
};

constexpr auto kTypeFamilies = std::to_array<TypeFamily>({
    {"xs:string|xs:normalizedString|xs:token|xs:NCName|xs:Name|xs:NMTOKEN|xs:language|xs:ID|xs:"
     "anyURI",
     "length=2|minLength=1|minLength=3|maxLength=2|maxLength=5|whiteSpace=replace|"
     "whiteSpace=collapse|enumeration|enumeration|pattern=[a-z ]*|pattern=.{1,3}",
     "|a|ab|a b|a  b| a|en-GB|_a.1|a:b|é|€€|😀😀|http://a/b#c|%20",
     "a|Z|1|_|-|.|:| |\t|\n|é|😀|#|%|["},
    {"xs:decimal|xs:integer|xs:long|xs:byte|xs:unsignedLong|xs:positiveInteger|xs:negativeInteger",
     "minInclusive|minExclusive|maxInclusive|maxExclusive|enumeration|totalDigits=1|totalDigits=3|"
     "fractionDigits=0|fractionDigits=1|pattern=\\d+",
     "0|1|-1|2|0.5|-0.5|1.5|-1.50|1.0|127|-128|999999999999999999|9223372036854775807|"
     "-9223372036854775808|18446744073709551616",
     "0|0|1|9|.|-|+| |e|/|:"},
    {"xs:float|xs:double", "minInclusive|minExclusive|maxInclusive|maxExclusive|enumeration",
     "0|-0|1|-1|0.5|-1.5|1e3|1.5E-3|16777216|16777217|-16777217|INF|-INF|NaN|0."
     "99999999999999999999|"
     "1.00000000000000000001|0.00000000000000000000000000000000000000000000000001",
     "0|1|9|.|-|+| |e|E"},
    {"xs:date", "minInclusive|minExclusive|maxInclusive|maxExclusive|enumeration|pattern=.*Z",
     "2024-02-28|2023-02-28Z|2023-12-31-13:30|2024-01-01+13:30|2024-04-30|0001-01-01|-0001-10-10|"
     "12024-01-01",
     "0|1|2|3|4|9|-|+|:|Z| |/|é"},
    {"xs:dateTime", "minInclusive|minExclusive|maxInclusive|maxExclusive|explicitTimezone=required",
     "2023-12-31T23:59:59-13:30|2024-01-01T00:00:00+13:30|2023-12-31T24:00:00|"
     "2023-02-28T10:00:00.5Z|2024-06-30T20:50:50|0001-01-01T00:00:00",
     "0|1|2|3|4|6|9|-|+|:|;|.|T|Z| "},
    {"xs:time", "minInclusive|maxExclusive|enumeration|pattern=[^Z]*",
     "00:00:00|23:59:59.9|20:00:00Z|12:30:00+13:30", "0|2|4|6|-|+|:|.|Z| "},
    {"xs:boolean", "pattern=[a-z]*", "true|false|0|1", "0|1|e| "},
    {"Bytes|xs:NMTOKENS|ByteOrWord|BytesOrWords",
     "length=2|minLength=1|maxLength=1|enumeration|pattern=\\d*", "|1|1 2|127 128|a|a 1| ab ",
     "1|a| |\n|-|!"},
});

constexpr std::string_view kListsAndUnions = R"(
  <xs:simpleType name="Bytes"><xs:list itemType="xs:byte"/></xs:simpleType>
  <xs:simpleType name="ByteOrWord"><xs:union memberTypes="xs:byte xs:NCName"/></xs:simpleType>
  <xs:simpleType name="BytesOrWords"><xs:list itemType="ByteOrWord"/></xs:simpleType>)";

std::string pick_from(std::string_view list, std::mt19937& random) {
  const auto count = static_cast<std::size_t>(std::ranges::count(list, '|')) + 1;
  for (std::size_t skipped = random() % count; skipped > 0; --skipped) {
    list.remove_prefix(list.find('|') + 1);
  }
  return std::string(list.substr(0, list.find('|')));
}

std::string random_restriction(const TypeFamily& family, std::string_view name,
                               std::string_view base, std::mt19937& random) {
  std::string facets;
  for (auto count = random() % 3; count > 0; --count) {
    const std::string facet = pick_from(family.facets, random);
    const std::size_t equals = facet.find('=');
    facets += fmt::format(
        R"(<xs:{} value="{}"/>)", facet.substr(0, equals),
        equals != std::string::npos ? facet.substr(equals + 1) : pick_from(family.texts, random));
  }
  return fmt::format(
      R"(<xs:simpleType name="{}"><xs:restriction base="{}">{}</xs:restriction></xs:simpleType>)",
      name, base, facets);
}

std::string random_text_of(const TypeFamily& family, std::mt19937& random) {
  std::string text = pick_from(family.texts, random);
  for (auto edits = random() % 3; edits > 0; --edits) {
    const std::size_t at = random() % (text.size() + 1);
    if (!internal::is_continuation(text[at])) {
      const bool removes = random() % 3 != 0 && static_cast<unsigned char>(text[at]) < 0x80;
      text.replace(at, removes ? 1 : 0,
                   random() % 5 != 0 ? pick_from(family.characters, random) : "");
    }
  }
  return text;
}

// How many texts the shortcut of the type T in `definitions` takes; none if that is illegal.
std::size_t try_shortcut(const TypeFamily& family, const std::string& definitions,
                         const SchemaOptions& options, std::mt19937& random) {
  std::optional<Schema> schema;
  try {
    schema = Schema::from_text(schema_text(definitions), options);
  } catch (const Error&) {
    return 0;
  }
  const internal::SimpleType& type =
      *internal::as_simple(internal::Access::compiled(*schema)->components().find_type({"", "T"}));
  internal::ValueChecker quick(options.version, options.limits);
  internal::ValueChecker full(options.version, options.limits);
  std::size_t taken = 0;
  for (int round = 0; round < 300; ++round) {
    const std::string text = random_text_of(family, random);
    const bool is_evident = quick.is_evidently_valid(type, text);
    const std::optional<std::string_view> key = quick.evident_key(type, text);
    const bool is_valid =
        (is_evident || key) &&
        full.check_fully(type, text, internal::NoPrefixes(), internal::Keyed::yes);
    if ((is_evident && !is_valid) || (key && !(is_valid && *key == full.key()))) {
      BOOST_ERROR("the shortcut is wrong on '" << text << "' for " << definitions);
    }
    taken += is_evident ? 1 : 0;
  }
  return taken;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(datatype_shortcuts)

BOOST_AUTO_TEST_CASE(they_take_only_what_the_full_check_takes) {
  std::mt19937 random(2043);
  for (const TypeFamily& family : kTypeFamilies) {
    std::size_t taken = 0;
    for (int round = 0; round < 120; ++round) {
      SchemaOptions options;
      options.version = round % 2 == 0 ? XsdVersion::v1_0 : XsdVersion::v1_1;
      options.lenient = round % 3 == 0;
      std::string definitions(kListsAndUnions);
      definitions += random_restriction(family, "Base", pick_from(family.bases, random), random);
      definitions += random_restriction(family, "T", "Base", random);
      taken += try_shortcut(family, definitions, options, random);
    }
    BOOST_TEST(taken > 300U, family.bases);
  }
}

BOOST_AUTO_TEST_CASE(they_take_usual_values) {
  const Limits limits;
  internal::ValueChecker checker(XsdVersion::v1_0, limits);
  for (const auto& [type, text] : {std::pair("token", " two words\n"),
                                   {"IDREFS", "a b"},
                                   {"anyURI", "https://example.org/a?b#c"},
                                   {"boolean", "false"},
                                   {"decimal", "-1234.50"},
                                   {"positiveInteger", "1"},
                                   {"unsignedByte", "255"},
                                   {"double", "6.02E+23"},
                                   {"date", "2024-12-31"},
                                   {"dateTime", "2024-12-31T23:59:59.999+05:30"},
                                   {"time", "08:00:00Z"}}) {
    BOOST_TEST(checker.is_evidently_valid(internal::built_in(type), text), type);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
