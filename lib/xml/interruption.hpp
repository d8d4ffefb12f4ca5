// How `ValidatorOptions::should_stop` ends a parse.
#pragma once

#include "xfac/validator.hpp"

namespace xfac::internal::xml {

/// Thrown through the parser. It is no `Failure`, so that nothing on the way falls back or goes on.
struct Interrupted {};

/// Throws `Interrupted` if the user wants the document to stop.
inline void stop_if_asked(const ValidatorOptions& options) {
  if (options.should_stop && options.should_stop()) {
    throw Interrupted();
  }
}

}  // namespace xfac::internal::xml
