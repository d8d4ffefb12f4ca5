#include "xpath/streaming/plan.hpp"

#include "xpath/streaming/folding.hpp"
#include "xpath/streaming/hoisting.hpp"

namespace xfac::internal::xpath {
namespace {

// `.//a` is `./descendant::a`, which needs no other nodes. `.//a[1]` is not.
void shorten_descents(Expr& expr) {
  for (Expr& operand : expr.operands) {
    shorten_descents(operand);
  }
  if (expr.op != Op::path) {
    return;
  }
  std::vector<Expr> steps;
  for (Expr& step : expr.operands) {
    if (!steps.empty() && is_double_slash(steps.back()) && step.op == Op::step &&
        step.axis == Axis::child && !is_positional(step)) {
      step.axis = Axis::descendant;
      step.level = steps.back().level;
      steps.pop_back();
    }
    steps.push_back(std::move(step));
  }
  expr.operands = std::move(steps);
}

}  // namespace

Plan make_plan(std::span<const Expression* const> tests) {
  Plan plan;
  std::uint32_t caches = 0;
  for (const Expression* source : tests) {
    Expr root = source->root;
    shorten_descents(root);
    fold(root, plan);
    Projector(plan.projection).require(root, kPresence);
    hoist(root, caches);
    plan.reads_value = plan.reads_value || contains(root, Op::value);
    plan.tests.push_back({source, std::move(root)});
  }
  for (Fold& fold : plan.folds) {
    hoist(fold.selection, caches);
    if (fold.kind == Fold::Kind::quantify) {
      hoist(fold.other, caches);
    }
  }
  return plan;
}

}  // namespace xfac::internal::xpath
