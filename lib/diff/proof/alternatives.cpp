#include "diff/proof/alternatives.hpp"

#include <algorithm>

#include "datatype/assertion.hpp"

namespace xfac::internal {
namespace {

using TypeTable = std::vector<TypeAlternative>;

// The last one always applies.
TypeTable table_of(const ElementDeclaration& element) {
  TypeTable table = element.alternatives;
  if (table.empty() || table.back().test) {
    table.push_back({.test = nullptr, .type = element.type, .origin = element.origin});
  }
  return table;
}

// For each of `table`, the first of `other` that is sure to apply if it does.
std::vector<std::size_t> implied_in(const TypeTable& table, const TypeTable& other) {
  std::vector<std::size_t> firsts;
  for (const TypeAlternative& own : table) {
    const auto is_implied = [&](const TypeAlternative& one) {
      return !one.test || (own.test && xpath::are_alike(own.test->test.root, one.test->test.root));
    };
    firsts.push_back(
        static_cast<std::size_t>(std::ranges::find_if(other, is_implied) - other.begin()));
  }
  return firsts;
}

bool exclude_each_other(const TypeAlternative& left, const TypeAlternative& right) {
  if (!left.test || !right.test) {
    return false;
  }
  const auto theirs = demanded_attributes(*right.test);
  return std::ranges::any_of(demanded_attributes(*left.test), [&](const DemandedAttribute& one) {
    return std::ranges::any_of(theirs, [&](const DemandedAttribute& other) {
      return one.name == other.name && one.text != other.text;
    });
  });
}

}  // namespace

std::vector<ElementPair> AlternativePairs::split(const ElementPair& pair) {
  const TypeTable ours = table_of(*pair.narrow);
  const TypeTable theirs = table_of(*pair.wide);
  const std::vector<std::size_t> latest_of_theirs = implied_in(ours, theirs);
  const std::vector<std::size_t> latest_of_ours = implied_in(theirs, ours);
  // The tests stay, so that an example can be given the attributes that they ask for.
  const auto with_type = [this](const ElementDeclaration& element, const Type* type,
                                TypeTable tests) {
    ElementDeclaration& copy = declarations_.emplace_back(element);
    for (TypeAlternative& test : tests) {
      test.type = type;
    }
    copy.type = type;
    copy.alternatives = std::move(tests);
    return &copy;
  };
  std::vector<ElementPair> pairs;
  for (std::size_t i = 0; i < ours.size(); ++i) {
    for (std::size_t j = 0; j <= latest_of_theirs[i]; ++j) {
      const bool is_impossible = is_error_type(*ours[i].type) && !pair.narrow->nillable;
      if (is_impossible || i > latest_of_ours[j] || exclude_each_other(ours[i], theirs[j])) {
        continue;
      }
      ElementPair& part = pairs.emplace_back(pair);
      part.narrow = with_type(*pair.narrow, ours[i].type, {ours[i], theirs[j]});
      part.wide = with_type(*pair.wide, theirs[j].type, {theirs[j]});
      part.narrow_type = ours[i].type;
      part.wide_type = theirs[j].type;
      part.certain = false;
    }
  }
  return pairs;
}

}  // namespace xfac::internal
