// What every way of matching an expression offers.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <utility>

#include "expression/term.hpp"

namespace xfac::internal {

/// What is matched: the characters of a line, or the children of an element. Position `i` is the
/// place before its symbol `i`.
using Subject = std::span<const Symbol>;

/// The positions at which a match may end. By default, all.
struct AllowedEnds {
  bool only_last = false;                      ///< As after `$`.
  std::function<bool(std::size_t)> test = {};  ///< If set, a position must also pass this.
};

/// Matches one expression against one subject after another. It may throw `Failure` at a limit.
class MatchEngine {
 public:
  virtual ~MatchEngine() = default;

  /// Makes `longest` pass over matches that end elsewhere. Call it before the first `load`.
  void allow_ends(AllowedEnds ends) { allowed_ends_ = std::move(ends); }
  /// Turns to `subject`, which must live until the next one.
  virtual void load(Subject subject) = 0;
  /// The end of the longest match that begins at `start`.
  virtual std::optional<std::size_t> longest(std::size_t start) = 0;

 protected:
  /// Whether a match may end at the position `at` of `subject`.
  bool may_end(Subject subject, std::size_t at) const {
    return (!allowed_ends_.only_last || at == subject.size()) &&
           (!allowed_ends_.test || allowed_ends_.test(at));
  }
  /// Whether a match has to reach the end of the subject.
  bool must_end_last() const { return allowed_ends_.only_last; }

 private:
  AllowedEnds allowed_ends_;
};

}  // namespace xfac::internal
