#include "base/failure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace xfac {
namespace {

std::string first_error(const Result& result) {
  for (const Diagnostic& diagnostic : result.diagnostics) {
    if (diagnostic.severity != Severity::error) {
      continue;
    }
    const Location& at = diagnostic.location;
    return at.file.empty() || at.line == 0
               ? diagnostic.message
               : fmt::format("{}:{}:{}: {}", at.file, at.line, at.column, diagnostic.message);
  }
  return "no result";
}

}  // namespace

Status worst(Status first, Status second) {
  for (const Status status : {Status::failed, Status::findings, Status::undecided}) {
    if (first == status || second == status) {
      return status;
    }
  }
  return Status::ok;
}

Error::Error(Result result) : std::runtime_error(first_error(result)), result_(std::move(result)) {}

namespace internal {

Failure::Failure(Status status, RuleId rule, std::string message, std::string help)
    : status(status) {
  diagnostic.rule = rule;
  diagnostic.message = std::move(message);
  diagnostic.help = std::move(help);
}

void Failure::locate(const Location& location) {
  if (diagnostic.location.file.empty() && diagnostic.location.line == 0) {
    diagnostic.location = location;
  }
}

void Failure::add_to(Result& result) const {
  result.status = worst(result.status, status);
  result.diagnostics.push_back(diagnostic);
}

Failure exceeded(const Limits& limits, Limit limit) {
  const auto& known = *std::ranges::find(kLimitDescriptions, limit, &LimitDescription::field);
  Failure failure(Status::undecided, "limit",
                  fmt::format("no verdict: more than {} {}", limits.*limit, known.unit),
                  fmt::format("if you trust this input, raise `{}`", known.option));
  failure.limit = limit;
  return failure;
}

void throw_exceeded(const Limits& limits, Limit limit) {
  throw exceeded(limits, limit);
}

Failure unsupported(std::string_view feature, std::string help) {
  return {Status::undecided, "unsupported",
          fmt::format("no verdict: xfac does not support {}", feature), std::move(help)};
}

void enforce_nesting(const Limits& limits, std::uint64_t depth) {
  constexpr std::uint64_t kFitsTheStack = 2'000;
  enforce(limits, &Limits::schema_nesting, depth);
  if (depth > kFitsTheStack) {
    throw unsupported(fmt::format("more than {} levels of nested definitions", kFitsTheStack));
  }
}

NestingGuard::NestingGuard(std::uint64_t& depth, const Limits& limits) : depth_(depth) {
  enforce_nesting(limits, depth + 1);
  ++depth_;
}

void merge(Result& result, const Result& more) {
  result.status = worst(result.status, more.status);
  result.diagnostics.insert(result.diagnostics.end(), more.diagnostics.begin(),
                            more.diagnostics.end());
}

void add_help(Diagnostic& diagnostic, std::string_view line) {
  diagnostic.help += diagnostic.help.empty() || diagnostic.help.ends_with('\n') ? "" : "\n";
  diagnostic.help += line;
}

void add_tolerable(Result& result, Diagnostic error, const SchemaOptions& options) {
  if (options.lenient) {
    error.severity = Severity::warning;
  } else if (error.severity == Severity::error) {
    add_help(error, "to use the schema as it is, `SchemaOptions::lenient` makes this a warning");
  }
  add(result, std::move(error));
}

void add(Result& result, Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::error) {
    result.status = worst(result.status, Status::findings);
  }
  result.diagnostics.push_back(std::move(diagnostic));
}

}  // namespace internal
}  // namespace xfac
