#include "analysis/construction.hpp"

#include <boost/test/unit_test.hpp>

#include "support/reference.hpp"

namespace xfac::testing {
namespace {

std::string constructed(std::string_view text, std::size_t most_lines = 100) {
  const auto dfa = internal::minimal_dfa(model(text));
  if (!dfa || !internal::has_deterministic_term(*dfa)) {
    return dfa ? "none" : "too large";
  }
  const auto term = internal::deterministic_term(*dfa, most_lines);
  return term ? spelled(*term) : "too long";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(analysis_construction)

BOOST_AUTO_TEST_CASE(terms_come_out_as_an_author_would_write_them) {
  for (const auto& [text, expected] : std::vector<std::pair<std::string, std::string>>{
           {"(a b)* a", "a (b a)*"},
           {"a b? c? | a? b c? | a? b? c", "a b? c? | b c? | c"},
           {"(a | b)* a", "(b* a)+"},
           {"a? b? c? | b", "a? b? c?"},
           {"a{0,20} a", "a{1,21}"},
           {"(a b){1,3} a b", "(a b){2,4}"},
           {"a* b | b | c", "a* b | c"}}) {
    BOOST_TEST(constructed(text) == spelled(model(expected)));
  }
  BOOST_TEST(constructed("(a | b)* a (a | b)") == "none");
  BOOST_TEST(constructed("(a b)* a?") == "none");
  BOOST_TEST(constructed("a{0,100000} a") == "too large");
  BOOST_TEST(constructed("(a | b)* a (a | b){12}") == "too large");
  BOOST_TEST(constructed("a b | a c", 3) == "too long");
}

BOOST_AUTO_TEST_CASE(a_constructed_term_is_deterministic_and_has_the_same_words) {
  const Dice dice = seeded(17);
  const std::vector<Letters> words = all_words(3, 5);
  int built = 0;
  for (int round = 0; round < 250; ++round) {
    const Term term = random_term(dice, {});
    BOOST_TEST_INFO_SCOPE(spelled(term));
    const auto dfa = internal::minimal_dfa(term);
    const auto result = dfa ? internal::deterministic_term(*dfa, 60) : std::nullopt;
    // "None exists" must never be said of a term that is one itself.
    bool has_counts = false;
    for_each_term(term, [&](const Term& part) { has_counts = has_counts || part.bounds.counts(); });
    if (dfa && !has_counts && Explorer(term).classify() != Determinism::ambiguous) {
      BOOST_TEST(result.has_value());
    }
    if (result) {
      ++built;
      BOOST_TEST((Explorer(*result).classify() != Determinism::ambiguous), spelled(*result));
      BOOST_TEST(std::ranges::all_of(words,
                                     [&](const Letters& word) {
                                       return naive_match(term, word) == naive_match(*result, word);
                                     }),
                 spelled(*result));
    }
  }
  BOOST_TEST(built > 150);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
