// The normal form follows Hovland 2009, definition 15, which forbids counts over nullable bodies;
// counting only the non-empty rounds has the same effect without rewriting the body. Merging
// follows its section 4.2, and Kilpeläinen and Tuhkanen 2003, section 5.
#include "expression/normal_form.hpp"

#include <algorithm>

namespace xfac::internal {
namespace {

bool matches_nothing(const Term& term) {
  return term.kind == TermKind::choice && term.children.empty();
}

// What a term is whose body matches nothing.
Term without_rounds(const Term& term) {
  return term.bounds.min == 0 ? Term() : Term::group(TermKind::choice, {});
}

// Returns whether the result is nullable, so that no subtree is walked twice.
bool normalize(Term& term) {
  if (term.bounds.max == 0 || (term.is_leaf() && term.symbols.empty())) {
    term = without_rounds(term);
    return term.is_empty_word();
  }
  if (term.is_leaf()) {
    return term.bounds.min == 0;
  }
  const bool is_choice = term.kind == TermKind::choice;
  std::size_t nullable_children = 0;
  for (Term& child : term.children) {
    nullable_children += normalize(child) ? 1U : 0U;
  }
  const auto dead = std::ranges::count_if(term.children, matches_nothing);
  if (is_choice ? dead == std::ssize(term.children) : dead > 0) {
    term = without_rounds(term);
    return term.is_empty_word();
  }
  if (is_choice ? nullable_children > 0 : nullable_children == term.children.size()) {
    term.bounds.min = 0;
  }
  std::erase_if(term.children,
                [](const Term& child) { return child.is_empty_word() || matches_nothing(child); });
  if (term.children.empty()) {
    term = Term();
    return true;
  }
  if (term.children.size() == 1 && term.kind != TermKind::interleave) {
    term.kind = TermKind::sequence;
  }
  return term.bounds.min == 0;
}

// Whether `child` can hand its own children to a parent of `kind`.
bool dissolves_in(TermKind kind, const Term& child) {
  const bool associative = kind == TermKind::sequence || kind == TermKind::choice;
  return associative && child.kind == kind && !child.bounds.repeats() &&
         (child.bounds.once() || body_nullable(child));
}

void simplify(Term& term) {
  std::vector<Term> children;
  for (Term& child : term.children) {
    simplify(child);
    if (dissolves_in(term.kind, child)) {
      std::ranges::move(child.children, std::back_inserter(children));
    } else {
      children.push_back(std::move(child));
    }
  }
  term.children = std::move(children);
  if (term.children.size() != 1) {
    return;
  }
  if (const auto bounds = merged_bounds(term.children.front().bounds, term.bounds)) {
    Term only = std::move(term.children.front());
    only.bounds = *bounds;
    term = std::move(only);
  }
}

}  // namespace

Term normal_form(Term term) {
  normalize(term);
  return term;
}

Term simplified(Term term) {
  normalize(term);
  simplify(term);
  return term;
}

std::optional<Bounds> merged_bounds(const Bounds& inner, const Bounds& outer) {
  // The widest gap is the first: between the fewest rounds and one round more.
  const Bounds fewest = inner * Bounds::exactly(outer.min);
  if (outer.max == outer.min || fewest.reaches((outer.min + 1) * inner.min - 1)) {
    return inner * outer;
  }
  return std::nullopt;
}

}  // namespace xfac::internal
