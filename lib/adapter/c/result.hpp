// Results and diagnostics, as C sees them.
#pragma once

#include <memory>
#include <vector>

#include "adapter/c/boundary.hpp"
#include "base/failure.hpp"
#include "xfac/diff.hpp"

namespace xfac::c_api {

/// A diagnostic, with the C struct that points into it.
class DiagnosticView {
 public:
  /// Words the options in the help of `diagnostic` as flags, by which C sets them.
  explicit DiagnosticView(Diagnostic diagnostic);
  DiagnosticView(const DiagnosticView&) = delete;
  DiagnosticView& operator=(const DiagnosticView&) = delete;

  /// Adds the document that shows a breaking change.
  void set_example(std::string document);
  /// It lasts as long as this does.
  const xfac_diagnostic* get() const { return &view_; }

 private:
  Diagnostic diagnostic_;
  std::string text_;
  std::string example_;
  std::vector<const char*> expected_;
  std::vector<xfac_related> related_;
  xfac_diagnostic view_{};
};

}  // namespace xfac::c_api

/// Completes the type of the C header.
struct xfac_result {  // NOLINT(readability-identifier-naming)
  /// Takes over `result`.
  explicit xfac_result(xfac::Result result);
  /// Takes over the result of `difference`, with its examples.
  explicit xfac_result(xfac::Difference difference);

  xfac_status status;                                   ///< How the job ended.
  std::deque<xfac::c_api::DiagnosticView> diagnostics;  ///< In the order found.
};

namespace xfac::c_api {

/// What `job` returns, or the error that it throws, for the caller to free. Null if memory has run
/// out.
template <typename Job>
xfac_result* result_of(const Job& job) noexcept {
  const auto outcome = [&] {
    try {
      return std::make_unique<xfac_result>(job());
    } catch (const Error& error) {
      return std::make_unique<xfac_result>(error.result());
    } catch (const UsageError& error) {
      Result result;
      internal::Failure(Status::failed, "misuse", error.what()).add_to(result);
      return std::make_unique<xfac_result>(std::move(result));
    }
  };
  return quietly([&] { return outcome().release(); }, nullptr);
}

}  // namespace xfac::c_api
