// Changes the prefixes in the path of a selector or a field.
#pragma once

#include <optional>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// The edit that makes `corrected` of `written`, which is the `xpath` of `element` and differs only
/// in namespaces. It declares a prefix there if none is in force. Nothing if the path is spelled
/// with axes or references, or if a name can't be put in its namespace.
std::optional<TextEdit> path_edit(const xml::Element& element, const XPath& written,
                                  const XPath& corrected);

/// The names and stars of `xpath`, in the order in which they are written.
std::vector<NameTest> name_tests_of(const XPath& xpath);

}  // namespace xfac::internal
