#include <fmt/core.h>

#include <boost/test/unit_test.hpp>

#include "pattern/arithmetic_engine.hpp"
#include "pattern/matcher.hpp"
#include "pattern/relation_engine.hpp"
#include "pattern/synchronized_engine.hpp"
#include "support/files.hpp"
#include "support/reference.hpp"

namespace xfac::testing {
namespace {

// The lengths up to `most` of the runs of `a` that `text` matches.
std::set<std::size_t> lengths_matched(std::string_view text, std::size_t most) {
  Pattern pattern(text);
  std::set<std::size_t> lengths;
  for (std::size_t length = 0; length <= most; ++length) {
    if (pattern.matches(std::string(length, 'a'))) {
      lengths.insert(length);
    }
  }
  return lengths;
}

std::string refusal(std::string_view text) {
  try {
    const Pattern pattern(text);
  } catch (const Error& error) {
    return fmt::format("{}: {}", error.result().diagnostics.front().location.column, error.what());
  }
  return "";
}

// The reduction of Hovland 2012, section 3. A clause has a capital letter for a negated variable.
bool satisfiable_by_matching(const std::vector<std::string>& clauses, std::string_view variables) {
  const std::size_t c = clauses.size();
  std::string members;
  std::string word;
  for (const std::string& clause : clauses) {
    for (const char& literal : clause) {
      members += fmt::format("{}{{{}}}{}", static_cast<char>(literal | 0x20),
                             literal >= 'a' ? 1 : c + 1, &literal == &clause.back() ? "," : "|");
    }
  }
  for (const char x : variables) {
    members += fmt::format("({0}?){{{1}}}{0}{{{2}}}|(({0}{{{3}}})?){{{1}}},", x, c, c * c, c + 1);
    word += std::string(c * c + c, x);
  }
  members.pop_back();
  return Pattern("&(" + members + ")").matches(word);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(pattern_engines)

BOOST_AUTO_TEST_CASE(all_engines_agree_with_the_definition) {
  const Dice dice = seeded(7);
  const Limits limits;
  for (int i = 0; i < 500; ++i) {
    const Term term = random_term(
        dice, {.depth = 2 + i % 2, .unordered = true, .wildcards = true, .extended = true});
    internal::Matcher chosen(term, "", limits);
    const auto relations = internal::relation_engine(term, limits);
    const auto synchronized = internal::synchronized_engine(term, limits);
    for (const Letters& word : all_words(2, 4)) {
      relations->load(word);
      synchronized->load(word);
      bool agree = chosen.matches(word) == naive_match(term, word);
      for (std::size_t start = 0; start <= word.size(); ++start) {
        agree = agree && chosen.longest(start) == relations->longest(start) &&
                synchronized->longest(start) == relations->longest(start);
      }
      BOOST_REQUIRE_MESSAGE(agree, spelled(term));
    }
  }
}

BOOST_AUTO_TEST_CASE(every_engine_passes_over_ends_that_are_not_allowed) {
  const Dice dice = seeded(9);
  const Limits limits;
  const auto is_even = [](std::size_t at) { return at % 2 == 0; };
  for (int i = 0; i < 300; ++i) {
    const Term term = i < 20 ? internal::repeated(model("a{2,3}"), {dice(3), 3})
                             : random_term(dice, {.depth = 2, .wildcards = true, .extended = true});
    if (has(spelled(term), "^") || has(spelled(term), "$")) {
      continue;  // They would hold at the ends of the pieces below.
    }
    internal::Matcher matcher(std::vector<internal::ParsedExpression>{{term, ""}}, limits, is_even);
    Letters word(5);
    std::ranges::generate(word, [&] { return static_cast<Symbol>(dice(4) / 3); });
    matcher.load(word);
    for (std::size_t start = 0; start <= word.size(); ++start) {
      std::optional<std::size_t> expected;
      for (std::size_t end = start; end <= word.size(); ++end) {
        const Letters piece(word.data() + start, word.data() + end);
        expected = is_even(end) && naive_match(term, piece) ? end : expected;
      }
      BOOST_REQUIRE_MESSAGE(matcher.longest(start) == expected, spelled(term));
    }
  }
}

// The subjects span several blocks of positions, and the counts have several digits.
BOOST_AUTO_TEST_CASE(large_counts_over_special_operators_agree_with_relations) {
  const Dice dice = seeded(10);
  const Limits limits;
  for (const char* text :
       {"(.{1,2} && !(b b)){23}", "(. && .){112,125} a", ".* (.+ && !(.* b a .*)){11,13}",
        "(a* && !(a) | b){1000000000000}", "((. . && !(a a)){2,14} .){3,}",
        "(!(.* a) !(b .*)) && .{70,}", "&(!(a*) && .{65}, .{3,20}, b*)"}) {
    const auto relations = internal::relation_engine(model(text), limits);
    const auto synchronized = internal::synchronized_engine(model(text), limits);
    Letters word(135);
    std::ranges::generate(word, [&] { return static_cast<Symbol>(dice(2)); });
    relations->load(word);
    synchronized->load(word);
    for (std::size_t start = 0; start <= word.size(); ++start) {
      BOOST_REQUIRE_MESSAGE(synchronized->longest(start) == relations->longest(start), text);
    }
  }
}

// The budget counts work, not time. A search from each start would exceed it.
BOOST_AUTO_TEST_CASE(a_failed_search_is_not_repeated_from_each_start) {
  PatternOptions options;
  options.limits.search_steps = 1000;
  for (const char* text : {".*(a&&.).*b", "(a&&.){3,}b", "(a&&.)+$", "a*(^|a)a*b"}) {
    BOOST_TEST(!Pattern(text, options).search(std::string(3000, 'a') + "c"), text);
  }
  BOOST_CHECK_THROW(Pattern("(!(b)!(b)&&.*)*b", options).matches(std::string(3000, 'a')), Error);
}

BOOST_AUTO_TEST_CASE(random_back_references_agree_with_the_definition) {
  const Dice dice = seeded(16);
  const Limits limits;
  const std::vector<Letters> words = all_words(3, 4);
  const internal::TermKind binding = internal::TermKind::binding;
  for (int checked = 0; checked < 80;) {
    const TermShape shape{.depth = 2, .wildcards = true, .references = true};
    Term term = Term::group(internal::TermKind::sequence,
                            {Term::around(binding, random_term(dice, {.depth = 1})),
                             random_term(dice, shape), random_term(dice, shape)});
    term = internal::repeated(term, dice(3) == 0 ? internal::Bounds::star() : internal::Bounds());
    internal::for_each_term(term, [](Term& part) { part.source_id = 0; });
    std::optional<internal::Matcher> matcher;
    try {
      matcher.emplace(term, "", limits);
    } catch (const internal::Failure&) {
      continue;  // It is not deterministic.
    }
    checked += internal::uses(term, internal::TermKind::reference) ? 1 : 0;
    for (const Letters& word : words) {
      if (matcher->matches(word) != naive_match_with_references(term, word)) {
        BOOST_FAIL(spelled(term) << " on a word of " << word.size());
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(arithmetic_agrees_with_relations) {
  const Dice dice = seeded(8);
  const Limits limits;
  const Letters word(70, 0);
  for (int i = 0; i < 300; ++i) {
    Term term = model("a");
    for (int level = 2 + dice(2); level > 0; --level) {
      const int min = dice(6);
      term = internal::repeated(
          term,
          {min, dice(8) == 0 ? std::nullopt : std::optional<internal::BigInt>(min + dice(3))});
    }
    const auto arithmetic = internal::arithmetic_engine(term);
    const auto relations = internal::relation_engine(term, limits);
    arithmetic->load(word);
    relations->load(word);
    for (std::size_t start = 0; start <= word.size(); ++start) {
      BOOST_REQUIRE_MESSAGE(arithmetic->longest(start) == relations->longest(start), spelled(term));
    }
  }
}

BOOST_AUTO_TEST_CASE(nested_counts_have_gaps) {
  BOOST_TEST((internal::engine_for(model("(a{5,6}){1,4}")) == internal::EngineKind::arithmetic));
  BOOST_TEST((lengths_matched("(a{5,6}){1,4}", 40) ==
              std::set<std::size_t>{5, 6, 10, 11, 12, 15, 16, 17, 18, 20, 21, 22, 23, 24}));
  BOOST_TEST(Pattern("((a{5,6}){3,4}){1,2}").matches(std::string(36, 'a')));
}

BOOST_AUTO_TEST_CASE(satisfiability_reduces_to_unordered_concatenation) {
  BOOST_TEST(satisfiable_by_matching({"aBCd", "cEf", "cF"}, "abcdef"));
  BOOST_TEST(satisfiable_by_matching({"ab", "A"}, "ab"));
  BOOST_TEST(!satisfiable_by_matching({"a", "A"}, "a"));
  BOOST_TEST(!satisfiable_by_matching({"ab", "A", "B"}, "ab"));
  BOOST_TEST(!satisfiable_by_matching({"ab", "Ab", "aB", "AB"}, "ab"));
}

BOOST_AUTO_TEST_CASE(seven_modulo_twelve) {
  Pattern pattern("((...)*.&&(....)*...)0.*");
  BOOST_TEST(!pattern.matches("10101111"));
  for (std::size_t ones = 0; ones < 40; ++ones) {
    BOOST_TEST(pattern.matches(std::string(ones, '1') + "01") == (ones % 12 == 7));
  }
}

BOOST_AUTO_TEST_CASE(squares_and_powers_of_four) {
  BOOST_TEST((lengths_matched(R"(((?<x>\k<y>)(?<y>\k<x>a))*)", 50) ==
              std::set<std::size_t>{0, 1, 4, 9, 16, 25, 36, 49}));
  BOOST_TEST((lengths_matched(R"(aa(?<x>aa)((?<y>\k<x>\k<x>)(?<x>\k<y>\k<y>))*)", 300) ==
              std::set<std::size_t>{4, 16, 64, 256}));
}

BOOST_AUTO_TEST_CASE(fibonacci_words) {
  Pattern pattern(
      R"(a(?<w>b)(?<x>a)((?<y>\k<x>\k<w>)(?<z>\k<x>\k<w>\k<x>)(?<w>\k<z>\k<y>)(?<x>\k<z>\k<y>\k<z>))*)");
  std::vector<std::string> words{"b", "a"};
  while (words.size() < 20) {
    words.push_back(words.back() + words[words.size() - 2]);
    BOOST_TEST(pattern.matches(words.back()) == ((words.size() - 1) % 4 == 3));
  }
}

BOOST_AUTO_TEST_CASE(references_go_with_counts) {
  BOOST_TEST(Pattern(R"((?<x>[ab]{2,3})-\k<x>{2})").matches("aba-abaaba"));
  BOOST_TEST(!Pattern(R"((?<x>[ab]{2,3})-\k<x>{2})").matches("aba-abaabb"));
  BOOST_TEST(Pattern(R"(((?<x>a{2})\k<x>)+)").matches("aaaaaaaa"));
  BOOST_TEST(Pattern(R"(^(?<x>.)\k<x>$)").matches("éé"));
  BOOST_TEST(Pattern(R"(a\k<unbound>*)").matches("a"));
  BOOST_TEST(!Pattern(R"(a\k<unbound>*)").matches("ab"));
}

BOOST_AUTO_TEST_CASE(the_four_conditions_of_determinism) {
  BOOST_TEST(has(refusal("(?<x>a)|a"), "9: "));
  BOOST_TEST(has(refusal("(?<x>a)|a"), "condition 1"));
  BOOST_TEST(has(refusal(R"(a|\k<x>)"), "condition 2"));
  BOOST_TEST(has(refusal("((?<x>)|)a"), "condition 3"));
  BOOST_TEST(has(refusal("(?<x>)|"), "condition 4"));
  BOOST_TEST(has(refusal("((?<x>a{1,2}))+"), "condition 3"));
  BOOST_TEST(has(refusal(R"((?<x>a)\k<x>&&aa)"), "no engine covers"));
  BOOST_TEST(has(refusal(R"((?<x>a\k<x>))"), "its own binding"));
  BOOST_TEST(refusal(R"((?<x>(a|b)*)c\k<x>)").empty());
}

BOOST_AUTO_TEST_CASE(relations_take_over_from_too_many_vectors) {
  PatternOptions options;
  options.limits.counter_vectors = 4;
  Pattern pattern("[ab]*a[ab]{30}", options);
  BOOST_TEST(pattern.matches(repeat("abb", 21) + "a" + repeat("abb", 10)));
  BOOST_TEST(!pattern.matches(repeat("abb", 21) + "b" + repeat("abb", 10)));
  BOOST_CHECK_THROW(Pattern("&(a?,a?,a?,a?,a?,a?)", options).matches("aaa"), Error);
}

BOOST_AUTO_TEST_CASE(search_is_leftmost_longest) {
  BOOST_TEST((Pattern("a|ab|abc").search("xabcab") == Match{1, 4}));
  BOOST_TEST((Pattern("b+$|^x").search("xabb", 1) == Match{2, 4}));
  BOOST_TEST(
      (Pattern("(^|,)[[:alpha:]]+").find_all("né,1,c") == std::vector<Match>{{0, 3}, {5, 7}}));
  BOOST_TEST((Pattern("a*b").search(std::string(50'000, 'a') + "-ab") == Match{50'001, 50'003}));
  BOOST_TEST((Pattern("a{2,3}").match_prefix("aaaa") == 3));
  BOOST_TEST(Pattern("É[^a]", {.ignore_case = true, .limits = {}}).matches("éB"));
  BOOST_TEST(Pattern("a,b&c!").matches("a,b&c!"));
}

BOOST_AUTO_TEST_CASE(alternatives_are_compiled_apart) {
  using Texts = std::vector<std::string>;
  Pattern pattern = Pattern::any_of(Texts{R"((?<x>a)\k<x>)", "ab", "^c", "c+&&cc", R"(d\k<x>)"});
  BOOST_TEST((pattern.find_all("c aa ab c cc d") ==
              std::vector<Match>{{0, 1}, {2, 4}, {5, 7}, {10, 12}, {13, 14}}));
  BOOST_CHECK_THROW(Pattern::any_of(Texts{"(a", "b)"}), Error);
  BOOST_TEST(!Pattern::any_of({}).search(""));
}

BOOST_AUTO_TEST_CASE(whole_words_may_be_shorter_than_the_longest_match) {
  PatternOptions options;
  options.whole_words = true;
  BOOST_TEST((Pattern("a|a b", options).search("éa a_ a bc") == Match{7, 8}));
  BOOST_TEST((Pattern(R"((?<x>a)\k<x>)", options).search("aaa aa") == Match{4, 6}));
}

BOOST_AUTO_TEST_CASE(a_search_for_the_end_of_a_line_goes_backwards) {
  BOOST_TEST((Pattern("a{200}$").search(std::string(2000, 'a')) == Match{1800, 2000}));
}

BOOST_AUTO_TEST_CASE(counts_beyond_the_cache) {
  Pattern pattern("([0-9]{1,2}h([1-5]?[0-9]m([1-5]?[0-9]s){1,60}){1,60}){0,100}");
  const std::string hour = "3h" + repeat("12m" + repeat("22s", 60), 60);
  BOOST_TEST(pattern.matches(repeat(hour, 5)));
  BOOST_TEST(!pattern.matches(repeat(hour, 5) + "1s"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
