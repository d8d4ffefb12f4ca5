// The subset of XPath that identity constraints use (XSD Part 1, section 3.11.6).
#pragma once

#include "schema/component/components.hpp"

namespace xfac::internal {

/// The namespace of the names of elements that have no prefix, in any XPath at `site`.
std::string_view xpath_default_namespace(SchemaElement site);

/// Reads the path of an `xs:selector` or `xs:field`. After an error, which goes to `result`, it
/// selects nothing.
XPath read_xpath(SchemaElement site, Result& result);

}  // namespace xfac::internal
