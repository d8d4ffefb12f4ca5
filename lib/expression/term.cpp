#include "expression/term.hpp"

#include <algorithm>

namespace xfac::internal {

Bounds operator+(const Bounds& left, const Bounds& right) {
  if (!left.max || !right.max) {
    return {left.min + right.min, std::nullopt};
  }
  return {left.min + right.min, *left.max + *right.max};
}

Bounds operator*(const Bounds& left, const Bounds& right) {
  if (left.max == 0 || right.max == 0) {
    return Bounds::exactly(0);
  }
  if (!left.max || !right.max) {
    return {left.min * right.min, std::nullopt};
  }
  return {left.min * right.min, *left.max * *right.max};
}

Bounds hull(const Bounds& left, const Bounds& right) {
  if (!left.max || !right.max) {
    return {std::min(left.min, right.min), std::nullopt};
  }
  return {std::min(left.min, right.min), std::max(*left.max, *right.max)};
}

Term Term::leaf(SymbolSet symbols, Bounds bounds) {
  Term term = group(TermKind::symbols, {}, std::move(bounds));
  term.symbols = std::move(symbols);
  return term;
}

Term Term::group(TermKind kind, std::vector<Term> children, Bounds bounds) {
  Term term;
  term.kind = kind;
  term.children = std::move(children);
  term.bounds = std::move(bounds);
  return term;
}

Term Term::around(TermKind kind, Term child, Bounds bounds) {
  Term term = group(kind, {}, std::move(bounds));
  term.children.push_back(std::move(child));
  return term;
}

Term repeated(Term term, Bounds bounds) {
  if (bounds.once()) {
    return term;
  }
  if (term.bounds.once()) {
    term.bounds = std::move(bounds);
    return term;
  }
  return Term::around(TermKind::sequence, std::move(term), std::move(bounds));
}

bool body_nullable(const Term& term) {
  switch (term.kind) {
    case TermKind::symbols:
    case TermKind::reference:
    case TermKind::line_start:
    case TermKind::line_end:
      return false;
    case TermKind::choice:
      return std::ranges::any_of(term.children, nullable);
    case TermKind::complement:
      return !nullable(term.children.front());
    default:
      return std::ranges::all_of(term.children, nullable);
  }
}

bool nullable(const Term& term) {
  return term.bounds.min == 0 || body_nullable(term);
}

bool same_body(const Term& left, const Term& right) {
  return left.kind == right.kind && left.rank == right.rank && left.variable == right.variable &&
         left.symbols == right.symbols &&
         std::ranges::equal(left.children, right.children, same_term);
}

bool same_term(const Term& left, const Term& right) {
  return left.bounds == right.bounds && same_body(left, right);
}

bool uses(const Term& term, TermKind kind) {
  return term.kind == kind || std::ranges::any_of(term.children, [kind](const Term& child) {
           return uses(child, kind);
         });
}

bool has_counter_automaton(TermKind kind) {
  return kind == TermKind::symbols || kind == TermKind::sequence || kind == TermKind::choice ||
         kind == TermKind::unordered || kind == TermKind::interleave;
}

bool has_counter_automaton(const Term& term) {
  return has_counter_automaton(term.kind) &&
         std::ranges::all_of(term.children,
                             [](const Term& child) { return has_counter_automaton(child); });
}

SymbolSet symbols_of(const Term& term) {
  std::vector<SymbolRange> ranges;
  for_each_term(term, [&](const Term& part) {
    ranges.insert(ranges.end(), part.symbols.ranges().begin(), part.symbols.ranges().end());
  });
  return SymbolSet(std::move(ranges));
}

}  // namespace xfac::internal
