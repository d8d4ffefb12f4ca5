#include <boost/test/unit_test.hpp>
#include <map>

#include "base/failure.hpp"
#include "expression/normal_form.hpp"
#include "expression/symbol_classes.hpp"
#include "support/reference.hpp"

namespace xfac::testing {
namespace {

std::uint64_t column_of_error(std::string_view text) {
  try {
    model(text);
  } catch (const internal::Failure& failure) {
    return failure.diagnostic.location.column;
  }
  return 0;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(expression_terms)

BOOST_AUTO_TEST_CASE(notation_reads_back) {
  for (const char* text : {"(a{2} | b c){3,5}", "&(a{2}, b){3,4}", "a? b* c+", "(a{2,}){3}", "()",
                           "a b && !(c) | a", "a{1,1000000000000000000000000000000}"}) {
    BOOST_TEST(spelled(model(text)) == text);
  }
}

BOOST_AUTO_TEST_CASE(syntax_errors_point_at_the_character) {
  BOOST_TEST(column_of_error("a (b c") == 3);
  BOOST_TEST(column_of_error("a b) c") == 4);
  BOOST_TEST(column_of_error("a{3,2}") == 2);
  BOOST_TEST(column_of_error("a | *") == 5);
  BOOST_TEST(column_of_error("é{x}") == 3);
}

BOOST_AUTO_TEST_CASE(normal_form) {
  const auto normal = [](std::string_view text) {
    return spelled(internal::normal_form(model(text)));
  };
  BOOST_TEST(normal("(a? b?){5,10}") == "(a? b?){0,10}");
  BOOST_TEST(normal("a b{0} c") == "a c");
  BOOST_TEST(normal("(a | ()){2}") == "a{0,2}");
  const Term nothing = Term::group(internal::TermKind::choice, {});
  BOOST_TEST(internal::Tree(Term::group(internal::TermKind::sequence, {model("a"), nothing}))
                 .matches_nothing());
}

BOOST_AUTO_TEST_CASE(counts_merge_only_without_gaps) {
  const auto simple = [](std::string_view text) {
    return spelled(internal::simplified(model(text)));
  };
  BOOST_TEST(simple("(a{1,2}){1,2}") == "a{1,4}");
  BOOST_TEST(simple("(a{3,4}){2}") == "a{6,8}");
  BOOST_TEST(simple("(a{0,5})*") == "a*");
  BOOST_TEST(simple("(a{3,4}){1,2}") == "(a{3,4}){1,2}");
  BOOST_TEST(simple("(a{2,})?") == "(a{2,})?");
}

BOOST_AUTO_TEST_CASE(simplifying_keeps_the_language) {
  const Dice dice = seeded(1);
  for (int i = 0; i < 400; ++i) {
    const Term term = random_term(dice, {3, true, true});
    const Term simple = internal::simplified(term);
    for (const Letters& word : all_words(3, 3)) {
      BOOST_REQUIRE_MESSAGE(naive_match(term, word) == naive_match(simple, word), spelled(term));
    }
  }
}

BOOST_AUTO_TEST_CASE(symbol_sets) {
  using internal::SymbolSet;
  const SymbolSet odd({{1, 3}, {7, 9}, {4, 4}});
  BOOST_TEST(odd.ranges().size() == 2);
  BOOST_TEST((odd - SymbolSet(3, 7) == SymbolSet({{1, 2}, {8, 9}})));
  BOOST_TEST(((odd & SymbolSet(4, 7)) == SymbolSet({{4, 4}, {7, 7}})));
  BOOST_TEST(!odd.includes({4, 7}));
  BOOST_TEST(!odd.meets({5, 6}));
}

BOOST_AUTO_TEST_CASE(symbols_share_a_class_if_the_same_sets_hold_them) {
  constexpr int kSymbols = 12;
  const Dice dice = seeded(4);
  for (int round = 0; round < 300; ++round) {
    std::vector<internal::SymbolSet> sets(static_cast<std::size_t>(dice(6)));
    std::vector<const internal::SymbolSet*> pointers;
    for (internal::SymbolSet& set : sets) {
      for (int ranges = dice(3); ranges > 0; --ranges) {
        const auto first = static_cast<Symbol>(dice(kSymbols - 3));
        set = set | internal::SymbolSet(first, first + static_cast<Symbol>(dice(3)));
      }
      pointers.push_back(&set);
    }
    const internal::SymbolClasses classes(pointers);
    std::map<std::vector<std::uint32_t>, internal::ClassId> known{{{}, 0}};
    for (Symbol symbol = 0; symbol < kSymbols; ++symbol) {
      std::vector<std::uint32_t> holders;
      for (std::uint32_t index = 0; index < sets.size(); ++index) {
        if (sets[index].contains(symbol)) {
          holders.push_back(index);
        }
      }
      BOOST_REQUIRE(classes.of(symbol) == known.try_emplace(holders, known.size()).first->second);
      BOOST_REQUIRE(std::ranges::equal(classes.holders(classes.of(symbol)), holders));
    }
    BOOST_REQUIRE(classes.size() == known.size());
  }
}

BOOST_AUTO_TEST_CASE(integers_outgrow_a_word) {
  using internal::BigInt;
  const BigInt big = BigInt(INT64_MAX) + 1;
  BOOST_TEST(big.to_string() == "9223372036854775808");
  BOOST_TEST((big * big / big - 1 == INT64_MAX));
  BOOST_TEST((BigInt(-7) / 2 == -4 && BigInt(-7) % 2 == 1));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
