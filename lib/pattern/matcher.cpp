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
  return !is_plain(term)           ? EngineKind::synchronized
         : is_nest_of_counts(term) ? EngineKind::arithmetic
                                   : EngineKind::counters;
}

EngineDescription describe(EngineKind kind, bool one_vector) {
  switch (kind) {
    case EngineKind::arithmetic:
      return {"arithmetic test for nested counts", "O(n + m)"};
    case EngineKind::synchronized:
      return {"synchronized automaton",
              "O(m n^2) steps on sets of positions; O(n) for && and ! at the top"};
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

Matcher::Matcher(const Term& term, std::string_view source, const Limits& limits) {
  split(term);
  for (Branch& branch : branches_) {
    const EngineKind kind = engine_for(branch.term);
    if (kind == EngineKind::counters) {
      auto engine = std::make_unique<CounterEngine>(branch.term, limits);
      whole_dfa_ = branches_.size() == 1 ? &engine->dfa() : nullptr;
      branch.engine = std::move(engine);
    } else {
      branch.engine = kind == EngineKind::memory
                          ? memory_engine(branch.term, Scanner(source, "syntax"), limits)
                      : kind == EngineKind::arithmetic ? arithmetic_engine(branch.term)
                                                       : synchronized_engine(branch.term, limits);
    }
    branch.fallback = kind == EngineKind::memory ? nullptr : relation_engine(branch.term, limits);
  }
}

void Matcher::split(const Term& term) {
  const Peeled by_start = peel(term, TermKind::line_start);
  for (const bool at_start : {false, true}) {
    const std::optional<Term>& part = at_start ? by_start.anchored : by_start.free;
    Peeled by_end = part ? peel(*part, TermKind::line_end) : Peeled();
    for (const bool at_end : {false, true}) {
      if (std::optional<Term>& rest = at_end ? by_end.anchored : by_end.free) {
        branches_.push_back({at_start, at_end, std::move(*rest), nullptr, nullptr});
      }
    }
  }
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
    const auto end = branch.at_start && start > 0 ? std::nullopt : longest(branch, start);
    best = !branch.at_end || end == subject_.size() ? std::max(best, end) : best;
  }
  return best;
}

}  // namespace xfac::internal
