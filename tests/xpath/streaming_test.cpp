#include <boost/test/unit_test.hpp>
#include <map>

#include "base/wording.hpp"
#include "support/files.hpp"
#include "support/xpath_reference.hpp"
#include "xpath/parser.hpp"
#include "xpath/streaming/plan.hpp"

namespace xfac::testing {
namespace {

internal::xpath::Expression parsed_test(std::string_view text) {
  return internal::xpath::parse(text, {internal::NoPrefixes()}, {});
}

std::string kept_for(std::string_view text) {
  const internal::xpath::Expression test = parsed_test(text);
  const internal::xpath::Expression* pointer = &test;
  return internal::joined(internal::xpath::make_plan({&pointer, 1}).projection.kept_paths(), " ");
}

// The result of `test` on a root with so many children, within `limits`.
Result on_long_list(std::string_view test, int children, const Limits& limits) {
  std::string document = "<r limit='1000000'>";
  for (int i = 0; i < children; ++i) {
    document.append("<a n='").append(std::to_string(i)).append("'/>");
  }
  SchemaOptions options;
  options.version = XsdVersion::v1_1;
  options.limits = limits;
  return validate(schema_text(R"(<xs:element name="r"><xs:complexType><xs:sequence>
      <xs:element name="a" maxOccurs="unbounded"><xs:complexType><xs:attribute name="n" type="xs:int"/></xs:complexType></xs:element>
      </xs:sequence><xs:attribute name="limit" type="xs:int"/><xs:assert test=")" +
                              std::string(test) + R"("/></xs:complexType></xs:element>)"),
                  document + "</r>", options);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(xpath_streaming)

BOOST_AUTO_TEST_CASE(a_stream_judges_as_the_whole_tree_does) {
  constexpr unsigned kSeeds = 1500;
  std::map<Outcome, unsigned> seen;
  for (unsigned seed = 0; seed < kSeeds; ++seed) {
    const Dice dice = seeded(seed);
    std::vector<internal::xpath::Expression> tests;
    for (int count = dice(4) == 0 ? 3 : 1; count > 0; --count) {
      tests.push_back(parsed_test(random_xpath(dice)));
    }
    for (int round = 0; round < 3; ++round) {
      const SampleNode root = random_sample(dice);
      const std::vector<Outcome> streamed = judge_streaming(tests, root, {});
      for (std::size_t i = 0; i < tests.size(); ++i) {
        ++seen[streamed[i]];
        if (streamed[i] != judge_plainly(tests[i], root, {})) {
          BOOST_ERROR("seed " << seed << ": " << tests[i].text << " on " << to_xml(root));
        }
      }
    }
  }
  BOOST_TEST((seen[Outcome::holds] > kSeeds && seen[Outcome::fails] > kSeeds &&
              seen[Outcome::raises] > kSeeds / 20));
}

BOOST_AUTO_TEST_CASE(only_what_cannot_be_folded_is_kept) {
  for (const auto& [test, kept] : std::initializer_list<std::pair<const char*, const char*>>{
           {"@from le @to", ""},
           {"count(.//a[not(@n)]) = 0 and sum(a/(@n * b)) ge 0", ""},
           {"every $n in a/@n satisfies $n/../@m le @limit", ""},
           {"a and not(b/c = ('x', @y))", ""},
           {"a = b/@n", "a b/@n"},
           {"a[1]/text() = 'x'", "a a/text()"},
           {"every $a in a satisfies $a/@n le count(b)", "a a/@n"},
           {"count(.//a//b[1])", ".//a .//a/b .//a//node()/b"},
           {"contains(., 'x')", "its text"}}) {
    BOOST_TEST(kept_for(test) == kept, test << " keeps " << kept_for(test));
  }
}

BOOST_AUTO_TEST_CASE(paths_that_multiply_are_merged) {
  const internal::xpath::Expression test = parsed_test("count(." + repeat("//.", 40) + "/@x) > 1");
  const SampleNode root = random_sample(seeded(1));
  BOOST_TEST((judge_streaming({test}, root, {})[0] == judge_plainly(test, root, {})));
}

BOOST_AUTO_TEST_CASE(a_fold_needs_no_more_memory_for_more_items) {
  for (const char* test : {"count(.//a[not(@n)]) = 0 and sum(a/@n) ge 0", "not(a/@n = -1)",
                           "every $a in a satisfies $a/@n le @limit"}) {
    BOOST_TEST(on_long_list(test, 2000, {.xpath_steps = 100, .xpath_bytes = 1000}).ok(), test);
  }
}

BOOST_AUTO_TEST_CASE(a_long_list_is_searched_by_each_item_as_by_all) {
  for (const char* test :
       {"a/@n = reverse(40 to 60) and not(a/@n = reverse(50 to 60))",
        "every $a in a satisfies $a/@n = (for $i in 0 to 49 return $i + @limit * 0)"}) {
    BOOST_TEST(on_long_list(test, 50, {}).ok(), test);
    BOOST_TEST(!on_long_list(test, 51, {}).ok(), test);
  }
}

BOOST_AUTO_TEST_CASE(joins_and_neighbours_take_linear_work) {
  for (const char* test :
       {"every $a in a satisfies $a/@n = a/@n", "count(distinct-values(a/@n)) = count(a)",
        "every $a in a satisfies not($a/following-sibling::a[1]/@n le $a/@n)",
        "every $a in a satisfies $a/@n le max(a/@n)"}) {
    BOOST_TEST(on_long_list(test, 2000, {.xpath_steps = 200'000}).ok(), test);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
