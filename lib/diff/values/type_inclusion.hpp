// Proves that one simple type accepts every text that another does.
#pragma once

#include "datatype/value_checker.hpp"

namespace xfac::internal {

/// True only if every text valid for `narrow` is valid for `wide`; false means "not proved".
/// Each checker is that of its type's schema.
bool proves_inclusion(const SimpleType& narrow, const SimpleType& wide,
                      ValueChecker& narrow_checker, ValueChecker& wide_checker,
                      const Limits& limits);

/// Whether two types are made in the same way, with the same facets.
bool same_definition(const SimpleType& left, const SimpleType& right);

/// Whether two texts that are equal values in one type are so in the other.
bool same_equality(const SimpleType& left, const SimpleType& right);

/// All the whole numbers in the range of `type`, if it has no others and they are few.
std::optional<std::vector<std::string>> few_numbers(const SimpleType& type);

}  // namespace xfac::internal
