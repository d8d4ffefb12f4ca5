// Evaluates expressions by walking their trees. Every value is a run of items at the top of one
// stack: an operator has its operands pushed, and leaves its result in their place. So a test that
// is evaluated for a million elements allocates next to nothing.
#pragma once

#include <deque>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "value/dynamic_error.hpp"
#include "value/value_set.hpp"
#include "xpath/functions/call.hpp"
#include "xpath/syntax.hpp"

namespace xfac::internal::xpath {

/// What stands in for a part of an expression that was computed while its nodes went by.
struct Folded {
  std::vector<Item> items;            ///< Atomic values only.
  std::optional<DynamicError> error;  ///< Raised instead, if the expression asks for the value.
  std::uint64_t count = 0;            ///< How many items went by.
  Tree witness;                       ///< Of `some` and `every`: the part that decided.
};

/// A table of the atomic `values`, if they are so many that it is faster than comparing them all.
std::optional<EqualityIndex> index_of(Items values);

/// The value of a hoisted part of an expression.
struct Cache {
  std::uint64_t epoch = 0;             ///< Of the binding that it was computed under.
  std::vector<Item> items;             ///< Atomized, once `=` has searched them.
  std::optional<EqualityIndex> index;  ///< Made when `=` first searches it.
};

/// What an expression is applied to.
struct Input {
  NodeRef element = {};                ///< The context item. A facet has none.
  std::span<const Atomic> value = {};  ///< `$value`.
  std::span<const Folded> folds = {};  ///< By slot.
  /// By slot. They may be kept for other evaluations on the same element. Only an expression
  /// without hoisted parts can do without.
  std::deque<Cache>* caches = nullptr;
};

/// The scratch space for evaluating in one thread. Each way to evaluate throws `DynamicError`, and
/// `Failure` at a limit.
class Evaluator {
 public:
  /// `limits` must outlive this.
  explicit Evaluator(const Limits& limits) : runtime_(limits) {}

  /// Begins a document, which has its own `base-uri` and its own `current-dateTime`.
  void begin_document(std::string_view uri);
  /// Begins an evaluation, with a new budget. `input` must outlive it.
  void begin(const Input& input);
  /// Gives the evaluation a new budget, for going through a part of it again.
  void renew_budget() { runtime_.budget.renew(); }
  /// What was last given to `begin`.
  const Input& input() const { return input_; }
  /// Gives the variable or the focus at `level` a value.
  void bind(Level level, const Item& item, std::size_t position = 1, std::size_t size = 1);

  /// Whether `test` is true of `input`. An error is not thrown, but makes it false.
  bool passes(const Expr& test, const Input& input);
  /// The effective boolean value of `expr`.
  bool truth(const Expr& expr);
  /// Sets `items` to the value of `expr`.
  void evaluate(const Expr& expr, std::vector<Item>& items);
  /// Whether `item` makes the condition of a `some` true, or that of an `every` false.
  bool decides(const Expr& quantifier, const Item& item);

 private:
  struct Binding {
    Item item;
    std::size_t position = 0;  // Zero if there is no item.
    std::size_t size = 0;
    std::uint64_t epoch = 1;  // Differs each time that something is bound, but at level 0.
  };

  struct Range {
    BigInt first = 1;
    BigInt last = 0;
  };

  // evaluator.cpp. Whatever returns a place on the stack has pushed a value from there on.
  std::size_t push(const Expr& expr);
  std::size_t push_atoms(const Expr& expr);
  std::optional<Atomic> optional_atom(const Expr& expr);
  void dispatch(const Expr& expr);
  void push_operands(const Expr& expr);
  void push_value();
  template <typename Value>
  void push_item(Value&& value) {
    stack_.emplace_back(std::forward<Value>(value));
    account_for(stack_.size() - 1);
  }
  void push_items(Items items);
  void account_for(std::size_t start);
  void check_memory();
  Items above(std::size_t start) const { return Items(stack_).subspan(start); }
  void pop_to(std::size_t start);
  void remove(std::size_t start, std::size_t end);
  const Binding& focus(Level level) const;
  Cache& cached(const Expr& hoisted);
  void push_folded(const Expr& expr);
  void push_loop(const Expr& expr);
  bool quantify(const Expr& expr);
  void push_call(const Expr& expr);

  // evaluator_paths.cpp
  NodeRef focus_node(Level level) const;
  void push_step(const Expr& expr);
  void push_path(const Expr& expr);
  void filter(std::size_t start, const Expr& predicate, Level level);
  void sort_nodes(std::size_t start);
  std::size_t push_nodes(const Expr& expr);
  void push_set_operation(const Expr& expr);
  void push_node_comparison(const Expr& expr);

  // evaluator_operators.cpp
  void push_binary(const Expr& expr);
  void push_sign(const Expr& expr);
  void push_cast(const Expr& expr);
  void push_type_test(const Expr& expr);
  Range range_of(const Expr& expr);
  void push_range(const Expr& expr);
  void push_nearest_in_range(const Expr& range, std::size_t probes);
  bool general_comparison(const Expr& expr);
  bool compare_pairs(Comparator comparator, Items left, Items right);
  bool look_up(Items probes, Items values, std::optional<EqualityIndex>& index);

  Runtime runtime_;
  Input input_;
  std::vector<Item> stack_;
  std::vector<Item> results_;  // Of the function that is being called.
  std::vector<Binding> bindings_{1};
  std::uint64_t epoch_ = 1;
  std::uint64_t bytes_ = 0;  // At least as many as the stack and the caches hold.
};

}  // namespace xfac::internal::xpath
