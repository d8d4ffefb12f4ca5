#include "pattern/matcher.hpp"

#include <algorithm>

#include "pattern/arithmetic_engine.hpp"
#include "pattern/counter_engine.hpp"
#include "pattern/memory_engine.hpp"
#include "pattern/relation_engine.hpp"
#include "pattern/synchronized_engine.hpp"

namespace xfac::internal {
namespace {

bool is_once(const Term& term, TermKind kind) {
  return term.kind == kind && term.bounds.once();
}

// A term as two: the words that an anchor at one end holds for, without it, and the others.
struct Peeled {
  std::optional<Term> anchored;
  std::optional<Term> free;
};

// Takes the anchor `kind` from its own end of `term`, through choices too, as in `(^| )a`.
Peeled peel(const Term& term, TermKind kind) {
  if (is_once(term, kind)) {
    return {Term(), std::nullopt};
  }
  const bool is_sequence = is_once(term, TermKind::sequence);
  if (!uses(term, kind) || !(is_sequence || is_once(term, TermKind::choice))) {
    return {std::nullopt, term};
  }
  Peeled whole;
  const std::size_t edge = kind == TermKind::line_start ? 0 : term.children.size() - 1;
  const auto add = [&](std::optional<Term>& side, std::optional<Term>& part) {
    if (part && is_sequence) {
      side.emplace(term).children[edge] = std::move(*part);
    } else if (part) {
      (side ? *side : side.emplace(Term::group(TermKind::choice, {})))
          .children.push_back(std::move(*part));
    }
  };
  for (const Term& child :
       is_sequence ? std::span(term.children).subspan(edge, 1) : term.children) {
    Peeled own = peel(child, kind);
    add(whole.anchored, own.anchored);
    add(whole.free, own.free);
  }
  return whole;
}

}  // namespace

EngineKind engine_for(const Term& term) {
  if (uses(term, TermKind::binding) || uses(term, TermKind::reference)) {
    return EngineKind::memory;
  }
  return !has_counter_automaton(term) ? EngineKind::synchronized
         : is_nest_of_counts(term)    ? EngineKind::arithmetic
                                      : EngineKind::counters;
}

EngineDescription describe(EngineKind kind, bool one_vector) {
  switch (kind) {
    case EngineKind::arithmetic:
      return {"arithmetic test for nested counts", "O(n + m)"};
    case EngineKind::synchronized:
      return {"synchronized automaton",
              "O(m n^2), and n^3/64 more for each && or ! that is repeated by a count or nested "
              "in another"};
    case EngineKind::memory:
      return {"deterministic memory automaton", "O(n)"};
    default:
      break;
  }
  if (one_vector) {
    return {"counter automaton, on one counter vector", "O(n)"};
  }
  return {"counter automaton, on a set of counter vectors",
          "O(n) times the size of the set; past its limit, occurrence relations in O(m n^3 log n), "
          "or exponential in the members of &(...)"};
}

Matcher::Matcher(std::span<const ParsedExpression> alternatives, const Limits& limits,
                 const std::function<bool(std::size_t)>& end_test) {
  for (const ParsedExpression& alternative : alternatives) {
    split(alternative);
  }
  for (Branch& branch : branches_) {
    const AllowedEnds ends{.only_last = branch.at_end, .test = end_test};
    branch.engine = make_engine(branch, limits);
    branch.engine->allow_ends(ends);
    if (branch.kind != EngineKind::memory) {
      branch.fallback = relation_engine(std::move(branch.expression.term), limits);
      branch.fallback->allow_ends(ends);
    }
  }
}

void Matcher::split(const ParsedExpression& alternative) {
  const Peeled by_start = peel(alternative.term, TermKind::line_start);
  for (const bool at_start : {false, true}) {
    const std::optional<Term>& part = at_start ? by_start.anchored : by_start.free;
    Peeled by_end = part ? peel(*part, TermKind::line_end) : Peeled();
    for (const bool at_end : {false, true}) {
      if (std::optional<Term>& rest = at_end ? by_end.anchored : by_end.free) {
        add_branch({.at_start = at_start,
                    .at_end = at_end,
                    .kind = engine_for(*rest),
                    .expression = {std::move(*rest), alternative.source}});
      }
    }
  }
}

// One counter automaton reads a subject once, however many alternatives it has.
void Matcher::add_branch(Branch branch) {
  if (branch.kind != EngineKind::counters) {
    branches_.push_back(std::move(branch));
    return;
  }
  const auto alike = std::ranges::find_if(branches_, [&](const Branch& known) {
    return known.kind == branch.kind && known.at_start == branch.at_start &&
           known.at_end == branch.at_end;
  });
  if (alike != branches_.end()) {
    alike->expression.term.children.push_back(std::move(branch.expression.term));
  } else {
    branch.expression.term = Term::around(TermKind::choice, std::move(branch.expression.term));
    branches_.push_back(std::move(branch));
  }
}

std::unique_ptr<MatchEngine> Matcher::make_engine(const Branch& branch, const Limits& limits) {
  const auto& [term, source] = branch.expression;
  switch (branch.kind) {
    case EngineKind::memory:
      return memory_engine(term, Scanner(source, "syntax"), limits);
    case EngineKind::arithmetic:
      return arithmetic_engine(term);
    case EngineKind::synchronized:
      return synchronized_engine(term, limits);
    case EngineKind::counters:
      break;
  }
  auto engine = std::make_unique<CounterEngine>(term, limits);
  whole_dfa_ = branches_.size() == 1 ? &engine->dfa() : nullptr;
  return engine;
}

void Matcher::load(Subject subject) {
  subject_ = subject;
  for (Branch& branch : branches_) {
    branch.engine->load(subject);
    branch.overflowed = false;
  }
}

std::optional<std::size_t> Matcher::longest(Branch& branch, std::size_t start) {
  try {
    return (branch.overflowed ? branch.fallback : branch.engine)->longest(start);
  } catch (const Failure& failure) {
    if (branch.overflowed || !branch.fallback || failure.limit != &Limits::counter_vectors) {
      throw;
    }
  }
  branch.overflowed = true;
  branch.fallback->load(subject_);
  return branch.fallback->longest(start);
}

std::optional<std::size_t> Matcher::longest(std::size_t start) {
  std::optional<std::size_t> best;
  for (Branch& branch : branches_) {
    if (!branch.at_start || start == 0) {
      best = std::max(best, longest(branch, start));
    }
  }
  return best;
}

}  // namespace xfac::internal
