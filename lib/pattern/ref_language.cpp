// Definition 14 has four conditions. The first two say that the next character, or a reference,
// must never be in ambiguity with another: that is 1-unambiguity once the brackets of bindings
// are erased, and lib/analysis decides it with counts. The last two say that only one sequence of
// brackets may lead to any character, reference or end: that is read off the automaton.
#include "pattern/ref_language.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/clash.hpp"

namespace xfac::internal {
namespace {

constexpr Symbol kFirstMark = 1U << 31U;
constexpr State kEnd = kRoot;  // No transition leads to the root, so it can stand for the end.

Failure not_deterministic(const Scanner& source, std::uint32_t offset, int condition,
                          std::string_view cause) {
  Failure failure = source.error_at(
      offset,
      fmt::format(
          "an expression with back-references must be deterministic, but {} (condition {} of "
          "Definition 14 in Freydenberger and Schmid)",
          cause, condition));
  failure.diagnostic.rule = RuleId("not-deterministic");
  return failure;
}

// A reference can begin with anything, and so competes with everything.
Term without_brackets(Term term) {
  for_each_term(term, [](Term& part) {
    if (part.kind == TermKind::reference) {
      part.kind = TermKind::symbols;
      part.symbols = {0, kLastSymbol};
      part.rank = 1;
    } else if (part.kind == TermKind::binding) {
      part.kind = TermKind::sequence;
    }
  });
  return term;
}

void check_clashes(const Term& term, const Scanner& source) {
  const Tree tree(without_brackets(term));
  for (const Clash& clash : find_clashes(tree, Ranks::ignored)) {
    const Node& first = tree[clash.first];
    const Node& second = tree[clash.second];
    const bool recalls = first.rank + second.rank > 0;
    const auto other = source.error_at(first.source_id, "").diagnostic.location.column;
    throw not_deterministic(
        source, second.source_id, recalls ? 2 : 1,
        fmt::format("both this and what is at column {} can {}", other,
                    recalls ? "come next, and one is a reference" : "take the same symbol"));
  }
}

}  // namespace

class RefLanguage::PathChecker {
 public:
  PathChecker(const RefLanguage& language, const Scanner& source, const Limits& limits)
      : language_(language),
        automaton_(language.automaton_),
        tree_(automaton_.tree()),
        source_(source),
        limits_(limits) {}

  void check(State state) {
    TransitionList list;
    automaton_.follow().transitions(state, tree_.leaves(), list);
    std::vector<Way> ways;
    for (const Transition& transition : list.transitions) {
      ways.push_back({transition.target, transition.turn, is_forced_round(transition, list)});
    }
    if (automaton_.can_end_in(state)) {
      ways.push_back({kEnd, kRoot, false});
    }
    std::map<State, std::vector<Way>> leading_to;
    for (const Way& way : ways) {
      for (const State goal : goals_of(way.target)) {
        if (const auto rival = std::ranges::find_if(
                leading_to[goal], [&](const Way& inner) { return compete(inner, way); });
            rival != leading_to[goal].end()) {
          refuse(is_bracket(way.target) ? way.target : rival->target, goal);
        }
        leading_to[goal].push_back(way);
      }
    }
  }

 private:
  struct Way {
    State target;
    NodeId turn;
    bool forced;  // A round of an exact count, which excludes leaving that count.
  };

  bool is_forced_round(const Transition& transition, const TransitionList& list) const {
    const Bounds& bounds = tree_[transition.turn].bounds;
    return bounds.max == bounds.min &&
           std::ranges::any_of(list.update(transition),
                               [](const Instruction& one) { return one.action() == Action::inc; });
  }

  static bool compete(const Way& inner, const Way& outer) {
    return inner.target != outer.target && !(inner.forced && outer.turn < inner.turn);
  }

  bool is_bracket(State leaf) const {
    return leaf != kEnd && language_.mark(leaf) != nullptr &&
           language_.mark(leaf)->kind != Mark::Kind::recall;
  }

  // The characters, references and end that brackets alone lead to from `start`.
  std::set<State> goals_of(State start) {
    std::set<State> goals;
    std::set<State> seen{start};
    TransitionList list;
    for (std::vector<State> pending{start}; !pending.empty();) {
      const State state = pending.back();
      pending.pop_back();
      enforce(limits_, &Limits::search_steps, ++steps_);
      if (!is_bracket(state) || automaton_.can_end_in(state)) {
        goals.insert(is_bracket(state) ? kEnd : state);
      }
      automaton_.follow().transitions(
          state, is_bracket(state) ? tree_.leaves() : std::span<const NodeId>(), list);
      for (const Transition& transition : list.transitions) {
        if (seen.insert(transition.target).second) {
          pending.push_back(transition.target);
        }
      }
    }
    return goals;
  }

  [[noreturn]] void refuse(State bracket, State goal) const {
    throw not_deterministic(
        source_, tree_[bracket].source_id, goal == kEnd ? 4 : 3,
        goal == kEnd
            ? "the end can be reached in two ways that bind this variable differently"
            : fmt::format("what is at column {} can be reached in two ways that bind this variable "
                          "differently",
                          source_.error_at(tree_[goal].source_id, "").diagnostic.location.column));
  }

  const RefLanguage& language_;
  const Automaton& automaton_;
  const Tree& tree_;
  const Scanner& source_;
  const Limits& limits_;
  std::uint64_t steps_ = 0;
};

RefLanguage::RefLanguage(const Term& term, const Scanner& source, const Limits& limits)
    : automaton_(marked(term, source)), marks_after_(automaton_.tree().size()) {
  check_clashes(term, source);
  const Tree& tree = automaton_.tree();
  std::vector<NodeId> marked_leaves;
  std::ranges::copy_if(tree.leaves(), std::back_inserter(marked_leaves),
                       [this](State leaf) { return mark(leaf) != nullptr; });
  PathChecker checker(*this, source, limits);
  TransitionList list;
  for (State state = kRoot; state < tree.size(); ++state) {
    if (state != kRoot && !tree[state].is_leaf()) {
      continue;
    }
    checker.check(state);
    automaton_.follow().transitions(state, marked_leaves, list);
    for (const Transition& transition : list.transitions) {
      marks_after_[state].push_back(transition.target);
    }
  }
}

const Mark* RefLanguage::mark(State leaf) const {
  const Symbol symbol = automaton_.tree()[leaf].symbols.front();
  return symbol >= kFirstMark ? &marks_[symbol - kFirstMark] : nullptr;
}

Term RefLanguage::mark_leaf(Mark::Kind kind, const Term& term) {
  Term leaf = Term::leaf(SymbolSet(kFirstMark + static_cast<Symbol>(marks_.size())));
  leaf.source_id = term.source_id;
  marks_.push_back({kind, term.variable});
  variables_ = std::max<std::size_t>(variables_, term.variable + 1U);
  return leaf;
}

Term RefLanguage::marked(const Term& term, const Scanner& source) {
  const bool has_variable = term.kind == TermKind::binding || term.kind == TermKind::reference;
  if (has_variable && std::ranges::find(open_, term.variable) != open_.end()) {
    throw source.error_at(term.source_id, "a variable cannot be used inside its own binding");
  }
  const bool is_regular =
      term.is_leaf() || term.kind == TermKind::sequence || term.kind == TermKind::choice;
  if (!has_variable && !is_regular) {
    Failure failure = source.error_at(term.source_id,
                                      "no engine covers back-references together with &(...), &&, "
                                      "!(...) or an anchor in the middle");
    failure.diagnostic.rule = RuleId("unsupported");
    throw Failure(failure);
  }
  Term result = Term::group(has_variable ? TermKind::sequence : term.kind, {}, term.bounds);
  result.source_id = term.source_id;
  result.symbols = term.symbols & SymbolSet(0, kFirstMark - 1);
  if (has_variable) {
    result.children.push_back(
        mark_leaf(term.kind == TermKind::binding ? Mark::Kind::open : Mark::Kind::recall, term));
  }
  if (term.kind == TermKind::binding) {
    open_.push_back(term.variable);
  }
  for (const Term& child : term.children) {
    result.children.push_back(marked(child, source));
  }
  if (term.kind == TermKind::binding) {
    open_.pop_back();
    result.children.push_back(mark_leaf(Mark::Kind::close, term));
  }
  return result;
}

}  // namespace xfac::internal
