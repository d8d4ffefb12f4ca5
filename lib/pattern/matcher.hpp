// The one place where an engine is chosen for an expression.
#pragma once

#include <memory>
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

/// Matches an expression of the notation, with whatever engines it needs. One thread's.
class Matcher {
 public:
  /// `term` was parsed from `source`. Throws `Failure` if no engine covers it. `limits` must
  /// outlive this.
  Matcher(const Term& term, std::string_view source, const Limits& limits);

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
  // The alternatives that are anchored alike at their ends, without those anchors.
  struct Branch {
    bool at_start = false;
    bool at_end = false;
    Term term;
    std::unique_ptr<MatchEngine> engine;
    std::unique_ptr<MatchEngine> fallback;
    bool overflowed = false;  // Whether the subject was too much for `engine`.
  };

  void split(const Term& term);
  std::optional<std::size_t> longest(Branch& branch, std::size_t start);

  std::vector<Branch> branches_;
  LazyDfa* whole_dfa_ = nullptr;
  Subject subject_;
};

}  // namespace xfac::internal
