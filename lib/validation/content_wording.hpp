// Says what is wrong with an element's children, by the counters of its automaton.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "automaton/run_fault.hpp"
#include "validation/reporter.hpp"

namespace xfac::internal {

/// The names that may come next in `parent`, as `Validator::expected_children` gives them.
std::vector<Name> expected_names(const Frame& parent, const CompiledSchema& schema);

/// The declared element that an unknown child was probably meant to be.
struct Guess {
  State leaf;  ///< The leaf that takes it.
  Name name;   ///< That of the element, or of a substitute.
};

/// Words the errors among the children of one element.
class ContentWording {
 public:
  /// `parent` has a complex type with children. All must outlive this.
  ContentWording(const Frame& parent, const Reporter& reporter)
      : parent_(parent), reporter_(reporter), tree_(parent.run.automaton().tree()) {}

  /// What `child`, which the model doesn't have, may stand for.
  std::optional<Guess> guess(Name child) const;
  /// An element that may come next, and has `child` among its own children.
  std::optional<Guess> wrapper_of(Name child) const;
  /// Whether the element at `leaf` has `child` among its own children.
  bool wraps(State leaf, Name child) const;
  /// The error for `child`, the innermost open element, which belongs in `wrapper`.
  Diagnostic unwrapped(const Frame& child, const Guess& wrapper) const;
  /// The error for `child`, the innermost open element, which the model doesn't have.
  Diagnostic unknown(const Frame& child, const std::optional<Guess>& guess) const;
  /// The error for `child`, the innermost open element, which `fault` keeps out.
  Diagnostic misplaced(const Frame& child, const RunFault& fault) const;
  /// The error for the parent, which is the innermost open element and ends too early.
  Diagnostic incomplete(const std::vector<RunFault>& faults) const;

 private:
  Diagnostic error(std::string message, NodeId rule) const;
  std::string cause(const Frame& child, const RunFault& fault) const;
  std::string describe(NodeId node) const;
  std::string lack(const RunFault& fault) const;
  std::vector<std::string> labels(const std::vector<State>& leaves, bool brackets) const;
  std::string expectation() const;

  const Frame& parent_;
  const Reporter& reporter_;
  const Tree& tree_;
};

}  // namespace xfac::internal
