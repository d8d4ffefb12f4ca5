#include "automaton/counting_set.hpp"

#include <boost/test/unit_test.hpp>
#include <set>

#include "automaton/adaptive_run.hpp"
#include "automaton/counting_set_run.hpp"
#include "base/failure.hpp"
#include "support/reference.hpp"

namespace xfac::testing {
namespace {

using internal::CountingSet;
using internal::CountingSetRun;

// A counting set, beside what it should hold.
struct ShadowedSet {
  CountingSet actual;
  std::set<std::uint64_t> expected;

  void add(std::uint64_t value) { unite({CountingSet(value, value), {value}}); }

  void unite(const ShadowedSet& other) {
    actual.unite(other.actual);
    expected.insert(other.expected.begin(), other.expected.end());
  }

  void increment(std::uint64_t max) {
    if (!actual.empty()) {
      actual.increment(max);
    }
    std::set<std::uint64_t> next;
    for (const std::uint64_t value : expected) {
      next.insert(value + 1);
    }
    next.erase(max + 1);
    expected = next;
  }

  bool agrees() const {
    std::vector<std::uint64_t> values;
    for (std::size_t i = actual.size(); i-- > 0;) {
      values.push_back(actual[i]);
    }
    return std::ranges::equal(values, expected);
  }
};

// `term` with its counts some times larger, after any prefix: many readings are under way at once.
Term in_a_search(Term term, const Dice& dice) {
  internal::for_each_term(term, [&](Term& part) {
    if (part.bounds.counts()) {
      part.bounds = part.bounds * internal::Bounds::exactly(1 + dice(4));
    }
  });
  return Term::group(internal::TermKind::sequence, {model(".* a"), std::move(term)});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(automaton_counting_sets)

BOOST_AUTO_TEST_CASE(copies_that_share_a_buffer_stay_independent) {
  const Dice dice = seeded(11);
  std::vector<ShadowedSet> sets(3);
  const auto any = [&]() -> ShadowedSet& { return sets[static_cast<std::size_t>(dice(3))]; };
  for (int i = 0; i < 6000; ++i) {
    ShadowedSet& set = any();
    // Long spells without copies and unions let the buffers grow.
    const int operation = dice(i % 2000 < 1500 ? 5 : 8);
    if (operation < 3) {
      set.increment(20);
    } else if (operation < 6) {
      set.add(operation == 5 ? static_cast<std::uint64_t>(1 + dice(20)) : 1);
    } else if (operation == 6) {
      set.unite(any());
    } else {
      set = ShadowedSet(any());
    }
    BOOST_REQUIRE(std::ranges::all_of(sets, &ShadowedSet::agrees));
  }
}

BOOST_AUTO_TEST_CASE(they_agree_with_the_definition) {
  const Dice dice = seeded(12);
  const Limits limits;
  for (int i = 0; i < 300; ++i) {
    const Term term =
        random_term(dice, {.unordered = true, .wildcards = true, .interleaved = true});
    const internal::Automaton automaton(term);
    CountingSetRun run(automaton, limits);
    for (const Letters& word : all_words(3, 3)) {
      run.resume(internal::Stepper(automaton, limits).start(), 1);
      std::ranges::for_each(word, [&](Symbol symbol) { run.step(symbol); });
      BOOST_REQUIRE_MESSAGE(run.accepts() == naive_match(term, word), spelled(term));
    }
  }
}

BOOST_AUTO_TEST_CASE(they_agree_with_boxes_on_long_words_and_convert_both_ways) {
  const Dice dice = seeded(13);
  const Limits limits;
  for (int i = 0; i < 150; ++i) {
    const Term term =
        in_a_search(random_term(dice, {.depth = 2, .unordered = true, .wildcards = true}), dice);
    const internal::Automaton automaton(term);
    internal::Run boxes;
    internal::Run converted;
    CountingSetRun sets(automaton, limits);
    internal::AdaptiveRun adaptive(automaton, limits);
    boxes.start(automaton, limits);
    sets.resume(boxes.configurations(), 1);
    adaptive.resume(boxes.configurations());
    for (int length = 1; length <= 50; ++length) {
      const auto symbol = static_cast<Symbol>(dice(2 + i % 2));
      BOOST_REQUIRE(boxes.step(symbol) && sets.step(symbol) && adaptive.step(symbol));
      BOOST_REQUIRE_MESSAGE(
          sets.accepts() == boxes.accepts() && adaptive.accepts() == boxes.accepts(),
          spelled(term));
      if (length % 20 == 0) {
        converted.resume(automaton, limits, sets.configurations());
        BOOST_REQUIRE(converted.step(0) && boxes.step(0) && adaptive.step(0));
        BOOST_REQUIRE(sets.resume(converted.configurations(), SIZE_MAX));
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(the_entries_do_not_grow_with_the_bound) {
  Limits limits;
  limits.counter_vectors = 40;
  for (const auto& [text, distance] :
       std::vector<std::pair<const char*, std::size_t>>{{".* a .{1000}", 1000},
                                                        {".* a (a | b | .){1000}", 1000},
                                                        {".* a (. .){500}", 1000},
                                                        {".* a (.{4} c?){250}", 1000},
                                                        {"(.* a .{1000} c?){1,2}", 1000},
                                                        {".* a .{1000} | .* b .{900,} c", 1000}}) {
    const internal::Automaton automaton(model(text));
    internal::AdaptiveRun run(automaton, limits);
    run.resume(internal::Stepper(automaton, limits).start());
    const Dice dice = seeded(14);
    for (Letters word; word.size() < 2 * distance;) {
      word.push_back(static_cast<Symbol>(dice(2)));
      const bool expected = word.size() > distance && word[word.size() - distance - 1] == 0;
      BOOST_REQUIRE_MESSAGE(run.step(word.back()) && run.accepts() == expected, text);
    }
  }
}

BOOST_AUTO_TEST_CASE(counts_that_suit_neither_form_stay_exact) {
  const Limits limits;
  const Dice dice = seeded(15);
  for (const char* text : {".* a (.{12} c?){12}", ".* a (a | b | a b){150}", ".* a (.{60} c?){61}",
                           ".* a (.{40,41} b){2,45}"}) {
    const internal::Automaton automaton(model(text));
    internal::Run boxes;
    internal::AdaptiveRun adaptive(automaton, limits);
    boxes.start(automaton, limits);
    adaptive.resume(boxes.configurations());
    for (int length = 0; length < 200; ++length) {
      const auto symbol = static_cast<Symbol>(dice(2));
      BOOST_REQUIRE(boxes.step(symbol) && adaptive.step(symbol));
      BOOST_REQUIRE_MESSAGE(adaptive.accepts() == boxes.accepts(), text);
    }
  }
}

BOOST_AUTO_TEST_CASE(the_values_count_as_memory) {
  Limits limits;
  limits.value_bytes = 800;
  const internal::Automaton automaton(model(".* a .{1000}"));
  CountingSetRun run(automaton, limits);
  run.resume(internal::Stepper(automaton, limits).start(), 1);
  for (int length = 0; length <= 100; ++length) {
    run.step(0);
  }
  BOOST_CHECK_THROW(run.step(0), internal::Failure);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace xfac::testing
