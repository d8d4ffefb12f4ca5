// Finds the declaration and the type of an element that has just started (XSD Part 1,
// section 3.3.4, Schema-Validity Assessment).
#pragma once

#include <span>

#include "validation/context.hpp"

namespace xfac::internal {

/// What is to be done with an element.
enum class Placement : std::uint8_t {
  typed,      ///< Its frame has the type to check it against.
  skipped,    ///< The schema says not to look at it.
  unchecked,  ///< It can't be checked, and the user has been told why.
  searched,   ///< It lies outside all that `ValidatorOptions::select` picks.
};

/// Places the innermost element. `target` is what its parent's run has taken it with, or null if
/// the run has yet to.
Placement place_element(Context& context, const Target* target,
                        std::span<const AttributeEvent> attributes);

}  // namespace xfac::internal
