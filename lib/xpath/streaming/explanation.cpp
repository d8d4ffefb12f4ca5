// Nothing is recorded while a test is evaluated. When it has failed, its parts are evaluated again,
// from the top, along the way that decided.
#include "xpath/streaming/explanation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal::xpath {
namespace {

constexpr std::size_t kMostShown = 3;

// "5", "(1, 2, 3, ...)" or "empty", for a sequence that has `count` items, of which these are some.
std::string show_values(Items values, std::uint64_t count) {
  std::vector<std::string> shown;
  for (const Item& value : values.first(std::min(values.size(), kMostShown))) {
    shown.push_back(show(value.atom));
  }
  if (count > shown.size()) {
    shown.emplace_back("...");
  }
  return count == 0 ? "empty" : count == 1 ? shown[0] : "(" + joined(shown, ", ") + ")";
}

class Explainer {
 public:
  Explainer(std::string_view text, std::span<const Fold> folds, Evaluator& evaluator)
      : text_(text), folds_(folds), evaluator_(evaluator) {}

  // Why the condition `expr` is as it is: true, false or an error.
  std::string why(const Expr& expr) {
    if (expr.op == Op::hoisted || calls(expr, "not") || calls(expr, "boolean")) {
      return why(expr.operands[0]);
    }
    if (expr.op == Op::logical_and || expr.op == Op::logical_or) {
      return why_connective(expr);
    }
    if (expr.op == Op::conditional) {
      return why_conditional(expr);
    }
    const Outcome outcome = outcome_of(expr);
    if (outcome.error) {
      return fmt::format("{} raises the error {}: {}", quoted(expr), outcome.error->code(),
                         outcome.error->what());
    }
    if (std::string witness = why_quantifier(expr, outcome.truth); !witness.empty()) {
      return witness;
    }
    const Expr& tested = calls(expr, "exists") || calls(expr, "empty") ? expr.operands[0] : expr;
    if (shape_of(tested) == Shape::nodes || is_folded(tested, Fold::Kind::exists)) {
      return fmt::format("there is {} {}", outcome.truth != calls(expr, "empty") ? "some" : "no",
                         source(tested));
    }
    std::vector<std::string> facts;
    add_facts(expr, facts);
    return fmt::format("{} is {}{}{}", quoted(expr), outcome.truth, facts.empty() ? "" : ", as ",
                       listed(facts, "and"));
  }

 private:
  struct Outcome {
    bool truth = false;
    std::optional<DynamicError> error = {};
  };

  std::string_view text_of(const Expr& expr) const {
    return text_.substr(expr.begin, expr.end - expr.begin);
  }
  std::string source(const Expr& expr) const {
    return expr.begin == expr.end ? "." : clipped(collapsed(text_of(expr)));
  }
  std::string quoted(const Expr& expr) const { return quote_expression(text_of(expr)); }

  bool is_folded(const Expr& expr, Fold::Kind kind) const {
    return expr.op == Op::folded && folds_[expr.slot].kind == kind;
  }

  Outcome outcome_of(const Expr& expr) {
    try {
      evaluator_.renew_budget();
      return {evaluator_.truth(expr)};
    } catch (const DynamicError& error) {
      return {false, error};
    }
  }

  // The operand at which evaluation stopped, or else all of them.
  std::string why_connective(const Expr& expr) {
    for (const Expr& operand : expr.operands) {
      const Outcome outcome = outcome_of(operand);
      if (outcome.error || outcome.truth == (expr.op == Op::logical_or)) {
        return why(operand);
      }
    }
    std::vector<std::string> reasons;
    for (const Expr& operand : expr.operands) {
      if (reasons.size() == kMostShown) {
        reasons.emplace_back("and so on");
        break;
      }
      reasons.push_back(why(operand));
    }
    return joined(reasons, "; ");
  }

  std::string why_conditional(const Expr& expr) {
    const Outcome condition = outcome_of(expr.operands[0]);
    const Expr& branch = expr.operands[condition.truth ? 1 : 2];
    std::string reason = why(expr.operands[0]);
    return condition.error || calls(branch, "true") || calls(branch, "false")
               ? reason
               : reason + "; so it matters that " + why(branch);
  }

  // Empty unless `expr` is a quantifier that one item has decided.
  std::string why_quantifier(const Expr& expr, bool truth) {
    const bool folded = is_folded(expr, Fold::Kind::quantify);
    const Expr& quantifier = folded ? folds_[expr.slot].other : expr;
    if (quantifier.op != (truth ? Op::some : Op::every)) {
      return {};
    }
    if (folded) {
      evaluator_.bind(folds_[expr.slot].level,
                      NodeRef{&evaluator_.input().folds[expr.slot].witness, 0});
    }
    std::vector<Item> items;
    evaluator_.evaluate(quantifier.operands[0], items);
    for (const Item& item : items) {
      evaluator_.bind(quantifier.inner, item);
      const Outcome outcome = outcome_of(quantifier.operands[1]);
      if (!outcome.error && outcome.truth == truth) {
        return fmt::format("where ${} is {}, {}", quantifier.literal.text(),
                           item.is_node() ? path_to(item.node) : show(item.atom),
                           why(quantifier.operands[1]));
      }
    }
    return {};
  }

  // The values of the operands of `expr`, then of theirs. Only what is atomized has been kept.
  void add_facts(const Expr& expr, std::vector<std::string>& facts) {
    for (std::size_t i = 0; i < expr.operands.size(); ++i) {
      const Expr& operand = expr.operands[i];
      if (!atomizes(expr, i) || is_constant(operand) || is_folded(operand, Fold::Kind::aggregate) ||
          facts.size() > kMostShown) {
        continue;
      }
      std::vector<Item> values;
      evaluator_.evaluate(operand, values);
      atomize(values, 0);
      const std::uint64_t count = is_folded(operand, Fold::Kind::compare)
                                      ? evaluator_.input().folds[operand.slot].count
                                      : values.size();
      std::string fact = fmt::format("{} is {}", source(operand), show_values(values, count));
      if (std::ranges::find(facts, fact) == facts.end()) {
        facts.push_back(std::move(fact));
      }
      add_facts(operand.op == Op::hoisted ? operand.operands[0] : operand, facts);
    }
  }

  // Whether its text says all that there is to say about its value.
  static bool is_constant(const Expr& expr) {
    return expr.op == Op::literal || expr.op == Op::range || calls(expr, "true") ||
           calls(expr, "false") ||
           ((expr.op == Op::sequence || expr.op == Op::sign || expr.op == Op::hoisted) &&
            std::ranges::all_of(expr.operands, is_constant));
  }

  std::string_view text_;
  std::span<const Fold> folds_;
  Evaluator& evaluator_;
};

}  // namespace

std::string explain_outcome(const Expr& test, std::string_view text, std::span<const Fold> folds,
                            const Input& input, Evaluator& evaluator) {
  evaluator.begin(input);
  return Explainer(text, folds, evaluator).why(test);
}

std::string quote_expression(std::string_view text) {
  constexpr std::size_t kLongest = 100;
  return "`" + clipped(collapsed(text), kLongest) + "`";
}

}  // namespace xfac::internal::xpath
