// The stack, the bindings, and the expressions that steer evaluation.
#include "xpath/evaluator.hpp"

#include <algorithm>

#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

std::uint64_t text_in(Items items) {
  std::uint64_t bytes = 0;
  for (const Item& item : items) {
    bytes += item.atom.text_size();
  }
  return bytes;
}

std::uint64_t size_once_atomized(Items items) {
  std::uint64_t bytes = 0;
  for (const Item& item : items) {
    if (item.is_node()) {
      bytes += item.node.text().size();
      for (const Atomic& value : item.node.values()) {
        bytes += sizeof(Item) + value.text_size();
      }
    }
  }
  return bytes;
}

}  // namespace

void Evaluator::begin_document(std::string_view uri) {
  runtime_.document_uri = uri;
  runtime_.now.reset();
}

void Evaluator::begin(const Input& input) {
  input_ = input;
  runtime_.budget.renew();
  stack_.clear();
  bytes_ = 0;
  Binding& outermost = bindings_.front();
  outermost.item.node = input.element;
  outermost.position = outermost.size = input.element.tree != nullptr ? 1 : 0;
}

void Evaluator::bind(Level level, const Item& item, std::size_t position, std::size_t size) {
  if (level >= bindings_.size()) {
    bindings_.resize(level + 1);
  }
  Binding& binding = bindings_[level];
  binding.item = item;
  binding.position = position;
  binding.size = size;
  binding.epoch = ++epoch_;
}

bool Evaluator::passes(const Expr& test, const Input& input) {
  begin(input);
  try {
    return truth(test);
  } catch (const DynamicError&) {
    return false;
  }
}

bool Evaluator::truth(const Expr& expr) {
  runtime_.budget.spend();
  const auto is_true = [this](const Expr& operand) { return truth(operand); };
  switch (expr.op) {
    case Op::logical_or:
      return std::ranges::any_of(expr.operands, is_true);
    case Op::logical_and:
      return std::ranges::all_of(expr.operands, is_true);
    case Op::conditional:
      return truth(expr.operands[truth(expr.operands[0]) ? 1 : 2]);
    case Op::some:
    case Op::every:
      return quantify(expr);
    case Op::general_comparison:
      return general_comparison(expr);
    default: {
      const std::size_t start = push(expr);
      const bool result = effective_boolean_value(above(start));
      pop_to(start);
      return result;
    }
  }
}

void Evaluator::evaluate(const Expr& expr, std::vector<Item>& items) {
  const std::size_t start = push(expr);
  items.clear();
  for (Item& item : std::span(stack_).subspan(start)) {
    items.push_back(std::move(item));
  }
  pop_to(start);
}

bool Evaluator::decides(const Expr& quantifier, const Item& item) {
  bind(quantifier.inner, item);
  return truth(quantifier.operands[1]) == (quantifier.op == Op::some);
}

std::size_t Evaluator::push(const Expr& expr) {
  const std::size_t start = stack_.size();
  runtime_.budget.spend();
  dispatch(expr);
  return start;
}

std::size_t Evaluator::push_atoms(const Expr& expr) {
  const std::size_t start = push(expr);
  if (std::ranges::any_of(above(start), &Item::is_node)) {
    // A long text must not be copied a million times before anything is counted.
    runtime_.budget.check_size(size_once_atomized(above(start)));
    atomize(stack_, start);
    account_for(start);
  }
  return start;
}

std::optional<Atomic> Evaluator::optional_atom(const Expr& expr) {
  const std::size_t start = push_atoms(expr);
  if (stack_.size() > start + 1) {
    throw DynamicError("XPTY0004", "expected one value, but got " + describe(above(start)));
  }
  std::optional<Atomic> atom;
  if (stack_.size() > start) {
    atom = std::move(stack_.back().atom);
    stack_.pop_back();
  }
  return atom;
}

// clang-format off
void Evaluator::dispatch(const Expr& expr) {
  const auto number = [](std::size_t n) { return Atomic::of_integer(static_cast<std::int64_t>(n)); };
  switch (expr.op) {
    case Op::literal:            return push_item(expr.literal);
    case Op::context_item:
    case Op::variable:           return push_item(focus(expr.level).item);
    case Op::position:           return push_item(number(focus(expr.level).position));
    case Op::last:               return push_item(number(focus(expr.level).size));
    case Op::step:               return push_step(expr);
    case Op::path:
    case Op::filter:             return push_path(expr);
    case Op::for_each:           return push_loop(expr);
    case Op::some:
    case Op::every:
    case Op::logical_or:
    case Op::logical_and:
    case Op::general_comparison: return push_item(Atomic::of_boolean(truth(expr)));
    case Op::conditional:        return dispatch(expr.operands[truth(expr.operands[0]) ? 1 : 2]);
    case Op::value_comparison:
    case Op::arithmetic:         return push_binary(expr);
    case Op::node_comparison:    return push_node_comparison(expr);
    case Op::range:              return push_range(expr);
    case Op::sign:               return push_sign(expr);
    case Op::union_of:
    case Op::intersect:
    case Op::except:             return push_set_operation(expr);
    case Op::instance_of:
    case Op::treat:              return push_type_test(expr);
    case Op::castable:
    case Op::cast:               return push_cast(expr);
    case Op::call:               return push_call(expr);
    case Op::hoisted:            return push_items(cached(expr).items);
    case Op::folded:             return push_folded(expr);
    case Op::value:              return push_value();
    case Op::sequence:           return push_operands(expr);
    case Op::root:
      throw DynamicError("XPDY0050", "a path cannot start with '/', since a test sees only its own "
                                     "element and no document; start it with '.'");
  }
}
// clang-format on

void Evaluator::push_operands(const Expr& expr) {
  for (const Expr& operand : expr.operands) {
    push(operand);
  }
}

void Evaluator::push_value() {
  for (const Atomic& atom : input_.value) {
    push_item(atom);
  }
}

void Evaluator::push_items(Items items) {
  for (const Item& item : items) {
    push_item(item);
  }
}

void Evaluator::account_for(std::size_t start) {
  const std::uint64_t text = text_in(above(start));
  runtime_.budget.spend(stack_.size() - start);
  runtime_.budget.spend_on_text(text);
  bytes_ += above(start).size_bytes() + text;
  if (bytes_ > runtime_.budget.limits().xpath_bytes) [[unlikely]] {
    check_memory();
  }
}

// What is popped is not subtracted, so at the limit the items that are still there are measured.
void Evaluator::check_memory() {
  bytes_ = above(0).size_bytes() + text_in(stack_);
  for (std::size_t i = 0; input_.caches != nullptr && i < input_.caches->size(); ++i) {
    const Cache& cache = (*input_.caches)[i];
    bytes_ += Items(cache.items).size_bytes() + text_in(cache.items);
    runtime_.budget.spend(cache.items.size());
  }
  runtime_.budget.spend(stack_.size());
  runtime_.budget.check_size(bytes_);
}

void Evaluator::pop_to(std::size_t start) {
  while (stack_.size() > start) {
    stack_.pop_back();
  }
}

void Evaluator::remove(std::size_t start, std::size_t end) {
  stack_.erase(stack_.begin() + static_cast<std::ptrdiff_t>(start),
               stack_.begin() + static_cast<std::ptrdiff_t>(end));
}

const Evaluator::Binding& Evaluator::focus(Level level) const {
  if (bindings_[level].position == 0) {
    throw DynamicError("XPDY0002", "a facet has no context item; its value is $value");
  }
  return bindings_[level];
}

Cache& Evaluator::cached(const Expr& hoisted) {
  std::deque<Cache>& caches = *input_.caches;
  caches.resize(std::max<std::size_t>(caches.size(), hoisted.slot + 1));
  Cache& cache = caches[hoisted.slot];
  if (const std::uint64_t epoch = bindings_[hoisted.level].epoch; cache.epoch != epoch) {
    evaluate(hoisted.operands[0], cache.items);
    cache.index.reset();
    cache.epoch = epoch;
  }
  return cache;
}

void Evaluator::push_folded(const Expr& expr) {
  const Folded& folded = input_.folds[expr.slot];
  if (folded.error) {
    throw DynamicError(*folded.error);
  }
  push_items(folded.items);
}

void Evaluator::push_loop(const Expr& expr) {
  const std::size_t start = push(expr.operands[0]);
  const std::size_t end = stack_.size();
  for (std::size_t i = start; i < end; ++i) {
    bind(expr.inner, stack_[i]);
    push(expr.operands[1]);
  }
  remove(start, end);
}

bool Evaluator::quantify(const Expr& expr) {
  const std::size_t start = push(expr.operands[0]);
  const std::size_t end = stack_.size();
  bool decided = false;
  for (std::size_t i = start; i < end && !decided; ++i) {
    decided = decides(expr, stack_[i]);
  }
  pop_to(start);
  return decided == (expr.op == Op::some);
}

void Evaluator::push_call(const Expr& expr) {
  if (expr.operands.size() == 1 && expr.operands[0].op == Op::range && calls(expr, "count")) {
    const Range range = range_of(expr.operands[0]);
    push_item(Atomic::of_integer(std::max<BigInt>(range.last - range.first + 1, 0)));
    return;
  }
  const Function& function = *expr.function;
  Call call(stack_, results_, runtime_);
  const std::size_t start = stack_.size();
  bool gives_nothing = false;
  for (std::size_t i = 0; i < expr.operands.size(); ++i) {
    const Parameter& parameter = function.parameter(i);
    const std::size_t argument =
        parameter.is_atomic() ? push_atoms(expr.operands[i]) : push(expr.operands[i]);
    convert_argument(function, i, std::span(stack_).subspan(argument));
    gives_nothing = gives_nothing || (parameter.passes_emptiness && argument == stack_.size());
    call.add_argument(argument, function.is_variadic && i > 0);
  }
  results_.clear();
  if (!gives_nothing) {
    function.body(call);
  }
  pop_to(start);
  for (Item& item : results_) {
    push_item(std::move(item));
  }
}

}  // namespace xfac::internal::xpath
