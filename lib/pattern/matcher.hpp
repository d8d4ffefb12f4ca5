// The one place where an engine is chosen for an expression.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "expression/notation.hpp"
#include "pattern/engine.hpp"
#include "pattern/lazy_dfa.hpp"

namespace xfac::internal {

/// The engines, a file for each.
enum class EngineKind : std::uint8_t { counters, arithmetic, synchronized, memory };

/// The engine that `term` gets.
EngineKind engine_for(const Term& term);

/// An engine as it is explained to users.
struct EngineDescription {
  std::string_view name;  ///< What it is called.
  std::string_view cost;  ///< For a subject of length n and an expression of size m.
};

/// Describes `kind`, for a term that does or doesn't need only `one_vector` of counters.
EngineDescription describe(EngineKind kind, bool one_vector);

/// A term of the notation, with the text that it was parsed from.
struct ParsedExpression {
  Term term;                ///< Its source ids are offsets in `source`.
  std::string_view source;  ///< For errors.
};

/// Matches expressions of the notation, with whatever engines they need. It serves one thread.
class Matcher {
 public:
  /// Matches what any of `alternatives` does; each has variables of its own. A match must end at a
  /// position that passes `end_test`, if there is one. Throws `Failure` if no engine covers an
  /// alternative. `limits` must outlive this.
  Matcher(std::span<const ParsedExpression> alternatives, const Limits& limits,
          const std::function<bool(std::size_t)>& end_test = {});
  /// The same for `term` alone, which was parsed from `source`.
  Matcher(const Term& term, std::string_view source, const Limits& limits)
      : Matcher(std::vector<ParsedExpression>{{term, source}}, limits) {}

  /// Turns to `subject`, which must live until the next one.
  void load(Subject subject);
  /// The end of the longest match that begins at `start`. Throws `Failure` at a limit.
  std::optional<std::size_t> longest(std::size_t start);
  /// Whether all of `subject` matches.
  bool matches(Subject subject) {
    load(subject);
    return longest(0) == subject.size();
  }
  /// An automaton that decides `matches` by itself, if there is one.
  LazyDfa* whole_dfa() const { return whole_dfa_; }

 private:
  // Alternatives that one engine matches. They had the same anchors at their ends, now removed.
  struct Branch {
    bool at_start = false;
    bool at_end = false;
    EngineKind kind = EngineKind::counters;
    ParsedExpression expression = {};
    std::unique_ptr<MatchEngine> engine = {};
    std::unique_ptr<MatchEngine> fallback = {};
    bool overflowed = false;  // Whether the subject was too much for `engine`.
  };

  void split(const ParsedExpression& alternative);
  void add_branch(Branch branch);
  std::unique_ptr<MatchEngine> make_engine(const Branch& branch, const Limits& limits);
  std::optional<std::size_t> longest(Branch& branch, std::size_t start);

  std::vector<Branch> branches_;
  LazyDfa* whole_dfa_ = nullptr;
  Subject subject_;
};

}  // namespace xfac::internal
