// Which nodes of its element a test can ever look at, and what of them it reads. The idea is that
// of Marian and Siméon, "Projecting XML Documents" (2003): evaluate the test on paths instead of
// nodes. For `count(a) > max(b/@n)`, a tree with only the `a`, the `@n` of each `b` with their
// values, and the elements above those, gives the same result as the whole one.
//
// Every path here leads downwards, so it can be followed while the document goes by. A step in
// another direction is replaced by one that reaches at least as much: the siblings of `a/b` are
// among `a/*`. More nodes than needed never change a result.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "xpath/functions/library.hpp"
#include "xpath/syntax.hpp"

namespace xfac::internal::xpath {

/// What is needed of a node, as bits.
enum Need : std::uint8_t {
  kPresence = 1,     ///< That it is in the tree. Each of the others comes with this one.
  kTypedValue = 2,   ///< Its typed value.
  kStringValue = 4,  ///< Its string value.
};

/// A set of `Need`s.
using Needs = unsigned;

/// Names a step of a projection, and so the path that ends in it.
using StepId = std::uint32_t;
/// A set of paths, in ascending order.
using Steps = std::vector<StepId>;

/// The last step of a path.
struct ProjectionStep {
  Axis axis = Axis::self;  ///< Child, descendant, attribute or namespace; self for a root.
  NodeTest test = {};      ///< Without a type.
  StepId from = 0;         ///< The step before.
  StepId root = 0;         ///< Where its path begins.
  Needs needs = 0;         ///< Of the nodes that it selects.
  Steps next = {};         ///< The steps after.
  std::vector<std::uint32_t> folds = {};  ///< The folds that each of its nodes is an item of.
};

/// A forest of paths. The root 0 is the element that is judged; each fold's items have another.
class Projection {
 public:
  Projection() { add_root(); }

  /// Begins another tree of paths.
  StepId add_root();
  /// The step after `from`, which is added if it is new.
  StepId extend(StepId from, Axis axis, const NodeTest& test);

  /// The step `id`, which holds until another is added.
  const ProjectionStep& operator[](StepId id) const { return steps_[id]; }
  /// The same, for adding needs and folds.
  ProjectionStep& operator[](StepId id) { return steps_[id]; }

  /// All the steps.
  const std::vector<ProjectionStep>& steps() const { return steps_; }

  /// The paths from the root 0 whose nodes are kept, such as "b/@n", but for its own attributes.
  std::vector<std::string> kept_paths() const;

 private:
  std::string spell(StepId id) const;

  std::vector<ProjectionStep> steps_;
};

/// Adds to a projection what expressions need.
class Projector {
 public:
  /// `projection` must outlive this. The focus at level 0 starts as its root 0.
  explicit Projector(Projection& projection) : projection_(projection), bindings_{{0}} {}

  /// Says that the nodes at `level` are among `steps`.
  void bind(Level level, Steps steps);
  /// Adds what it takes to evaluate `expr`, and the `needs` of the nodes in its value, whose paths
  /// it returns.
  Steps require(const Expr& expr, Needs needs);
  /// The paths of the nodes on `axis` from those of `origins`.
  Steps select(const Steps& origins, Axis axis, const NodeTest& test);
  /// Whether a path has tried to leave the subtree of a root other than 0.
  bool has_left_item() const { return has_left_item_; }

 private:
  Steps follow(const Expr& expr);
  Steps follow_loop(const Expr& expr);
  Steps follow_call(const Expr& call);
  void read(const Steps& nodes, Reads reads);
  void mark(const Steps& steps, Needs needs);
  Steps select_from(StepId origin, Axis axis, const NodeTest& test);
  Steps parents_of(StepId id);
  Steps everything_under(const Steps& steps);
  StepId root_above(StepId id);

  Projection& projection_;
  std::vector<Steps> bindings_;
  bool has_left_item_ = false;
};

}  // namespace xfac::internal::xpath
