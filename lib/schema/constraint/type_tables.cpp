// The constraints on type alternatives (XSD 1.1 Part 1, sections 3.3.6.1 and 3.8.6.3).
#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "datatype/assertion.hpp"
#include "schema/component/derivation.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {

bool have_equivalent_alternatives(const ElementDeclaration& left, const ElementDeclaration& right) {
  const auto are_equivalent = [](const TypeAlternative& one, const TypeAlternative& other) {
    return one.type == other.type &&
           (one.test && other.test ? xpath::are_alike(one.test->test.root, other.test->test.root)
                                   : one.test == other.test);
  };
  return std::ranges::equal(left.alternatives, right.alternatives, are_equivalent);
}

void check_alternatives(const ElementDeclaration& element, const CheckContext& context) {
  for (const TypeAlternative& alternative : element.alternatives) {
    const Type& type = *alternative.type;
    if (is_error_type(type) || type.unread != nullptr || element.type->unread != nullptr ||
        derives_from(type, *element.type, blocked_for(element), XsdVersion::v1_1)) {
      continue;
    }
    const bool is_blocked = derives_from(type, *element.type, 0, XsdVersion::v1_1);
    Diagnostic error = error_at(
        *alternative.origin, "e-props-correct.7",
        fmt::format("an alternative for <{}> has {}, which is {} {}", element.name.local,
                    type.name.local.empty() ? describe(type) : "the type " + describe(type),
                    is_blocked ? "blocked from standing for" : "not derived from",
                    describe(*element.type)));
    error.help = is_blocked ? "" : "derive it from the element's type, or leave that type out";
    relate(error, element.origin, "the element");
    add_tolerable(context.result, std::move(error), context.options);
  }
}

}  // namespace xfac::internal
