// A content model and its automaton, spelled out for `xfac explain`.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "xfac/model.hpp"

namespace xfac::internal {

/// Everything that is shown. All names and instructions are text already.
struct Diagram {
  /// A row of the table of counters.
  struct Counter {
    std::string name;    ///< "c1"
    std::string counts;  ///< The part of the model.
    std::string min;     ///< In decimal.
    std::string max;     ///< In decimal, or "unbounded".
  };

  /// Instructions such as "inc c1".
  using Update = std::vector<std::string>;

  /// A move to another state.
  struct Edge {
    std::size_t target;  ///< An index into `states`.
    Update update;       ///< What it does to the counters.
  };

  /// The start, or a leaf.
  struct State {
    std::string name;              ///< Unique: "start", "a", "a#2".
    std::string symbol;            ///< What is read on the way in.
    std::optional<Update> ending;  ///< If a word can end here: what the counters must allow.
    std::vector<Edge> edges;       ///< The transitions that leave it.
  };

  /// A state with values of the counters, such as "2" or "2..4".
  struct Configuration {
    std::size_t state;                ///< An index into `states`.
    std::vector<std::string> values;  ///< By counter.
  };

  /// Where a trace is after one child.
  struct Step {
    std::string child;                          ///< Empty before the first.
    std::vector<Configuration> configurations;  ///< None if it was refused.
  };

  /// An assertion of the type.
  struct Test {
    std::string text;                ///< On one line.
    std::vector<std::string> keeps;  ///< The paths of what is kept for it; none if it streams.
  };

  std::string model;              ///< In the notation.
  std::string determinism;        ///< Its class; empty if it has no counter automaton.
  std::string witness;            ///< Children that show why it is not in a better class.
  std::string engine;             ///< What matches it.
  std::string cost;               ///< The engine's time, in O notation.
  std::vector<Counter> counters;  ///< In preorder.
  std::vector<State> states;      ///< The start is the first.
  bool truncated = false;         ///< Whether there are too many transitions to list.
  std::vector<Step> trace;        ///< If one was asked for, and there is an automaton.
  std::optional<bool> accepted;   ///< The verdict on the trace's children.
  std::vector<Test> assertions;   ///< Those of a schema's type.
};

/// `diagram` in `format`.
std::string render(const Diagram& diagram, ExplainFormat format);

}  // namespace xfac::internal
