// The fixes of ambiguous content models.
#pragma once

#include <cstddef>
#include <set>
#include <string>

#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// Looks at up to `most_models` of the types and named groups in which `result` has found an
/// ambiguity. One finding of each gets the edit that fixes the model, or help that says that
/// nothing can. Only models in the files named in `editable` are looked at.
void add_model_fixes(const CompiledSchema& schema, const std::set<std::string>& editable,
                     std::size_t most_models, Result& result);

}  // namespace xfac::internal
