// The library's options, from the dicts that `xfac._options` has checked and completed.
#pragma once

#include <vector>

#include "conversions.hpp"
#include "xfac/options.hpp"
#include "xfac/validator.hpp"

namespace xfac::python {

/// The keyword of each limit, such as `max_depth`.
nb::list limit_keywords();

/// The result doesn't own the dict's resolver, so the caller must keep the dict for as long as the
/// schema. A reference from C++ would hide from the garbage collector any cycle through it.
SchemaOptions to_schema_options(const nb::dict& options);

/// All but the callbacks.
ValidatorOptions to_validator_options(const nb::dict& options);

/// Each of `sources` is a name, and the content or `None`.
std::vector<Source> to_sources(const nb::list& sources);

}  // namespace xfac::python
