// Which types and elements may stand in for which.
#pragma once

#include "schema/component/components.hpp"

namespace xfac::internal {

/// Whether `type` is `xs:anyType`.
inline bool is_any_type(const Type& type) {
  return !type.is_simple && type.base == nullptr;
}

/// Whether `derived` is `base`, or comes from it by no method in `blocked` (Type Derivation OK).
bool derives_from(const Type& derived, const Type& base, Methods blocked, XsdVersion version);

/// The methods by which an `xsi:type` on `element` may not be derived from its declared type.
Methods blocked_for(const ElementDeclaration& element);
/// The same from `type`, which one of its alternatives has given it.
Methods blocked_for(const ElementDeclaration& element, const Type& type);

/// Whether `member`, which is in the substitution group of `head`, may stand for it.
bool may_substitute(const ElementDeclaration& member, const ElementDeclaration& head,
                    XsdVersion version);

/// The use by which a base of `type` has given the name of `global` another type, that XSD 1.1
/// holds the attribute to even if a wildcard takes it. Null if there is no such conflict.
const AttributeUse* conflicting_base_use(const Type& type, const AttributeDeclaration& global);

/// Whether the values of `type` are single IDs.
inline bool is_id(const SimpleType* type) {
  return type != nullptr && type->variety == Variety::atomic && type->role == Role::id;
}

}  // namespace xfac::internal
