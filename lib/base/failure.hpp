// The ways in which a job ends without a verdict.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "base/limits.hpp"
#include "base/rule_id.hpp"
#include "xfac/diagnostic.hpp"
#include "xfac/options.hpp"

namespace xfac::internal {

/// Ends a job early. The public API turns it into a `Result`.
class Failure : public std::exception {
 public:
  /// An error under `rule` that ends the job with `status`.
  Failure(Status status, RuleId rule, std::string message, std::string help = {});

  const char* what() const noexcept override { return diagnostic.message.c_str(); }

  /// Sets the place, unless someone nearer to the cause has.
  void locate(const Location& location);
  /// Records the failure in `result`.
  void add_to(Result& result) const;

  Status status;          ///< How the job ends.
  Diagnostic diagnostic;  ///< Why.
  Limit limit = nullptr;  ///< The limit that was passed, if that is why.
};

/// The failure of going past `limit`. Its help names the limit.
Failure exceeded(const Limits& limits, Limit limit);

/// The failure of meeting `feature`, which xfac lacks.
Failure unsupported(std::string_view feature, std::string help = {});

/// Throws `exceeded`, from out of line, so that a check on a hot path is one comparison.
[[noreturn]] void throw_exceeded(const Limits& limits, Limit limit);

/// Throws if `amount` is past `limit`.
inline void enforce(const Limits& limits, Limit limit, std::uint64_t amount) {
  if (amount > limits.*limit) [[unlikely]] {
    throw_exceeded(limits, limit);
  }
}

/// Throws if `depth` is past the limit on schema nesting, or more than recursion can be trusted
/// with.
void enforce_nesting(const Limits& limits, std::uint64_t depth);

/// Counts one level of recursion over a schema or an expression for as long as it lives.
class NestingGuard {
 public:
  /// Throws if `depth` has reached the limit on schema nesting.
  NestingGuard(std::uint64_t& depth, const Limits& limits);
  ~NestingGuard() { --depth_; }
  NestingGuard(const NestingGuard&) = delete;
  NestingGuard& operator=(const NestingGuard&) = delete;

 private:
  std::uint64_t& depth_;
};

/// The result of a schema, as the result of a job that needed it: with errors, that couldn't run.
inline Result as_unusable(Result result) {
  result.status = result.status == Status::findings ? Status::failed : result.status;
  return result;
}

/// Appends the diagnostics of `more`, and takes the worse status.
void merge(Result& result, const Result& more);

/// Appends `diagnostic`; an error makes the result one with findings.
void add(Result& result, Diagnostic diagnostic);
/// Appends `error`, a fault that leaves a schema's meaning clear. If `options` are lenient it is a
/// warning, and otherwise its help says so.
void add_tolerable(Result& result, Diagnostic error, const SchemaOptions& options);
/// Adds `line` to the help of `diagnostic`.
void add_help(Diagnostic& diagnostic, std::string_view line);

}  // namespace xfac::internal
