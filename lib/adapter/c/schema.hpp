// A compiled schema, as C holds it.
#pragma once

#include "xfac/schema.hpp"
#include "xfac/xfac.h"

/// Completes the type of the C header.
struct xfac_schema {    // NOLINT(readability-identifier-naming)
  xfac::Schema schema;  ///< Validators share what it has compiled.
};
