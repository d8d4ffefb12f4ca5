// The syntax tree of an expression, with its names resolved.
//
// XPath has no recursion, so every variable and every focus can be given a fixed *level*: one more
// than the number of bindings around it. In `every $a in a satisfies $a/b[. > 0]`, the path `a`
// starts from the focus at level 0, `$a` has level 1, `b` starts from level 2, and `.` is level 3.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "value/arithmetic.hpp"
#include "value/comparison.hpp"
#include "xpath/axis.hpp"
#include "xpath/item.hpp"

namespace xfac::internal::xpath {

struct Function;

/// Names a variable or a focus.
using Level = std::uint32_t;

/// The kinds of expression, with their operands.
enum class Op : std::uint8_t {
  literal,             ///< None.
  sequence,            ///< Any number, joined by commas.
  context_item,        ///< None; reads `level`, as do the next three.
  position,            ///< None.
  last,                ///< None.
  variable,            ///< None.
  value,               ///< None: `$value`.
  root,                ///< None: a leading `/`.
  step,                ///< The predicates. It starts from `level`.
  path,                ///< The parts between the slashes.
  filter,              ///< A sequence, then the predicates.
  for_each,            ///< A sequence and a body, as for the next two.
  some,                ///< A sequence and a condition.
  every,               ///< A sequence and a condition.
  conditional,         ///< The condition and the two branches.
  logical_or,          ///< Two or more.
  logical_and,         ///< Two or more.
  general_comparison,  ///< Two: `=`.
  value_comparison,    ///< Two: `eq`.
  node_comparison,     ///< Two: `is`, `<<` or `>>`.
  range,               ///< Two: `to`.
  arithmetic,          ///< Two.
  sign,                ///< One, after `+` or `-`.
  union_of,            ///< Two or more.
  intersect,           ///< Two.
  except,              ///< Two.
  instance_of,         ///< One.
  treat,               ///< One.
  castable,            ///< One.
  cast,                ///< One.
  call,                ///< The arguments, with an implicit one.
  hoisted,             ///< One, whose value is kept while `level` stays bound to the same item.
  folded,              ///< None: what the fold `slot` has made of a part of the expression.
};

/// An expression. Its `op` says which of the other fields are used.
struct Expr {
  Op op = Op::sequence;                       ///< By default, the empty sequence.
  Axis axis = Axis::self;                     ///< Of a step.
  Comparator comparator = Comparator::equal;  ///< Of a comparison.
  Operator arithmetic = Operator::add;        ///< Of arithmetic, or a sign.
  Level level = 0;                            ///< The binding that it reads.
  Level inner = 0;                            ///< The binding that it makes for its operands.
  std::uint32_t slot = 0;                     ///< Numbers the hoisted ones, and the folded ones.
  std::uint32_t begin = 0;                    ///< Its first byte in the text.
  std::uint32_t end = 0;                      ///< Just past its last.
  std::uint32_t height = 1;                   ///< Of its tree.
  std::vector<Expr> operands;                 ///< See `Op`.
  Atomic literal;                             ///< Of a literal; the name of a bound variable.
  NodeTest test;                              ///< Of a step.
  std::shared_ptr<const SequenceType> type;   ///< Of a cast or a test of type.
  const Function* function = nullptr;         ///< Of a call.
};

/// A whole expression.
struct Expression {
  std::string text;  ///< As written.
  Expr root;         ///< What it means.
};

/// Whether `expr` is a call of the function `name`.
bool calls(const Expr& expr, std::string_view name);
/// Whether `expr` is the step that `//` stands for.
bool is_double_slash(const Expr& expr);
/// Whether operand `i` of `expr` is evaluated again for each binding of `expr.inner`.
bool is_in_loop(const Expr& expr, std::size_t i);
/// Whether only the typed value of operand `i` matters to `expr`.
bool atomizes(const Expr& expr, std::size_t i);
/// Whether `expr` takes the effective boolean value of operand `i`. A predicate is more than that.
bool takes_as_condition(const Expr& expr, std::size_t i);

/// Whether `op` occurs anywhere in `expr`.
bool contains(const Expr& expr, Op op);
/// Whether `expr` can read nodes on `axis`, which is that of attributes or of namespaces.
bool reads_axis(const Expr& expr, Axis axis);
/// The bindings from outside that `expr` reads, in ascending order.
std::vector<Level> free_levels(const Expr& expr);
/// Whether `expr` asks for the position or the size of the focus at `level`.
bool counts_focus(const Expr& expr, Level level);

/// What can be told of the items of a value before it is computed.
enum class Shape : std::uint8_t { nodes, non_numeric, atomic, unknown };
/// What the items of `expr` are sure to be. `non_numeric` ones are atomic too.
Shape shape_of(const Expr& expr);
/// Whether a predicate of `step` might select by position, and not only by the node itself.
bool is_positional(const Expr& step);

/// Whether `expr` can tell a value of one built-in type from the same value of a type above that.
bool names_types(const Expr& expr);
/// Whether the two are written alike, but for white space, comments, prefixes and variables' names.
bool are_alike(const Expr& left, const Expr& right);

}  // namespace xfac::internal::xpath
