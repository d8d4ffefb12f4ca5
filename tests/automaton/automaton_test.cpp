#include <boost/test/unit_test.hpp>

#include "automaton/counter_list.hpp"
#include "automaton/run.hpp"
#include "base/failure.hpp"
#include "pattern/relation_engine.hpp"
#include "support/reference.hpp"

namespace xfac::testing {
namespace {

using internal::Automaton;
using internal::Bounds;
using internal::Run;
using internal::TermKind;

constexpr Limits kLimits;

bool accepts(const Automaton& automaton, const Letters& word) {
  Run run;
  run.start(automaton, kLimits);
  return std::ranges::all_of(word, [&](Symbol symbol) { return run.step(symbol); }) &&
         run.accepts();
}

// The state's letter and the counters after each letter, as "a 1 1 1 0".
std::vector<std::string> configurations(std::string_view text, std::string_view word) {
  const Automaton automaton(model(text));
  const internal::CounterList counters(automaton);
  Run run;
  run.start(automaton, kLimits);
  std::vector<std::string> all;
  for (const Symbol symbol : letters_of(word)) {
    BOOST_REQUIRE(run.step(symbol) && !run.spread());
    all.emplace_back(1, static_cast<char>('a' + automaton.tree()[run.state()].symbols.front()));
    const internal::Configurations set = run.configurations();
    for (const auto& interval : counters.values({set.data(), automaton.width()})) {
      all.back() += " " + std::to_string(interval.first);
    }
  }
  BOOST_TEST(run.accepts());
  return all;
}

// All terms over a and b with `size` nodes.
std::vector<Term> all_terms(std::size_t size) {
  std::vector<Term> bodies;
  if (size == 1) {
    bodies = {model("a"), model("b")};
  }
  for (const Term& only : size > 1 ? all_terms(size - 1) : std::vector<Term>()) {
    bodies.push_back(Term::around(TermKind::sequence, only));
  }
  for (const Term& left : size == 3 ? all_terms(1) : std::vector<Term>()) {
    for (const Term& right : all_terms(1)) {
      for (const TermKind kind : {TermKind::sequence, TermKind::choice, TermKind::unordered}) {
        bodies.push_back(Term::group(kind, {left, right}));
      }
    }
  }
  std::vector<Term> terms;
  for (Term& body : bodies) {
    for (const Bounds& bounds : {Bounds(),
                                 Bounds::optional(),
                                 Bounds::star(),
                                 {2, 2},
                                 {1, 2},
                                 {2, 3},
                                 {2, std::nullopt}}) {
      body.bounds = bounds;
      terms.push_back(body);
    }
  }
  return terms;
}

void check_against_relations(const Term& term, const std::vector<Letters>& words) {
  const Automaton automaton(term);
  const auto relations = internal::relation_engine(term, kLimits);
  for (const Letters& word : words) {
    relations->load(word);
    if (accepts(automaton, word) != (relations->longest(0) == word.size())) {
      BOOST_FAIL(spelled(term) << " on a word of " << word.size());
    }
  }
  BOOST_TEST(automaton.tree().size() > 0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(automaton_runs)

BOOST_AUTO_TEST_CASE(hovland_2012_example_10) {
  // The counters are the whole, the member a{2}, the count on a, and the member b.
  const std::vector<std::string> expected{"a 1 1 1 0", "a 1 1 2 0", "b 1 1 0 1",
                                          "b 2 0 0 1", "a 2 1 1 1", "a 2 1 2 1",
                                          "b 3 0 0 1", "a 3 1 1 1", "a 3 1 2 1"};
  BOOST_TEST(configurations("&(a{2}, b){3,4}", "aabbaabaa") == expected,
             boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(hovland_2009_example_3) {
  // That paper resets a counter to 1, where the later one resets it to 0.
  const std::vector<std::string> expected{"a 1 1", "a 1 2", "b 2 0", "c 2 0", "a 3 1", "a 3 2"};
  BOOST_TEST(configurations("(a{2} | b c){3,5}", "aabcaa") == expected,
             boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(all_small_terms_on_all_short_words) {
  for (std::size_t size = 1; size <= 3; ++size) {
    for (const Term& term : all_terms(size)) {
      check_against_relations(term, all_words(2, 5));
    }
  }
}

BOOST_AUTO_TEST_CASE(random_terms_on_longer_words) {
  const Dice dice = seeded(2);
  for (int i = 0; i < 1500; ++i) {
    const Term term = random_term(dice, {3, true, true});
    const Automaton automaton(term);
    // A walk that mostly stays in the language reaches counts that short words don't.
    std::vector<Letters> words(1);
    Run run;
    run.start(automaton, kLimits);
    for (int length = 0; length < 14; ++length) {
      words.push_back(words.back());
      words.back().push_back(static_cast<Symbol>(dice(3)));
      if (!run.step(words.back().back())) {
        words.push_back(words[words.size() - 2]);
      }
    }
    check_against_relations(term, words);
  }
}

BOOST_AUTO_TEST_CASE(counting_is_not_greedy) {
  const Automaton automaton(model("(a{3,4}){2}"));
  for (std::size_t length = 0; length < 12; ++length) {
    BOOST_TEST(accepts(automaton, Letters(length, 0)) == (length >= 6 && length <= 8));
  }
}

BOOST_AUTO_TEST_CASE(the_set_of_vectors_stays_small) {
  Limits limits;
  limits.counter_vectors = 8;
  for (const char* text :
       {"(a{1,300}){200,300}", "(a{500,510}){1,40}", "(a{1000,1001} | b){1000}"}) {
    const Automaton automaton(model(text));
    Run run;
    run.start(automaton, limits);
    BOOST_TEST(
        std::ranges::all_of(Letters(20'000, 0), [&](Symbol symbol) { return run.step(symbol); }));
  }
}

BOOST_AUTO_TEST_CASE(a_large_set_hits_the_limit) {
  Limits limits;
  limits.counter_vectors = 8;
  const Automaton automaton(model("(a | b)* a (a | b){100}"));
  Run run;
  run.start(automaton, limits);
  const auto walk = [&] {
    for (Symbol i = 0; i < 100; ++i) {
      run.step(i % 3 == 0 ? 0 : 1);
    }
  };
  BOOST_CHECK_THROW(walk(), internal::Failure);
}

BOOST_AUTO_TEST_CASE(wide_terms_need_no_table) {
  Term all = Term::group(TermKind::unordered, {});
  Letters backwards;
  for (Symbol symbol = 5000; symbol-- > 0;) {
    all.children.push_back(Term::leaf(internal::SymbolSet(4999 - symbol)));
    backwards.push_back(symbol);
  }
  const Automaton automaton(all);
  BOOST_TEST(automaton.width() == 79);
  BOOST_TEST(accepts(automaton, backwards));
  backwards.back() = 7;
  BOOST_TEST(!accepts(automaton, backwards));
}

BOOST_AUTO_TEST_CASE(interleaving_differs_from_unordered_concatenation) {
  Term term = model("&(a{2}, b)");
  BOOST_TEST(!accepts(Automaton(term), letters_of("aba")));
  term.kind = TermKind::interleave;
  BOOST_TEST(accepts(Automaton(term), letters_of("aba")));
  BOOST_TEST(!accepts(Automaton(term), letters_of("abaa")));
  BOOST_TEST(!accepts(Automaton(term), letters_of("ab")));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
