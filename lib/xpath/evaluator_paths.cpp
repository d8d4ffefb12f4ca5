// The expressions that select and combine nodes (XPath 2.0, sections 3.2, 3.3 and 3.5.3).
#include <algorithm>

#include "xpath/evaluator.hpp"

namespace xfac::internal::xpath {
namespace {

bool precedes(const Item& left, const Item& right) {
  return left.node < right.node;
}

DynamicError not_a_node(std::string_view code, const Item& item) {
  return {code, "expected a node, but got " + describe({&item, 1})};
}

// How many nodes a step needs from its axis: `following-sibling::a[1]` is done after one.
std::size_t nodes_needed(const Expr& step) {
  const bool is_index = !step.operands.empty() && step.operands[0].op == Op::literal &&
                        step.operands[0].literal.type() == BuiltIn::integer;
  return is_index ? static_cast<std::size_t>(step.operands[0].literal.integer().clamped())
                  : SIZE_MAX;
}

}  // namespace

NodeRef Evaluator::focus_node(Level level) const {
  const Item& item = focus(level).item;
  if (!item.is_node()) {
    throw not_a_node("XPTY0020", item);
  }
  return item.node;
}

void Evaluator::push_step(const Expr& expr) {
  const NodeRef origin = focus_node(expr.level);
  const std::size_t start = stack_.size();
  const std::size_t needed = nodes_needed(expr);
  for (NodeIndex index = first_on(expr.axis, origin);
       index != kNoNode && stack_.size() - start < needed;
       index = next_on(expr.axis, origin, index)) {
    runtime_.budget.spend();
    if (expr.test.matches((*origin.tree)[index])) {
      stack_.emplace_back(NodeRef{origin.tree, index});
    }
  }
  account_for(start);
  for (const Expr& predicate : expr.operands) {
    filter(start, predicate, expr.inner);
  }
  if (is_reverse(expr.axis)) {
    std::reverse(stack_.begin() + static_cast<std::ptrdiff_t>(start), stack_.end());
  }
}

void Evaluator::push_path(const Expr& expr) {
  const std::size_t start = push(expr.operands[0]);
  for (const Expr& next : std::span(expr.operands).subspan(1)) {
    if (expr.op == Op::filter) {
      filter(start, next, expr.inner);
      continue;
    }
    const std::size_t end = stack_.size();
    for (std::size_t i = start; i < end; ++i) {
      if (!stack_[i].is_node()) {
        throw not_a_node("XPTY0019", stack_[i]);
      }
      bind(expr.inner, stack_[i], i - start + 1, end - start);
      push(next);
    }
    remove(start, end);
    if (std::ranges::all_of(above(start), &Item::is_node)) {
      sort_nodes(start);
    } else if (std::ranges::any_of(above(start), &Item::is_node)) {
      throw DynamicError("XPTY0018", "a path cannot give both nodes and values");
    }
  }
}

void Evaluator::filter(std::size_t start, const Expr& predicate, Level level) {
  const std::size_t end = stack_.size();
  std::size_t kept = start;
  for (std::size_t i = start; i < end; ++i) {
    const std::size_t position = i - start + 1;
    bind(level, stack_[i], position, end - start);
    const Items value = above(push(predicate));
    const bool is_index = value.size() == 1 && !value[0].is_node() && value[0].atom.is_numeric();
    if (is_index
            ? is_same_value(value[0].atom, Atomic::of_integer(static_cast<std::int64_t>(position)))
            : effective_boolean_value(value)) {
      std::swap(stack_[kept++], stack_[i]);
    }
    pop_to(end);
  }
  pop_to(kept);
}

// Into document order, without duplicates. Most steps leave them so.
void Evaluator::sort_nodes(std::size_t start) {
  const auto out_of_order = [](const Item& left, const Item& right) {
    return !precedes(left, right);
  };
  const Items items = above(start);
  if (std::ranges::adjacent_find(items, out_of_order) == items.end()) {
    return;
  }
  std::vector<NodeRef> nodes;
  nodes.reserve(items.size());
  for (const Item& item : items) {
    nodes.push_back(item.node);
  }
  std::sort(nodes.begin(), nodes.end());
  pop_to(start);
  stack_.insert(stack_.end(), nodes.begin(), std::unique(nodes.begin(), nodes.end()));
}

std::size_t Evaluator::push_nodes(const Expr& expr) {
  const std::size_t start = push(expr);
  for (const Item& item : above(start)) {
    if (!item.is_node()) {
      throw not_a_node("XPTY0004", item);
    }
  }
  return start;
}

void Evaluator::push_set_operation(const Expr& expr) {
  const std::size_t start = push_nodes(expr.operands[0]);
  const std::size_t end = stack_.size();
  for (const Expr& operand : std::span(expr.operands).subspan(1)) {
    push_nodes(operand);
  }
  if (expr.op != Op::union_of) {
    sort_nodes(end);
    const Items others = above(end);
    std::size_t kept = start;
    for (std::size_t i = start; i < end; ++i) {
      const bool is_shared = std::binary_search(others.begin(), others.end(), stack_[i], precedes);
      if (is_shared == (expr.op == Op::intersect)) {
        stack_[kept++].node = stack_[i].node;
      }
    }
    pop_to(kept);
  }
  sort_nodes(start);
}

void Evaluator::push_node_comparison(const Expr& expr) {
  const auto optional_node = [this](const Expr& operand) {
    const std::size_t start = push_nodes(operand);
    if (stack_.size() > start + 1) {
      throw DynamicError("XPTY0004", "expected one node, but got " + describe(above(start)));
    }
    const NodeRef node = stack_.size() > start ? stack_.back().node : NodeRef();
    pop_to(start);
    return node;
  };
  const NodeRef left = optional_node(expr.operands[0]);
  const NodeRef right = optional_node(expr.operands[1]);
  if (left.tree != nullptr && right.tree != nullptr) {
    const int order = left == right ? 0 : left < right ? -1 : 1;
    push_item(Atomic::of_boolean(holds(expr.comparator, order <=> 0)));
  }
}

}  // namespace xfac::internal::xpath
