// The options of all jobs, as C sets them.
#pragma once

#include <optional>

#include "adapter/c/boundary.hpp"
#include "xfac/diff.hpp"
#include "xfac/lint.hpp"
#include "xfac/validator.hpp"

/// Completes the type of the C header.
struct xfac_options {                   // NOLINT(readability-identifier-naming)
  xfac::SchemaOptions schema;           ///< With the resolver.
  xfac::ValidatorOptions validator;     ///< With the callbacks, but without the handler.
  xfac::LintOptions lint;               ///< For both functions that lint.
  xfac::DiffOptions diff;               ///< For `xfac_diff`.
  std::optional<xfac_handler> handler;  ///< Each validator gets an adapter of its own for it.
  void* handler_data = nullptr;         ///< The first argument of its functions.
};

namespace xfac::c_api {

/// A copy of `options`, or the defaults if that is null.
inline xfac_options or_default(const xfac_options* options) {
  return options != nullptr ? *options : xfac_options();
}

/// Calls `change` on `options`, and gives `XFAC_FAILED` if they are null or it throws.
template <typename Change>
xfac_status change_options(xfac_options* options, const Change& change) noexcept {
  const auto job = [&] {
    change(need(options));
    return XFAC_OK;
  };
  return quietly(job, XFAC_FAILED);
}

}  // namespace xfac::c_api
