#include "xpath/syntax.hpp"

#include <algorithm>

#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

bool reads_binding(Op op) {
  return op == Op::context_item || op == Op::position || op == Op::last || op == Op::variable ||
         op == Op::step || op == Op::root;
}

// Levels from `first_bound` up are bound within the expression that is being asked about.
void add_free_levels(const Expr& expr, Level first_bound, std::vector<Level>& levels) {
  if (reads_binding(expr.op) && expr.level < first_bound) {
    levels.push_back(expr.level);
  }
  for (std::size_t i = 0; i < expr.operands.size(); ++i) {
    add_free_levels(expr.operands[i],
                    is_in_loop(expr, i) ? std::min(first_bound, expr.inner) : first_bound, levels);
  }
}

Shape shape_of_call(const Expr& call) {
  switch (call.function->yields) {
    case Yields::non_numeric:
      return Shape::non_numeric;
    case Yields::atomic:
      return Shape::atomic;
    default:
      return Shape::unknown;
  }
}

}  // namespace

bool calls(const Expr& expr, std::string_view name) {
  return expr.op == Op::call && expr.function->name == name;
}

bool is_double_slash(const Expr& expr) {
  return expr.op == Op::step && expr.axis == Axis::descendant_or_self && expr.operands.empty() &&
         expr.test == NodeTest();
}

bool is_in_loop(const Expr& expr, std::size_t i) {
  switch (expr.op) {
    case Op::step:
      return true;
    case Op::path:
    case Op::filter:
    case Op::for_each:
    case Op::some:
    case Op::every:
      return i > 0;
    default:
      return false;
  }
}

bool atomizes(const Expr& expr, std::size_t i) {
  switch (expr.op) {
    case Op::general_comparison:
    case Op::value_comparison:
    case Op::range:
    case Op::arithmetic:
    case Op::sign:
    case Op::castable:
    case Op::cast:
      return true;
    case Op::call:
      return expr.function->parameter(i).is_atomic();
    default:
      return false;
  }
}

bool takes_as_condition(const Expr& expr, std::size_t i) {
  return expr.op == Op::logical_and || expr.op == Op::logical_or ||
         (expr.op == Op::conditional && i == 0) ||
         ((expr.op == Op::some || expr.op == Op::every) && i == 1) || calls(expr, "not") ||
         calls(expr, "boolean");
}

bool contains(const Expr& expr, Op op) {
  return expr.op == op ||
         std::ranges::any_of(expr.operands, [op](const Expr& part) { return contains(part, op); });
}

bool reads_axis(const Expr& expr, Axis axis) {
  const Reads reads = expr.op == Op::call ? expr.function->reads : Reads::nothing;
  const bool by_function = axis == Axis::attribute
                               ? reads == Reads::xml_attributes || reads == Reads::subtree
                               : reads == Reads::namespaces;
  return by_function || (expr.op == Op::step && expr.axis == axis) ||
         std::ranges::any_of(expr.operands,
                             [axis](const Expr& part) { return reads_axis(part, axis); });
}

std::vector<Level> free_levels(const Expr& expr) {
  std::vector<Level> levels;
  add_free_levels(expr, UINT32_MAX, levels);
  std::sort(levels.begin(), levels.end());
  levels.erase(std::unique(levels.begin(), levels.end()), levels.end());
  return levels;
}

bool counts_focus(const Expr& expr, Level level) {
  return ((expr.op == Op::position || expr.op == Op::last) && expr.level == level) ||
         std::ranges::any_of(expr.operands,
                             [level](const Expr& part) { return counts_focus(part, level); });
}

Shape shape_of(const Expr& expr) {
  switch (expr.op) {
    case Op::root:
    case Op::step:
    case Op::union_of:
    case Op::intersect:
    case Op::except:
      return Shape::nodes;
    case Op::path:
    case Op::for_each:
      return shape_of(expr.operands.back());
    case Op::filter:
    case Op::treat:
    case Op::hoisted:
      return shape_of(expr.operands.front());
    case Op::conditional: {
      const Shape first = shape_of(expr.operands[1]);
      return first == shape_of(expr.operands[2]) ? first : Shape::unknown;
    }
    case Op::call:
      return shape_of_call(expr);
    case Op::literal:
    case Op::position:
    case Op::last:
    case Op::value:
    case Op::range:
    case Op::arithmetic:
    case Op::sign:
    case Op::cast:
    case Op::folded:
      return Shape::atomic;
    case Op::sequence:
    case Op::context_item:
    case Op::variable:
      return Shape::unknown;
    default:
      return Shape::non_numeric;
  }
}

bool is_positional(const Expr& step) {
  return std::ranges::any_of(step.operands, [&](const Expr& predicate) {
    const Shape shape = shape_of(predicate);
    return shape == Shape::atomic || shape == Shape::unknown || counts_focus(predicate, step.inner);
  });
}

bool names_types(const Expr& expr) {
  return expr.op == Op::instance_of || expr.op == Op::treat || expr.test.type ||
         std::ranges::any_of(expr.operands, names_types);
}

bool are_alike(const Expr& left, const Expr& right) {
  const bool same_literal =
      left.op != Op::literal ||
      (left.literal.type() == right.literal.type() && is_same_value(left.literal, right.literal) &&
       left.literal.to_string() == right.literal.to_string());
  const bool same_type =
      left.type && right.type ? *left.type == *right.type : left.type == right.type;
  return left.op == right.op && left.axis == right.axis && left.comparator == right.comparator &&
         left.arithmetic == right.arithmetic && left.level == right.level &&
         left.test == right.test && left.function == right.function && same_literal && same_type &&
         std::ranges::equal(left.operands, right.operands, are_alike);
}

}  // namespace xfac::internal::xpath
