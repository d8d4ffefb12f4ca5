// Sections 3, 4, 9, 15.1 to 15.3 and 16.1.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "value/arithmetic.hpp"
#include "value/comparison.hpp"
#include "value/dynamic_error.hpp"
#include "value/value_set.hpp"
#include "xpath/axis.hpp"
#include "xpath/functions/library.hpp"

namespace xfac::internal::xpath {
namespace {

void fn_true(Call& call) {
  call.give_boolean(true);
}

void fn_false(Call& call) {
  call.give_boolean(false);
}

void fn_boolean(Call& call) {
  call.give_boolean(effective_boolean_value(call[0]));
}

void fn_not(Call& call) {
  call.give_boolean(!effective_boolean_value(call[0]));
}

void fn_empty(Call& call) {
  call.give_boolean(!call.has(0));
}

void fn_exists(Call& call) {
  call.give_boolean(call.has(0));
}

void fn_count(Call& call) {
  call.give_integer(std::ssize(call[0]));
}

void fn_unchanged(Call& call) {
  call.give_all(call[0]);
}

void fn_error(Call& call) {
  throw DynamicError("FOER0000",
                     call.has(1) ? std::string(call.text(1)) : "the test calls error()");
}

template <Occurrence kOccurrence>
void fn_checked(Call& call) {
  if (!allows(kOccurrence, call[0].size())) {
    const auto [code, name] =
        kOccurrence == Occurrence::optional ? std::pair("FORG0003", "zero-or-one")
        : kOccurrence == Occurrence::some   ? std::pair("FORG0004", "one-or-more")
                                            : std::pair("FORG0005", "exactly-one");
    throw DynamicError(code, fmt::format("{}() got {}", name, describe(call[0])));
  }
  call.give_all(call[0]);
}

void fn_index_of(Call& call) {
  std::int64_t position = 0;
  for (const Item& item : call[0]) {
    ++position;
    if (try_compare(Comparator::equal, item.atom, call.atom(1)).value_or(false)) {
      call.give_integer(position);
    }
  }
}

void fn_distinct_values(Call& call) {
  const auto has = [&](BuiltIn type) {
    return std::ranges::any_of(call[0],
                               [type](const Item& item) { return item.atom.type() == type; });
  };
  ValueSet seen(has(BuiltIn::single_float)   ? BuiltIn::single_float
                : has(BuiltIn::double_float) ? BuiltIn::double_float
                                             : BuiltIn::decimal);
  for (const Item& item : call[0]) {
    if (seen.insert(item.atom)) {
      call.give(item);
    }
  }
}

void fn_insert_before(Call& call) {
  const std::int64_t position =
      std::clamp<std::int64_t>(call.atom(1).integer().clamped(), 1, std::ssize(call[0]) + 1);
  const auto before = static_cast<std::size_t>(position - 1);
  call.give_all(call[0].first(before));
  call.give_all(call[2]);
  call.give_all(call[0].subspan(before));
}

void fn_remove(Call& call) {
  const std::int64_t removed = call.atom(1).integer().clamped();
  std::int64_t position = 0;
  for (const Item& item : call[0]) {
    if (++position != removed) {
      call.give(item);
    }
  }
}

void fn_reverse(Call& call) {
  for (std::size_t i = call[0].size(); i > 0; --i) {
    call.give(call[0][i - 1]);
  }
}

void fn_subsequence(Call& call) {
  const auto [first, count] = slice_of(call, call[0].size());
  call.give_all(call[0].subspan(first, count));
}

// Compares two subtrees in step, with a list of the pairs that are still to be compared.
class DeepComparison {
 public:
  explicit DeepComparison(Budget& budget) : budget_(budget) {}

  bool equal(const Item& left, const Item& right) {
    if (!left.is_node() || !right.is_node()) {
      return left.is_node() == right.is_node() && is_same_value(left.atom, right.atom);
    }
    pending_.assign(1, {left.node, right.node});
    while (!pending_.empty()) {
      const auto [first, second] = pending_.back();
      pending_.pop_back();
      if (!same_node(first, second)) {
        return false;
      }
    }
    return true;
  }

 private:
  bool same_node(NodeRef left, NodeRef right) {
    budget_.spend();
    if (left->kind != right->kind || (left->name != nullptr && *left->name != *right->name)) {
      return false;
    }
    if (left->kind != NodeKind::element) {
      return same_value(left, right);
    }
    const Typing typing = left->annotation.typing;
    return typing == right->annotation.typing && pair_up(left, right, Axis::attribute) &&
           (typing == Typing::values ? same_value(left, right) : pair_up(left, right, Axis::child));
  }

  bool same_value(NodeRef left, NodeRef right) {
    std::vector<Item> first{left};
    std::vector<Item> second{right};
    atomize(first, 0);
    atomize(second, 0);
    budget_.spend_on_text(left.text().size());
    return std::ranges::equal(first, second, is_same_value, &Item::atom, &Item::atom);
  }

  bool pair_up(NodeRef left, NodeRef right, Axis axis) {
    const std::vector<NodeRef> first = nodes_on(axis, left);
    const std::vector<NodeRef> second = nodes_on(axis, right);
    for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i) {
      pending_.emplace_back(first[i], second[i]);
    }
    return first.size() == second.size();
  }

  std::vector<NodeRef> nodes_on(Axis axis, NodeRef origin) {
    std::vector<NodeRef> nodes;
    for (NodeIndex i = first_on(axis, origin); i != kNoNode; i = next_on(axis, origin, i)) {
      budget_.spend();
      nodes.push_back({origin.tree, i});
    }
    if (axis == Axis::attribute) {
      std::sort(nodes.begin(), nodes.end(),
                [](NodeRef a, NodeRef b) { return *a->name < *b->name; });
    }
    return nodes;
  }

  Budget& budget_;
  std::vector<std::pair<NodeRef, NodeRef>> pending_;
};

void fn_deep_equal(Call& call) {
  DeepComparison comparison(call.budget());
  call.give_boolean(std::ranges::equal(call[0], call[1], [&](const Item& left, const Item& right) {
    return comparison.equal(left, right);
  }));
}

constexpr Parameter kAtoms = many(BuiltIn::any_atomic);
constexpr Parameter kIndex = one(BuiltIn::integer);

constexpr auto kSequenceFunctions = std::to_array<Function>({
    {"true", fn_true, 0, {}},
    {"false", fn_false, 0, {}},
    {"boolean", fn_boolean, 1, {kItems}},
    {"not", fn_not, 1, {kItems}},
    {"empty", fn_empty, 1, {kItems}},
    {"exists", fn_exists, 1, {kItems}},
    {"count", fn_count, 1, {kItems}, Yields::atomic},
    {"data", fn_unchanged, 1, {kAtoms}, Yields::atomic},
    {"unordered", fn_unchanged, 1, {kItems}, Yields::arguments},
    {"trace", fn_unchanged, 2, {kItems, kString}, Yields::arguments},
    {"error", fn_error, 0, {optional(BuiltIn::qname), kString, kItems}},
    {"zero-or-one", fn_checked<Occurrence::optional>, 1, {kItems}, Yields::arguments},
    {"one-or-more", fn_checked<Occurrence::some>, 1, {kItems}, Yields::arguments},
    {"exactly-one", fn_checked<Occurrence::one>, 1, {kItems}, Yields::arguments},
    {"index-of", fn_index_of, 2, {kAtoms, one(BuiltIn::any_atomic), kCollation}, Yields::atomic},
    {"distinct-values", fn_distinct_values, 1, {kAtoms, kCollation}, Yields::atomic},
    {"insert-before", fn_insert_before, 3, {kItems, kIndex, kItems}, Yields::arguments},
    {"remove", fn_remove, 2, {kItems, kIndex}, Yields::arguments},
    {"reverse", fn_reverse, 1, {kItems}, Yields::arguments},
    {"subsequence",
     fn_subsequence,
     2,
     {kItems, one(BuiltIn::double_float), one(BuiltIn::double_float)},
     Yields::arguments},
    {"deep-equal",
     fn_deep_equal,
     2,
     {kItems, kItems, kCollation},
     Yields::non_numeric,
     Reads::subtree},
    // The parser makes operators of these two.
    {"position", nullptr, 0, {}},
    {"last", nullptr, 0, {}},
});

}  // namespace

std::span<const Function> sequence_functions() {
  return kSequenceFunctions;
}

std::pair<std::size_t, std::size_t> slice_of(const Call& call, std::size_t size) {
  const auto whole = [&](std::size_t i) {
    return rounded(call.atom(i), 0, Rounding::half_up).number();
  };
  const double first = whole(1);
  const double end = call.has(2) ? first + whole(2) : HUGE_VAL;
  if (std::isnan(first) || std::isnan(end) || end <= first) {
    return {0, 0};
  }
  const auto index = [size](double position) {
    return static_cast<std::size_t>(std::clamp(position - 1, 0.0, static_cast<double>(size)));
  };
  return {index(first), index(end) - index(first)};
}

}  // namespace xfac::internal::xpath
