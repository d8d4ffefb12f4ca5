#include <boost/test/unit_test.hpp>
#include <map>

#include "automaton/counter_list.hpp"
#include "automaton/run.hpp"
#include "base/failure.hpp"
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
    BOOST_REQUIRE(run.step(symbol) && !run.has_several_configurations());
    all.emplace_back(1, static_cast<char>('a' + automaton.tree()[run.state()].symbols.front()));
    const internal::Configurations set = run.configurations();
    for (const auto& interval : counters.values({set.data(), automaton.width()})) {
      all.back() += " " + std::to_string(interval.first);
    }
  }
  BOOST_TEST(run.accepts());
  return all;
}

// Terms over a and b, by their number of nodes and then by how many of those have bounds.
class SmallTerms {
 public:
  const std::vector<Term>& with(int nodes, int bounded) {
    const auto [entry, is_new] = known_.try_emplace({nodes, bounded});
    if (is_new && bounded >= 0 && bounded <= nodes) {
      entry->second = bodies(nodes, bounded);
      // A group of one with no bounds is nothing new.
      std::erase_if(entry->second, [](const Term& term) { return term.children.size() == 1; });
      for (Term& body : bodies(nodes, bounded - 1)) {
        for (const Bounds& bounds : kBounds) {
          body.bounds = bounds;
          entry->second.push_back(body);
        }
      }
    }
    return entry->second;
  }

 private:
  using Children = std::vector<Term>;

  inline static const std::vector<Bounds> kBounds{
      Bounds::optional(), Bounds::star(), {2, 2}, {1, 2}, {2, 3}, {2, std::nullopt}};

  std::vector<Term> bodies(int nodes, int bounded) {
    if (nodes == 1) {
      return bounded == 0 ? std::vector{model("a"), model("b")} : std::vector<Term>();
    }
    std::vector<Term> all;
    for (const Children& children : lists(nodes - 1, bounded)) {
      if (children.size() > 1) {
        all.push_back(Term::group(TermKind::choice, children));
        all.push_back(Term::group(TermKind::unordered, children));
      }
      if (children.size() > 1 || !children.front().bounds.once()) {
        all.push_back(Term::group(TermKind::sequence, children));
      }
    }
    return all;
  }

  std::vector<Children> lists(int nodes, int bounded) {
    std::vector<Children> all(nodes == 0 && bounded == 0 ? 1 : 0);
    for (int last_nodes = 1; last_nodes <= nodes; ++last_nodes) {
      for (int last_bounded = 0; last_bounded <= bounded; ++last_bounded) {
        for (const Children& others : lists(nodes - last_nodes, bounded - last_bounded)) {
          for (const Term& last : with(last_nodes, last_bounded)) {
            all.push_back(others);
            all.back().push_back(last);
          }
        }
      }
    }
    return all;
  }

  std::map<std::pair<int, int>, std::vector<Term>> known_;
};

// Swapping a and b gives nothing new either.
bool begins_with_a(const Term& term) {
  return term.is_leaf() ? term.symbols.contains(0) : begins_with_a(term.children.front());
}

// Returns how many of `words` are accepted.
std::size_t check_against_reference(const Term& term, const std::vector<Letters>& words) {
  const Automaton automaton(term);
  std::size_t accepted = 0;
  for (const Letters& word : words) {
    const bool expected = naive_match(term, word);
    if (accepts(automaton, word) != expected) {
      BOOST_FAIL(spelled(term) << " on a word of " << word.size());
    }
    accepted += expected ? 1 : 0;
  }
  return accepted;
}

// A walk that mostly stays in the language reaches counts that short words don't.
std::vector<Letters> words_along_a_walk(const Term& term, const Dice& dice, int length) {
  const Automaton automaton(term);
  std::vector<Letters> words(1);
  Run run;
  run.start(automaton, kLimits);
  for (Letters walked; length > 0; --length) {
    walked.push_back(static_cast<Symbol>(dice(3)));
    words.push_back(walked);
    if (!run.step(walked.back())) {
      walked.pop_back();
    }
  }
  return words;
}

// The table copies rows and skips cells, where `Follow` works each one out.
bool has_the_moves_of_its_tree(const Automaton& automaton, internal::State state) {
  internal::TransitionList expected;
  internal::TransitionList scratch;
  for (internal::ClassId id = 0; id < automaton.classes().size(); ++id) {
    automaton.follow().transitions(state, automaton.classes().holders(id), expected);
    const internal::Moves moves = automaton.moves(state, id, scratch);
    const auto same = [&](const internal::Transition& found, const internal::Transition& wanted) {
      return found.target == wanted.target && found.turn == wanted.turn &&
             std::ranges::equal(moves.update(found), expected.update(wanted));
    };
    if (!std::ranges::equal(moves.transitions, expected.transitions, same)) {
      return false;
    }
  }
  std::vector<internal::Instruction> ending;
  return automaton.follow().ending(state, ending)
             ? automaton.can_end_in(state) && std::ranges::equal(automaton.ending(state), ending)
             : !automaton.can_end_in(state);
}

// With a symbol for each leaf, a cell that is wrongly skipped or copied has no other leaf to save
// it.
void number_leaves(Term& term, Symbol& next) {
  if (term.is_leaf()) {
    term.symbols = internal::SymbolSet(next++);
  }
  for (Term& child : term.children) {
    number_leaves(child, next);
  }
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

// Up to three nodes may all have bounds. Of four or five, any two may.
BOOST_AUTO_TEST_CASE(all_terms_of_five_nodes_on_all_short_words) {
  SmallTerms terms;
  std::size_t checked = 0;
  for (int nodes = 1; nodes <= 5; ++nodes) {
    const std::vector<Letters> words = all_words(2, nodes <= 3 ? 5 : 4);
    for (int bounded = 0; bounded <= (nodes <= 3 ? nodes : 2); ++bounded) {
      for (const Term& term : terms.with(nodes, bounded)) {
        if (begins_with_a(term)) {
          check_against_reference(term, words);
          ++checked;
        }
      }
    }
  }
  BOOST_TEST(checked == 45'121);
}

BOOST_AUTO_TEST_CASE(random_terms_on_longer_words) {
  const Dice dice = seeded(2);
  std::size_t accepted = 0;
  for (int i = 0; i < 1000; ++i) {
    const Term term =
        random_term(dice, {.unordered = true, .wildcards = true, .interleaved = i % 2 == 0});
    accepted += check_against_reference(term, words_along_a_walk(term, dice, 9));
  }
  BOOST_TEST(accepted > 1000);
}

BOOST_AUTO_TEST_CASE(the_table_agrees_with_the_tree) {
  const Dice dice = seeded(3);
  for (int i = 0; i < 2000; ++i) {
    Term term = random_term(dice, {.unordered = true, .wildcards = true, .interleaved = true});
    if (Symbol next = 0; i % 2 == 0) {
      number_leaves(term, next);
    }
    const Automaton automaton(term);
    for (const internal::State state : automaton.tree().leaves()) {
      BOOST_REQUIRE_MESSAGE(has_the_moves_of_its_tree(automaton, state), "term " << i);
    }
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
