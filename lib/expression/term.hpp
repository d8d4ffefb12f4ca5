// Term trees: regular expressions with counts and unordered concatenation (Hovland 2012,
// section 2), and the further operators of the notation.
//
// As with XSD's particles, every term carries its own bounds. Its *body* is the term without them,
// and a *round* is one match of the body: `(a b){2}` matches `a b a b` in two rounds. Whoever
// builds a term from input limits its depth, so functions on terms may recurse.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/big_int.hpp"
#include "expression/symbol_set.hpp"

namespace xfac::internal {

/// How often a term occurs: `minOccurs` and `maxOccurs`.
struct Bounds {
  BigInt min = 1;                 ///< At least.
  std::optional<BigInt> max = 1;  ///< At most; nothing for unbounded.

  /// Exactly `count`.
  static Bounds exactly(const BigInt& count) { return {count, count}; }
  /// `?`
  static Bounds optional() { return {0, 1}; }
  /// `*`
  static Bounds star() { return {0, std::nullopt}; }

  /// Whether this is exactly once.
  bool once() const { return min == 1 && max == 1; }
  /// Whether there can be a second round.
  bool repeats() const { return !max || *max > 1; }
  /// Whether rounds have to be counted, as they don't for `?`, `*` and `+`.
  bool counts() const { return min > 1 || (max && *max > 1); }
  /// Whether `count` is not above the maximum.
  bool reaches(const BigInt& count) const { return !max || count <= *max; }
  /// Whether every count of `other` is one of these.
  bool includes(const Bounds& other) const {
    return min <= other.min && (!max || (other.max && *other.max <= *max));
  }

  bool operator==(const Bounds&) const = default;
};

/// The range of a sum of two counts.
Bounds operator+(const Bounds& left, const Bounds& right);
/// The range of a product of two counts. Not every value in it need occur.
Bounds operator*(const Bounds& left, const Bounds& right);
/// The smallest range that holds both.
Bounds hull(const Bounds& left, const Bounds& right);

/// The operator of a term.
enum class TermKind : std::uint8_t {
  symbols,       ///< One symbol out of a set.
  sequence,      ///< The children in order; without any, the empty word.
  choice,        ///< One child; without any, nothing at all.
  unordered,     ///< Each child once and whole, in any order.
  interleave,    ///< Children that are `symbols`, each within its bounds, mixed freely.
  intersection,  ///< Words that every child matches.
  complement,    ///< Words that the only child doesn't match.
  binding,       ///< The only child, whose match is stored in `variable`.
  reference,     ///< What is stored in `variable`.
  line_start,    ///< The empty word at the start of the input.
  line_end,      ///< The empty word at its end.
};

/// Whether counter automata cover the operator `kind`. Only the engines of lib/pattern know the
/// others, which no schema has.
bool has_counter_automaton(TermKind kind);

/// The source id of a term that stands for nothing in the source.
inline constexpr std::uint32_t kNoSource = UINT32_MAX;

/// An operator, its operands and its bounds.
struct Term {
  TermKind kind = TermKind::sequence;   ///< How the children combine.
  std::uint8_t rank = 0;                ///< In XSD 1.1, an element (0) beats a wildcard (1).
  std::uint16_t variable = 0;           ///< Of a binding or a reference.
  std::uint32_t source_id = kNoSource;  ///< Its particle's number, or its offset in a text.
  Bounds bounds;                        ///< How often it occurs.
  SymbolSet symbols;                    ///< What a leaf takes; otherwise empty.
  std::vector<Term> children;           ///< None in a leaf, an anchor or a reference.

  /// One symbol out of `symbols`.
  static Term leaf(SymbolSet symbols, Bounds bounds = {});
  /// An operator on `children`.
  static Term group(TermKind kind, std::vector<Term> children, Bounds bounds = {});
  /// An operator on one child, which is moved, as it wouldn't be from a braced list.
  static Term around(TermKind kind, Term child, Bounds bounds = {});

  /// Whether this is one symbol out of a set.
  bool is_leaf() const { return kind == TermKind::symbols; }
  /// Whether this is `()`.
  bool is_empty_word() const { return kind == TermKind::sequence && children.empty(); }
};

/// `term` repeated within `bounds`.
Term repeated(Term term, Bounds bounds);

/// Whether one round of `term` can be empty.
bool body_nullable(const Term& term);
/// Whether `term` matches the empty word.
bool nullable(const Term& term);
/// Whether two terms are the same but for their source ids.
bool same_term(const Term& left, const Term& right);
/// Whether two terms are the same but for their source ids and outermost bounds.
bool same_body(const Term& left, const Term& right);

/// Calls `visit` on `term` and everything in it, parents first.
template <typename TermType, typename Visit>
void for_each_term(TermType& term, const Visit& visit) {
  visit(term);
  for (TermType& child : term.children) {
    for_each_term(child, visit);
  }
}

/// Whether `term` uses the operator `kind` anywhere.
bool uses(const Term& term, TermKind kind);
/// Whether counter automata cover all the operators of `term`.
bool has_counter_automaton(const Term& term);
/// All symbols in the leaves of `term`.
SymbolSet symbols_of(const Term& term);

}  // namespace xfac::internal
