// Compares two schemas, and holds each finding to a real document.
#pragma once

#include "schema/compile/compiled_schema.hpp"
#include "xfac/diff.hpp"

namespace xfac::internal {

/// See `xfac::diff`.
Difference compare_schemas(const CompiledSchema& old_schema, const CompiledSchema& new_schema,
                           const DiffOptions& options);

}  // namespace xfac::internal
