// Compares two schemas. `proof` walks them in step and `values` compares their simple types;
// `findings` holds each change to a real document and words it; `namespaces` lets the walk go on
// where a namespace has changed.
#pragma once

#include "schema/compile/compiled_schema.hpp"
#include "xfac/diff.hpp"

namespace xfac::internal {

/// See `xfac::diff`.
Difference compare_schemas(const CompiledSchema& old_schema, const CompiledSchema& new_schema,
                           const DiffOptions& options);

}  // namespace xfac::internal
