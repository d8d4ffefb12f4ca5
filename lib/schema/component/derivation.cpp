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
