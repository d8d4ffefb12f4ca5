// Reports children and text in an element whose type has no place for them.
#pragma once

#include <string_view>

#include "validation/context.hpp"

namespace xfac::internal {

/// Reports the innermost element, whose parent may have no children.
void report_forbidden_child(Context& context);

/// Reports `piece` of text in the innermost element. An empty one stands for white space that has
/// come earlier.
void report_forbidden_text(Context& context, std::string_view piece);

}  // namespace xfac::internal
