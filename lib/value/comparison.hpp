// Equality and order as XPath 2.0 has them (sections 3.5.1 and 3.5.2, and appendix B.2). Unlike
// XSD's, they hold between numbers of different types, and between all dates of one type.
#pragma once

#include <cstdint>
#include <optional>

#include "value/atomic.hpp"

namespace xfac::internal {

/// What a comparison asks.
enum class Comparator : std::uint8_t {
  equal,
  not_equal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
};

/// Whether two things in `order` are as `comparator` asks.
bool holds(Comparator comparator, std::partial_ordering order);
/// What `comparator` asks with its operands swapped.
Comparator mirrored(Comparator comparator);

/// The type in which two numbers are compared or computed with: decimal, float or double.
BuiltIn promoted_type(const Atomic& left, const Atomic& right);
/// The type that a general comparison casts an untyped value to, when it meets `other`.
BuiltIn type_to_meet(const Atomic& other);

/// `eq` and its kin, for which an untyped value is a string. Nothing if the types don't compare.
std::optional<bool> try_compare(Comparator comparator, const Atomic& left, const Atomic& right);
/// The same, but throws `DynamicError` if the types don't compare.
bool compare_values(Comparator comparator, const Atomic& left, const Atomic& right);

/// `=` and its kin on one pair, where an untyped value takes the type of the other. Nothing if it
/// can't, or the types don't compare.
std::optional<bool> try_compare_generally(Comparator comparator, const Atomic& left,
                                          const Atomic& right);
/// The same, but throws `DynamicError` instead of giving nothing.
bool compare_generally(Comparator comparator, const Atomic& left, const Atomic& right);

/// The equality of `distinct-values` and `deep-equal`: NaN is itself, and nothing is an error.
bool is_same_value(const Atomic& left, const Atomic& right);
/// The same for values that are the same, if no number among them is of a type that comes after
/// `numbers` in the order of promotion.
std::size_t hash_of(const Atomic& value, BuiltIn numbers);

}  // namespace xfac::internal
