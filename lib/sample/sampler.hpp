// Chooses the root of a sample, and tries until a document is valid.
#pragma once

#include <string>

#include "schema/compile/compiled_schema.hpp"
#include "xfac/sample.hpp"

namespace xfac::internal {

/// See `xfac::sample`. Throws `Failure`.
std::string make_sample(const CompiledSchema& schema, const SampleOptions& options);

}  // namespace xfac::internal
