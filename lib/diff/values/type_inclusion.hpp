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

/// Whether texts that both types accept are equal values in `wide` exactly if they are in `narrow`.
bool same_equality(const SimpleType& narrow, const SimpleType& wide);

/// Whether an XPath test tells `xs:int` from `xs:long`.
enum class TypeNames : bool { ignored, matter };

/// Whether a text that both types accept is the same to an XPath test in both.
bool same_typed_values(const SimpleType& narrow, const SimpleType& wide, TypeNames names);

/// Whether each assertion of `wide` holds of the values of `narrow`, by that type's own.
bool keeps_assertions(const SimpleType& narrow, const SimpleType& wide);

/// Whether the prefixes in force can decide if a text without a prefix is valid for `type`, so that
/// no text can be tried apart from its document.
bool depends_on_default_namespace(const SimpleType& type);

}  // namespace xfac::internal
