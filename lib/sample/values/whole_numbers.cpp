#include "sample/values/whole_numbers.hpp"

#include <algorithm>
#include <array>

#include "datatype/facet_rules.hpp"

namespace xfac::internal {

bool has_only_whole_numbers(const SimpleType& type) {
  const Facet* digits = type.facet(FacetKind::fraction_digits);
  return type.primitive == Primitive::decimal && digits != nullptr && digits->number == 0;
}

BigInt whole_part(const Decimal& number) {
  return BigInt::parse(number.whole) * (number.negative ? -1 : 1);
}

BigInt outermost_whole_number(const Facet& facet) {
  const auto& bound = std::get<Decimal>(facet.bound.parsed);
  const BigInt outwards = whole_part(bound) * (is_lower_bound(facet.kind) ? -1 : 1);
  if (bound.fraction.empty()) {
    return outwards - (is_exclusive(facet.kind) ? 1 : 0);
  }
  return outwards - (bound.negative != is_lower_bound(facet.kind) ? 1 : 0);
}

std::optional<std::vector<std::string>> few_numbers(const SimpleType& type) {
  constexpr std::int64_t kFew = 2'000;
  std::array<std::optional<BigInt>, 2> reach;
  for (const Facet* facet : type.facets) {
    if (has_only_whole_numbers(type) && is_range(facet->kind)) {
      std::optional<BigInt>& side = reach[is_lower_bound(facet->kind) ? 0 : 1];
      side =
          std::min(side.value_or(outermost_whole_number(*facet)), outermost_whole_number(*facet));
    }
  }
  const auto& [down, up] = reach;
  if (!down || !up || *down + *up > kFew) {
    return std::nullopt;
  }
  std::vector<std::string> numbers;
  for (BigInt number = *down * -1; number <= *up; number = number + 1) {
    numbers.push_back(number.to_string());
  }
  return numbers;
}

}  // namespace xfac::internal
