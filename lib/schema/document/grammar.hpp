// Checks that a schema document is written as XSD says, so that later stages can rely on its shape.
#pragma once

#include "xfac/options.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// Adds to `result` every place where `schema` departs from the schema for schema documents.
void check_grammar(const xml::Element& schema, const SchemaOptions& options, Result& result);

}  // namespace xfac::internal
