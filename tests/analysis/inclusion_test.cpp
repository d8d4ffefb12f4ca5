#include "analysis/inclusion.hpp"

#include <algorithm>
#include <boost/test/unit_test.hpp>
#include <map>

#include "support/reference.hpp"

namespace xfac::testing {
namespace {

using Answer = internal::Inclusion::Answer;

// With so small a budget, nothing can have been unrolled.
std::string included(std::string_view narrow, std::string_view wide) {
  internal::Comparison how;
  how.limits.search_steps = 2'000;
  const internal::Inclusion inclusion =
      internal::check_inclusion({model(narrow)}, {model(wide)}, how);
  return inclusion.answer == Answer::no    ? spelled(inclusion.witnesses.front())
         : inclusion.answer == Answer::yes ? "yes"
                                           : "undecided";
}

bool has_no_short_witness(const Term& narrow, const Term& wide) {
  static const std::vector<Letters> kWords = all_words(3, 4);
  return std::ranges::all_of(kWords, [&](const Letters& word) {
    return !naive_match(narrow, word) || naive_match(wide, word);
  });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(analysis_inclusion)

BOOST_AUTO_TEST_CASE(changes_of_bounds_are_not_unrolled) {
  BOOST_TEST(included("a b{0,50000} c", "a b{0,99999} c") == "yes");
  BOOST_TEST(included("a b{0,99999} c", "a b{0,50000} c") == "a b{50001} c");
  BOOST_TEST(included("(a b{1,999}){1,1000000000}", "(a b{1,999}){1,999999999}") ==
             "(a b){1000000000}");
  BOOST_TEST(included("a{5000000,}", "a{5000001,}") == "a{5000000}");
  BOOST_TEST(included("a{2,500000} b", "(a | b){1,500001}") == "yes");
  BOOST_TEST(included("a{1000000} a", "a{1000001}") == "yes");
  BOOST_TEST(included("b a c?", "&(a, b, c?)") == "yes");
}

BOOST_AUTO_TEST_CASE(a_hard_case_is_undecided_rather_than_guessed) {
  BOOST_TEST(included("(a b){100000} a", "a (b a){100000}") == "undecided");
  BOOST_TEST(included("(a b){10} a", "a (b a){10}") == "yes");
}

BOOST_AUTO_TEST_CASE(random_pairs_against_the_reference) {
  const Dice dice = seeded(6);
  internal::Comparison how;
  how.limits.search_steps = 3'000;
  std::map<Answer, int> answers;
  int witnesses = 0;
  for (int i = 0; i < 1500; ++i) {
    const Term narrow =
        random_term(dice, {.depth = 2 + i % 2, .unordered = true, .wildcards = true});
    const Term wide = mutated(narrow, dice);
    BOOST_TEST_INFO_SCOPE(spelled(narrow) << "  in  " << spelled(wide));
    const internal::Inclusion found = internal::check_inclusion({narrow}, {wide}, how);
    ++answers[found.answer];
    BOOST_REQUIRE(found.answer != Answer::yes || has_no_short_witness(narrow, wide));
    BOOST_REQUIRE((found.answer == Answer::no) != found.witnesses.empty());
    for (const internal::Word& witness : found.witnesses) {
      if (internal::length_of(witness) <= 10) {
        BOOST_REQUIRE(naive_match(narrow, letters_of(witness)));
        BOOST_REQUIRE(!naive_match(wide, letters_of(witness)));
        ++witnesses;
      }
    }
  }
  BOOST_TEST(answers[Answer::yes] > 300);
  BOOST_TEST(witnesses > 300);
}

BOOST_AUTO_TEST_CASE(ranks_shrink_a_language) {
  Term wide = model("a? .");
  wide.children.back().rank = 1;
  BOOST_TEST((internal::check_inclusion({model("a")}, {wide}, {}).answer == Answer::yes));
  BOOST_TEST((internal::check_inclusion({model("a")}, {wide}, {internal::Ranks::decide}).answer ==
              Answer::no));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
