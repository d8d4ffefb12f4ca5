// Expressions with back-references as regular ones over marks, and their determinism
// (Freydenberger and Schmid 2017, sections 2.1 and 4). `(?<x>a+)b\k<x>` becomes
// `open-x a+ close-x b recall-x`, whose words the paper calls ref-words.
#pragma once

#include <vector>

#include "automaton/automaton.hpp"
#include "expression/notation.hpp"

namespace xfac::internal {

/// What a leaf of a ref-language stands for, if not for input.
struct Mark {
  /// The start and the end of a binding, and a reference.
  enum class Kind : std::uint8_t { open, close, recall };

  Kind kind;               ///< What happens to the variable.
  std::uint16_t variable;  ///< As in `Term::variable`.
};

/// The automaton of an expression in which each mark is a symbol of its own.
class RefLanguage {
 public:
  /// Throws `Failure`, pointing into `source`, if `term` is not a deterministic expression with
  /// back-references. Its source ids must be offsets in `source`.
  RefLanguage(const Term& term, const Scanner& source, const Limits& limits);

  /// The automaton, over the input's symbols and the marks.
  const Automaton& automaton() const { return automaton_; }
  /// How many variables there are.
  std::size_t variables() const { return variables_; }
  /// The mark of `leaf`, or null if it takes input.
  const Mark* mark(State leaf) const;
  /// The leaves with a mark that can come straight after `state`, if the counters allow.
  const std::vector<State>& marks_after(State state) const { return marks_after_[state]; }

 private:
  class PathChecker;

  Term marked(const Term& term, const Scanner& source);
  Term mark_leaf(Mark::Kind kind, const Term& term);

  std::vector<Mark> marks_;
  std::size_t variables_ = 0;
  std::vector<std::uint16_t> open_;  // While building: the variables being bound.
  Automaton automaton_;
  std::vector<std::vector<State>> marks_after_;
};

}  // namespace xfac::internal
