// What every way of matching an expression offers.
#pragma once

#include <optional>
#include <span>

#include "expression/term.hpp"

namespace xfac::internal {

/// The symbols of a line, or the children of an element.
using Subject = std::span<const Symbol>;

/// Matches one expression against one subject after another. It may throw `Failure` at a limit.
class MatchEngine {
 public:
  virtual ~MatchEngine() = default;

  /// Turns to `subject`, which must live until the next one.
  virtual void load(Subject subject) = 0;
  /// The end of the longest match that begins at `start`.
  virtual std::optional<std::size_t> longest(std::size_t start) = 0;
};

/// Whether counter automata cover all the operators of `term`.
inline bool is_plain(const Term& term) {
  bool plain = true;
  for_each_term(term,
                [&](const Term& part) { plain = plain && part.kind <= TermKind::interleave; });
  return plain;
}

}  // namespace xfac::internal
