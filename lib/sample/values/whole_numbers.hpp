// The ranges of types whose values are whole numbers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/big_int.hpp"
#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// Whether `type` is decimal and allows no fraction.
bool has_only_whole_numbers(const SimpleType& type);

/// `number` without its fraction.
BigInt whole_part(const Decimal& number);

/// The last whole number that the decimal bound `facet` allows, negated for a lower bound. So a
/// greater result is always a weaker bound.
BigInt outermost_whole_number(const Facet& facet);

/// All the whole numbers in the range of `type`, if it has no others and they are few.
std::optional<std::vector<std::string>> few_numbers(const SimpleType& type);

}  // namespace xfac::internal
