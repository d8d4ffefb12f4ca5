#include "schema/component/derivation.hpp"

#include <algorithm>

namespace xfac::internal {

bool derives_from(const Type& derived, const Type& base, Methods blocked, XsdVersion version) {
  const Type* step = &derived;
  while (step != nullptr && step != &base && (step->method & blocked) == 0) {
    step = step->base;
  }
  if (step == &base || (step == nullptr && is_any_type(base))) {
    return true;
  }
  // A member stands in for its union; in 1.1, only if no facet has narrowed the union since.
  const SimpleType* simple = as_simple(&base);
  return simple != nullptr && (blocked & kRestriction) == 0 &&
         (version == XsdVersion::v1_0 || (simple->facets.empty() && simple->assertions.empty())) &&
         std::ranges::any_of(simple->members, [&](const SimpleType* member) {
           return derives_from(derived, *member, blocked, version);
         });
}

Methods blocked_for(const ElementDeclaration& element) {
  return blocked_for(element, *element.type);
}

Methods blocked_for(const ElementDeclaration& element, const Type& type) {
  const ComplexType* complex = as_complex(&type);
  return element.block | (complex != nullptr ? complex->block : 0);
}

const AttributeUse* conflicting_base_use(const Type& type, const AttributeDeclaration& global) {
  for (const ComplexType* base = as_complex(type.base); base != nullptr;
       base = as_complex(base->base)) {
    for (const AttributeUse* use : base->attributes.uses) {
      if (use->declaration->name == global.name) {
        const SimpleType& local = *use->declaration->type;
        const bool agrees = local.unread != nullptr || global.type->unread != nullptr ||
                            derives_from(*global.type, local, 0, XsdVersion::v1_1);
        return agrees ? nullptr : use;
      }
    }
  }
  return nullptr;
}

bool may_substitute(const ElementDeclaration& member, const ElementDeclaration& head,
                    XsdVersion version) {
  Methods blocked = blocked_for(head);
  for (const Type* step = member.type; step != nullptr && step != head.type; step = step->base) {
    const ComplexType* between = step == member.type ? nullptr : as_complex(step);
    blocked |= between != nullptr ? between->block : 0;
  }
  return (head.block & kSubstitution) == 0 &&
         derives_from(*member.type, *head.type, blocked, version);
}

}  // namespace xfac::internal
