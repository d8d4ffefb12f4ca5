// The analyses on the two features of XSD 1.1 in which children may come in between.
#include <boost/test/unit_test.hpp>
#include <map>

#include "analysis/inclusion.hpp"
#include "support/reference.hpp"

namespace xfac::testing {
namespace {

bool is_word_of(const internal::Language& language, const Letters& word) {
  return language.open_content.is_leaf()
             ? naive_match(language.term, language.open_content.symbols, word)
             : naive_match(language.term, word);
}

// `next_pair` gives a narrow and a wide language.
template <typename NextPair>
void check_inclusions(const NextPair& next_pair) {
  using Verdict = internal::Inclusion::Answer;
  internal::Comparison how;
  how.limits.search_steps = 3'000;
  std::map<Verdict, int> verdicts;
  const std::vector<Letters> words = all_words(3, 3);
  for (int i = 0; i < 300; ++i) {
    const std::pair<internal::Language, internal::Language> pair = next_pair();
    BOOST_TEST_INFO_SCOPE(spelled(pair.first.term) << "  in  " << spelled(pair.second.term));
    const auto separates = [&](const Letters& word) {
      return is_word_of(pair.first, word) && !is_word_of(pair.second, word);
    };
    const internal::Inclusion found = internal::check_inclusion(pair.first, pair.second, how);
    ++verdicts[found.answer];
    BOOST_REQUIRE(found.answer != Verdict::yes || std::ranges::none_of(words, separates));
    for (const internal::Word& witness : found.witnesses) {
      BOOST_REQUIRE(internal::length_of(witness) > 8 || separates(letters_of(witness)));
    }
  }
  BOOST_TEST(verdicts[Verdict::yes] > 50);
  BOOST_TEST(verdicts[Verdict::no] > 50);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(analysis_open_models)

BOOST_AUTO_TEST_CASE(random_pairs_with_open_content) {
  const Dice dice = seeded(21);
  const auto open_content = [&] {
    return dice(4) == 0 ? Term() : Term::leaf({static_cast<Symbol>(dice(3)), 2});
  };
  check_inclusions([&] {
    const internal::Language narrow{random_term(dice, {.depth = 2, .wildcards = true}),
                                    open_content()};
    const internal::Language wide{mutated(narrow.term, dice),
                                  dice(2) == 0 ? narrow.open_content : open_content()};
    return std::pair(narrow, wide);
  });
}

BOOST_AUTO_TEST_CASE(random_pairs_with_interleaving) {
  const Dice dice = seeded(22);
  check_inclusions([&] {
    Term term;
    while (!internal::uses(term, internal::TermKind::interleave)) {
      term = random_term(dice, {.depth = 1 + dice(2), .wildcards = true, .interleaved = true});
    }
    return std::pair(internal::Language{term}, internal::Language{mutated(term, dice)});
  });
}

BOOST_AUTO_TEST_CASE(the_members_of_an_interleaving_clash_if_they_share_a_symbol) {
  for (const auto& [text, clashes] : std::map<std::string_view, std::size_t>{
           {"&(a{2}, b*, c?)", 0}, {"&(a{2}, b, a)", 1}, {"&(a?, .)", 1}}) {
    Term term = model(text);
    term.kind = internal::TermKind::interleave;
    BOOST_TEST(internal::find_clashes(internal::Tree(term), internal::Ranks::ignored).size() ==
               clashes);
  }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
