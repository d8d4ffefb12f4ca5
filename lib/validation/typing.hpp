// Which type governs an element, after `xsi:type` and `xsi:nil` (XSD Part 1, section 3.3.4).
#pragma once

#include <span>

#include "validation/context.hpp"

namespace xfac::internal {

/// Applies `xsi:type` and `xsi:nil` to the innermost element, and reports what is abstract. Its
/// frame comes with its declaration and declared type, either of which may be null. It leaves with
/// the type to check it against; null if there is none, or an error makes checking pointless.
void settle_type(Context& context, std::span<const AttributeEvent> attributes);

/// The type that the children of `parent` called `name` have by its own declarations or those of
/// its bases, or null. XSD 1.1 holds a child to it even if a wildcard takes it.
const Type* locally_declared_type(const Frame& parent, Name name);

}  // namespace xfac::internal
