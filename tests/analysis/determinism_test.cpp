#include "analysis/determinism.hpp"

#include <boost/test/unit_test.hpp>

#include "analysis/rewrite.hpp"
#include "support/reference.hpp"

namespace xfac::testing {
namespace {

internal::Classification classified(const Term& term) {
  return internal::classify(internal::Automaton(term), internal::Ranks::ignored, {});
}

std::string_view class_of(std::string_view text) {
  return internal::name_of(classified(model(text)).determinism);
}

void check_classes(const std::function<Term()>& next_term, int count) {
  std::set<Determinism> met;
  for (int i = 0; i < count; ++i) {
    const Term term = next_term();
    const Explorer explorer(term);
    const auto expected = explorer.classify();
    if (!expected) {
      continue;
    }
    const internal::Classification found = classified(term);
    BOOST_REQUIRE_MESSAGE(found.determinism == *expected,
                          spelled(term) << " is " << internal::name_of(*expected));
    for (const internal::Clash& clash : found.clashes) {
      BOOST_REQUIRE_MESSAGE(explorer.competes(letters_of(clash.prefix), clash.symbol),
                            spelled(term));
    }
    for (const internal::RoundAmbiguity& ambiguity : found.round_ambiguities) {
      BOOST_REQUIRE_MESSAGE(explorer.has_two_ways(letters_of(ambiguity.prefix), ambiguity.symbol),
                            spelled(term));
    }
    met.insert(*expected);
  }
  BOOST_TEST(met.size() >= 3);
}

std::string rewritten(std::string_view text) {
  Term term = model(text);
  std::uint32_t source_id = 0;
  internal::for_each_term(term, [&](Term& part) { part.source_id = source_id++; });
  const auto rewrite = internal::find_rewrite(term, 0, classified(term).determinism,
                                              [](const Term&, const Term&) { return true; }, {});
  return rewrite ? spelled(rewrite->replacement) : "none";
}

}  // namespace

BOOST_AUTO_TEST_SUITE(analysis_determinism)

BOOST_AUTO_TEST_CASE(known_classes) {
  for (const char* text : {"(a{2} | b c){3,5}", "a{2} a", "(a | b){1,4}", "&(a{2}, b){3,4}",
                           "a{1000000000000000000000} a"}) {
    BOOST_TEST(class_of(text) == "strongly-1-unambiguous", text);
  }
  for (const char* text : {"(a+)*", "(a? b?)*"}) {
    BOOST_TEST(class_of(text) == "repetition-ambiguity", text);
  }
  for (const char* text :
       {"(a{1,2}){1,2}", "(a{3,4}){2}", "&(a{1,2}, b){1,2}", "(a{1000,1001} | b){1000} b"}) {
    BOOST_TEST(class_of(text) == "counter-ambiguity", text);
  }
  for (const char* text : {"a? a", "a | a", "(a{1,2} | b){2} b", "&(c | a{1,2}, b){2} c",
                           "a{100000000000000000000,100000000000000000001} a"}) {
    BOOST_TEST(class_of(text) == "cos-nonambig", text);
  }
}

BOOST_AUTO_TEST_CASE(a_long_witness_has_counts) {
  const auto clashes = classified(model("(a{1000,1001} | b){1001} b")).clashes;
  BOOST_REQUIRE(clashes.size() == 1);
  BOOST_TEST(spelled(clashes.front().prefix) == "a{1001000}");
}

BOOST_AUTO_TEST_CASE(every_clash_is_found_though_only_the_first_get_a_witness) {
  Term term;
  for (Symbol symbol = 0; symbol < 70; ++symbol) {
    term.children.push_back(Term::leaf(internal::SymbolSet(symbol), internal::Bounds::optional()));
    term.children.push_back(Term::leaf(internal::SymbolSet(symbol)));
  }
  const auto clashes = classified(term).clashes;
  BOOST_TEST(clashes.size() == 70);
  BOOST_TEST(std::ranges::count_if(clashes, &internal::Clash::has_witness) == 50);
}

BOOST_AUTO_TEST_CASE(random_models_with_wildcards) {
  const Dice dice = seeded(3);
  check_classes([&] { return random_term(dice, {.wildcards = true}); }, 3000);
}

BOOST_AUTO_TEST_CASE(random_models_with_unordered_concatenation) {
  const Dice dice = seeded(4);
  check_classes(
      [&] { return random_term(dice, {.depth = 2, .unordered = true, .wildcards = true}); }, 4000);
}

BOOST_AUTO_TEST_CASE(random_exact_rounds_before_a_leaf) {
  const Dice dice = seeded(5);
  const auto next_term = [&] {
    Term rounds = random_term(dice, {.depth = 2, .unordered = true});
    rounds = internal::repeated(rounds, internal::Bounds::exactly(2 + dice(2)));
    return Term::group(internal::TermKind::sequence, {rounds, model("a")});
  };
  check_classes(next_term, 1500);
}

BOOST_AUTO_TEST_CASE(standard_rewrites) {
  BOOST_TEST(rewritten("a? a") == "a{1,2}");
  BOOST_TEST(rewritten("(a{1,2}){1,2}") == "a{1,4}");
  BOOST_TEST(rewritten("a | b | a") == "a | b");
  BOOST_TEST(rewritten("a b | a c") == "a (b | c)");
  BOOST_TEST(rewritten("a b | a") == "a b?");
  BOOST_TEST(rewritten("(a{0,5} | b)+") == "(a | b)*");
  BOOST_TEST(rewritten("(a? b?)*") == "(a | b)*");
  BOOST_TEST(rewritten("(a{3,4}){1,2}") == "none");
  BOOST_TEST(rewritten("(a | b)* a (a | b)") == "none");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
