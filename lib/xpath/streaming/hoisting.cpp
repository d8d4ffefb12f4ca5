#include "xpath/streaming/hoisting.hpp"

namespace xfac::internal::xpath {
namespace {

// A range is searched without being written out, and the rest is as quick as a look into a cache.
bool is_worth_keeping(const Expr& expr) {
  return expr.op == Op::step || expr.op == Op::value ||
         (!expr.operands.empty() && expr.op != Op::range);
}

// `expr` is evaluated each time that `loop` is bound.
void hoist_from(Expr& expr, Level loop, std::uint32_t& slots) {
  Level deepest = loop;
  if (loop > 0 && is_worth_keeping(expr)) {
    const std::vector<Level> levels = free_levels(expr);
    deepest = levels.empty() ? 0 : levels.back();
  }
  for (std::size_t i = 0; i < expr.operands.size(); ++i) {
    hoist_from(expr.operands[i], is_in_loop(expr, i) ? expr.inner : deepest, slots);
  }
  if (deepest < loop) {
    Expr hoisted;
    hoisted.op = Op::hoisted;
    hoisted.level = deepest;
    hoisted.slot = slots++;
    hoisted.begin = expr.begin;
    hoisted.end = expr.end;
    hoisted.operands.push_back(std::move(expr));
    expr = std::move(hoisted);
  }
}

}  // namespace

void hoist(Expr& expr, std::uint32_t& slots) {
  hoist_from(expr, 0, slots);
}

}  // namespace xfac::internal::xpath
