// Advice for the mistakes that are commonly made in writing a schema.
#pragma once

#include <string>
#include <string_view>

#include "schema/document/vocabulary.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// What to write instead of the attribute `name`, which `element` of the `form` can't have. May be
/// empty.
std::string help_for_attribute(const xml::Element& element, const ElementForm& form,
                               std::string_view name);

/// What to do about `child`, which can't stand where it does in its parent of the `form`. May be
/// empty.
std::string help_for_child(const xml::Element& child, const ElementForm& form,
                           const Limits& limits);

}  // namespace xfac::internal
