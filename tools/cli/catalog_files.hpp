// The catalogs that the variable XML_CATALOG_FILES names for all XML tools.
#pragma once

#include "xfac/options.hpp"

namespace xfac::cli {

/// Appends them to the catalogs of `options`. As in libxml2, one that is missing is no error.
void add_catalogs_from_environment(SchemaOptions& options);

}  // namespace xfac::cli
