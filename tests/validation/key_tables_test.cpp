// Keys and IDs in numbers: only a large table has its next values guessed.
#include <fmt/core.h>

#include <boost/test/unit_test.hpp>
#include <map>
#include <random>
#include <set>

#include "base/key_table.hpp"
#include "support/files.hpp"

namespace xfac::testing {
namespace {

std::string rows_schema(std::string_view id, std::string_view to, std::string_view constraints) {
  return schema_text(fmt::format(R"(
    <xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="row" maxOccurs="unbounded"><xs:complexType>
        <xs:attribute name="id" type="{}"/><xs:attribute name="to" type="{}"/>
      </xs:complexType></xs:element>
    </xs:sequence></xs:complexType>{}</xs:element>)",
                                 id, to, constraints));
}

constexpr std::string_view kRowKeys = R"(
  <xs:key name="k"><xs:selector xpath="row"/><xs:field xpath="@id"/></xs:key>
  <xs:keyref name="f" refer="k"><xs:selector xpath="row"/><xs:field xpath="@to"/></xs:keyref>)";

// The line and the path of each finding, and for a duplicate the line of the first use.
std::multiset<std::string> places_in(const Result& result) {
  std::multiset<std::string> places;
  for (const Diagnostic& finding : result.diagnostics) {
    const bool is_duplicate = has(finding.message, "used twice");
    places.insert(fmt::format("{} {} {}", finding.location.line, finding.path,
                              is_duplicate ? finding.related.at(0).location.line : 0));
  }
  return places;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(validation_key_tables)

BOOST_AUTO_TEST_CASE(a_table_agrees_with_a_map) {
  std::mt19937 random(77);
  internal::KeyTable table;
  for (const int count : {30'000, 10, 300}) {
    std::map<std::string, std::size_t> numbers;
    std::size_t disagreements = 0;
    for (int round = 0; round < count; ++round) {
      std::string key(random() % 40, 'k');
      key.insert(random() % (key.size() + 1), round % 50 != 0 ? std::to_string(random() % 99) : "");
      const auto [known, added] = numbers.emplace(key, numbers.size());
      const bool agrees = table.contains(key) != added &&
                          table.insert(key) == std::pair(known->second, added) &&
                          table[known->second] == key;
      disagreements += agrees ? 0 : 1;
    }
    BOOST_TEST(disagreements == 0U);
    table.clear();
  }
}

BOOST_AUTO_TEST_CASE(faults_among_many_rows_keep_their_places) {
  constexpr std::size_t kRows = 40'000;
  std::mt19937 random(3114);
  std::string document = "<r>\n";
  std::multiset<std::string> expected;
  for (std::size_t row = 1; row <= kRows; ++row) {
    // The even rows have their own numbers, and only those are referred to.
    const bool repeats = row % 2 == 1 && row > 2 && random() % 1000 == 0;
    const bool dangles = row > 1 && random() % 1000 == 0;
    const std::size_t id = repeats ? 2 * (random() % (row / 2) + 1) : row;
    const std::size_t to = dangles ? kRows + row : 2 * (random() % (kRows / 2) + 1);
    document += fmt::format("<row id='n{}' to='n{}'/>\n", id, to);
    if (repeats) {
      expected.insert(fmt::format("{} /r/row[{}] {}", row + 1, row, id + 1));
    }
    if (dangles) {
      expected.insert(fmt::format("{} /r/row[{}] 0", row + 1, row));
    }
  }
  document += "</r>";
  for (const std::string& schema :
       {rows_schema("xs:ID", "xs:IDREF", ""), rows_schema("xs:token", "xs:string", kRowKeys)}) {
    ValidatorOptions options;
    options.max_errors = 0;
    const Result result = Validator(Schema::from_text(schema), options).validate(document);
    BOOST_TEST(places_in(result) == expected, boost::test_tools::per_element());
  }
}

BOOST_AUTO_TEST_CASE(a_document_can_have_more_paths_than_are_remembered) {
  const std::string schema = schema_text(R"(
    <xs:complexType name="T">
      <xs:all><xs:element name="a" type="T" minOccurs="0"/><xs:element name="b" type="T" minOccurs="0"/></xs:all>
      <xs:attribute name="id" type="xs:int"/>
    </xs:complexType>
    <xs:element name="r" type="T">
      <xs:unique name="u"><xs:selector xpath=".//a/b"/><xs:field xpath="@id"/></xs:unique>
    </xs:element>)");
  std::string tree;
  for (int level = 0; level < 14; ++level) {
    tree = fmt::format("<a>{0}</a><b>{0}</b>", tree);
  }
  const std::string document =
      fmt::format("<r><a><b id='1'>{}</b></a><b id='1'><a><b id='01'/></a></b></r>", tree);
  const Result result = validate(schema, document);
  BOOST_REQUIRE(result.diagnostics.size() == 1U);
  BOOST_TEST(result.diagnostics[0].path == "/r/b/a/b");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
