#include "analysis/compact_terms.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "expression/normal_form.hpp"

namespace xfac::internal {
namespace {

std::vector<Term> operands_of(Term term, TermKind kind) {
  if (term.kind == kind && term.bounds.once()) {
    return std::move(term.children);
  }
  std::vector<Term> only;
  only.push_back(std::move(term));
  return only;
}

Term group_unless_single(TermKind kind, std::vector<Term> operands) {
  return operands.size() == 1 ? std::move(operands.front())
                              : Term::group(kind, std::move(operands));
}

bool same_terms(std::span<const Term> left, std::span<const Term> right) {
  return std::ranges::equal(left, right, same_term);
}

// The one term that the first few of `items` make, and how many those are; 0 if there is none.
std::pair<Term, std::size_t> leading_run(std::span<const Term> items) {
  const Term& first = items.front();
  const auto with_more = [](Term term, const Bounds& more) {
    term.bounds = term.bounds + more;
    return term;
  };
  if (items.size() > 1 && same_body(first, items[1])) {
    return {with_more(first, items[1].bounds), 2};
  }
  for (std::size_t length = 1; length < items.size(); ++length) {
    const auto round = items.first(length);
    const auto rest = items.subspan(length);
    if (rest[0].kind == TermKind::sequence && same_terms(round, rest[0].children)) {
      return {with_more(rest[0], {}), length + 1};
    }
    if (first.kind == TermKind::sequence && same_terms(first.children, items.subspan(1, length))) {
      return {with_more(first, {}), length + 1};
    }
    if (length <= rest.size() && same_terms(round, rest.first(length))) {
      return {Term::group(TermKind::sequence, {round.begin(), round.end()}, Bounds::exactly(2)),
              2 * length};
    }
  }
  return {Term(), 0};
}

// Nothing unless the two end alike.
std::optional<Term> with_common_end(const Term& left, const Term& right) {
  std::vector<Term> ours = operands_of(left, TermKind::sequence);
  std::vector<Term> theirs = operands_of(right, TermKind::sequence);
  Term end;
  while (!ours.empty() && !theirs.empty() && same_term(ours.back(), theirs.back())) {
    end.children.insert(end.children.begin(), std::move(ours.back()));
    ours.pop_back();
    theirs.pop_back();
  }
  if (end.children.empty()) {
    return std::nullopt;
  }
  const bool is_optional = ours.empty() || theirs.empty();
  std::vector<Term> beginnings;
  for (std::vector<Term>* items : {&ours, &theirs}) {
    if (!items->empty()) {
      beginnings.push_back(group_unless_single(TermKind::sequence, std::move(*items)));
    }
  }
  Term beginning = beginnings.empty() ? Term() : compact_choice(std::move(beginnings));
  return compact_sequence(
      compact_repeat(std::move(beginning), is_optional ? Bounds::optional() : Bounds()),
      std::move(end));
}

void add_compact_branch(std::vector<Term>& branches, Term branch) {
  for (Term& earlier : branches) {
    auto both = with_common_end(earlier, branch);
    if (both && lines_in_schema(*both) < lines_in_schema(earlier) + lines_in_schema(branch)) {
      earlier = std::move(*both);
      return;
    }
  }
  branches.push_back(std::move(branch));
}

}  // namespace

std::size_t lines_in_schema(const Term& term) {
  std::size_t lines = 0;
  for_each_term(term, [&](const Term& part) { lines += part.is_leaf() ? 1U : 2U; });
  return lines;
}

Term compact_repeat(Term term, const Bounds& bounds) {
  if (term.is_empty_word()) {
    return term;
  }
  if (const auto merged = merged_bounds(term.bounds, bounds)) {
    term.bounds = *merged;
    return term;
  }
  return Term::around(TermKind::sequence, std::move(term), bounds);
}

Term compact_sequence(Term first, Term second) {
  std::vector<Term> before = operands_of(std::move(first), TermKind::sequence);
  std::vector<Term> items = operands_of(std::move(second), TermKind::sequence);
  for (; !before.empty(); before.pop_back()) {
    items.insert(items.begin(), std::move(before.back()));
    for (auto run = leading_run(items); run.second > 0; run = leading_run(items)) {
      items.erase(items.begin() + 1, items.begin() + static_cast<std::ptrdiff_t>(run.second));
      items.front() = std::move(run.first);
    }
  }
  return group_unless_single(TermKind::sequence, std::move(items));
}

Term compact_choice(std::vector<Term> branches) {
  std::vector<Term> kept;
  for (Term& group : branches) {
    for (Term& branch : operands_of(std::move(group), TermKind::choice)) {
      add_compact_branch(kept, std::move(branch));
    }
  }
  return group_unless_single(TermKind::choice, std::move(kept));
}

}  // namespace xfac::internal
