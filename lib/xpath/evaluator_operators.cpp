// The operators on atomic values (XPath 2.0, sections 3.3.1, 3.4, 3.5 and 3.10).
#include <algorithm>

#include "value/cast.hpp"
#include "xpath/evaluator.hpp"

namespace xfac::internal::xpath {
namespace {

// Below this many values, comparing them all is faster than hashing.
constexpr std::size_t kWorthHashing = 8;

BigInt end_of_range(const Atomic& value) {
  if (!value.is_untyped() && !value.is(BuiltIn::integer)) {
    throw DynamicError("XPTY0004", "a range cannot end at " + show_with_type(value));
  }
  return cast(value, BuiltIn::integer).integer();
}

// Whether `expr` is better looked into than gone through, compared with `other`.
bool is_searchable(const Expr& expr, const Expr& other) {
  return expr.op == Op::range ||
         (expr.op == Op::hoisted && (other.op != Op::hoisted || expr.level < other.level));
}

}  // namespace

std::optional<EqualityIndex> index_of(Items values) {
  if (values.size() < kWorthHashing) {
    return std::nullopt;
  }
  std::vector<Atomic> atoms;
  atoms.reserve(values.size());
  for (const Item& value : values) {
    atoms.push_back(value.atom);
  }
  return EqualityIndex(std::move(atoms));
}

void Evaluator::push_binary(const Expr& expr) {
  const std::optional<Atomic> left = optional_atom(expr.operands[0]);
  const std::optional<Atomic> right = optional_atom(expr.operands[1]);
  if (left && right) {
    push_item(expr.op == Op::arithmetic
                  ? calculate(expr.arithmetic, *left, *right)
                  : Atomic::of_boolean(compare_values(expr.comparator, *left, *right)));
  }
}

void Evaluator::push_sign(const Expr& expr) {
  if (const std::optional<Atomic> value = optional_atom(expr.operands[0])) {
    push_item(expr.arithmetic == Operator::subtract ? negated(*value) : as_number(*value));
  }
}

void Evaluator::push_cast(const Expr& expr) {
  const BuiltIn target = expr.type->atomic.value();
  const std::size_t start = push_atoms(expr.operands[0]);
  const Items value = above(start);
  const bool count_fits = allows(expr.type->occurrence, value.size());
  if (expr.op == Op::castable) {
    const bool castable = count_fits && (value.empty() || try_cast(value[0].atom, target));
    pop_to(start);
    push_item(Atomic::of_boolean(castable));
  } else if (!count_fits) {
    throw DynamicError("XPTY0004", describe(value) + " cannot be cast to " + name_of(target));
  } else if (!value.empty()) {
    stack_.back().atom = cast(value[0].atom, target);
  }
}

void Evaluator::push_type_test(const Expr& expr) {
  const std::size_t start = push(expr.operands[0]);
  const bool matches = expr.type->matches(above(start));
  if (expr.op == Op::instance_of) {
    pop_to(start);
    push_item(Atomic::of_boolean(matches));
  } else if (!matches) {
    throw DynamicError("XPDY0050", describe(above(start)) + " cannot be treated as that type");
  }
}

Evaluator::Range Evaluator::range_of(const Expr& expr) {
  const std::optional<Atomic> first = optional_atom(expr.operands[0]);
  const std::optional<Atomic> last = optional_atom(expr.operands[1]);
  return first && last ? Range{end_of_range(*first), end_of_range(*last)} : Range();
}

void Evaluator::push_range(const Expr& expr) {
  const Range range = range_of(expr);
  if (range.first < range.last) {
    const BigInt bytes = (range.last - range.first) * static_cast<std::int64_t>(sizeof(Item));
    runtime_.budget.check_size(static_cast<std::uint64_t>(bytes.clamped()));
  }
  for (BigInt next = range.first; next <= range.last; next = next + 1) {
    push_item(Atomic::of_integer(next));
  }
}

// `$n = 1 to 1000000000` needs only the ends of the range, and the members next to the probes,
// which lie on the stack from `probes` on.
void Evaluator::push_nearest_in_range(const Expr& range, std::size_t probes) {
  const std::size_t end = stack_.size();
  const auto [first, last] = range_of(range);
  if (first > last) {
    return;
  }
  push_item(Atomic::of_integer(first));
  push_item(Atomic::of_integer(last));
  for (std::size_t i = probes; i < end; ++i) {
    const Atomic& probe = stack_[i].atom;
    const auto number = probe.is_numeric() ? probe : try_cast(probe, BuiltIn::double_float);
    if (const auto whole = number ? try_cast(*number, BuiltIn::integer) : std::nullopt) {
      push_item(Atomic::of_integer(std::clamp(whole->integer(), first, last)));
    }
  }
}

bool Evaluator::general_comparison(const Expr& expr) {
  const bool swaps = is_searchable(expr.operands[0], expr.operands[1]);
  const Expr& searched = expr.operands[swaps ? 0 : 1];
  const Comparator comparator = swaps ? mirrored(expr.comparator) : expr.comparator;
  const std::size_t start = push_atoms(expr.operands[swaps ? 1 : 0]);
  const std::size_t count = stack_.size() - start;
  bool result = false;
  if (searched.op == Op::hoisted && comparator == Comparator::equal) {
    Cache& cache = cached(searched);
    if (!cache.index) {
      atomize(cache.items, 0);
    }
    result = look_up(above(start), cache.items, cache.index);
  } else {
    if (searched.op == Op::range) {
      push_nearest_in_range(searched, start);
    } else {
      push_atoms(searched);
    }
    const Items probes = above(start).first(count);
    std::optional<EqualityIndex> index;
    result = comparator == Comparator::equal && count >= kWorthHashing
                 ? look_up(probes, above(start + count), index)
                 : compare_pairs(comparator, probes, above(start + count));
  }
  pop_to(start);
  return result;
}

// A pair that is true wins over the errors of all others, which section 3.5.2 allows. The result
// then does not depend on the order in which the pairs are tried.
bool Evaluator::compare_pairs(Comparator comparator, Items left, Items right) {
  std::pair<const Item*, const Item*> wrong;
  for (const Item& first : left) {
    for (const Item& second : right) {
      runtime_.budget.spend();
      const std::optional<bool> result = try_compare_generally(comparator, first.atom, second.atom);
      if (result.value_or(false)) {
        return true;
      }
      wrong = result || wrong.first != nullptr ? wrong : std::pair(&first, &second);
    }
  }
  return wrong.first != nullptr &&
         compare_generally(comparator, wrong.first->atom, wrong.second->atom);
}

bool Evaluator::look_up(Items probes, Items values, std::optional<EqualityIndex>& index) {
  if (!index) {
    index = index_of(values);
  }
  if (!index) {
    return compare_pairs(Comparator::equal, probes, values);
  }
  for (const Item& probe : probes) {
    const std::size_t work = index->work();
    const std::optional<bool> found = index->contains(probe.atom);
    runtime_.budget.spend(index->work() - work);
    if (found.value_or(true)) {
      return found.has_value() || compare_pairs(Comparator::equal, probes, values);
    }
  }
  return false;
}

}  // namespace xfac::internal::xpath
