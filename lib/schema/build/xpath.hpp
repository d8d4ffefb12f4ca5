// The subset of XPath that identity constraints use (XSD Part 1, section 3.11.6).
#pragma once

#include "schema/component/components.hpp"

namespace xfac::internal {

/// Reads the path of an `xs:selector` or `xs:field`. After an error, which goes to `result`, it
/// selects nothing.
XPath read_xpath(SchemaElement site, Result& result);

}  // namespace xfac::internal
