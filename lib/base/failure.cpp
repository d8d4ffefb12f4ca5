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

std::span<const LimitInfo> all_limits() {
  static constexpr std::array<LimitInfo, 13> kLimits{{
      {&Limits::depth, "--max-depth", "levels of nested elements"},
      {&Limits::attributes, "--max-attributes",
       "attributes on one tag or in the DTD, or namespace declarations in force"},
      {&Limits::names, "--max-names", "different names in one document"},
      {&Limits::selections, "--max-selections", "identity constraints that select one element"},
      {&Limits::entity_bytes, "--max-entity-bytes", "bytes of growth through entities"},
      {&Limits::value_bytes, "--max-value-bytes", "bytes in one value, tag or comment"},
      {&Limits::decompressed_bytes, "--max-decompressed-bytes", "bytes after decompression"},
      {&Limits::schema_bytes, "--max-schema-bytes", "bytes in one schema document or catalog"},
      {&Limits::schema_nesting, "--max-schema-nesting", "levels of nested or chained definitions"},
      {&Limits::particles, "--max-particles", "particles from the expansion of groups"},
      {&Limits::pattern_size, "--max-pattern-size", "bytes in one pattern"},
      {&Limits::counter_vectors, "--max-counter-vectors", "live counter vectors"},
      {&Limits::search_steps, "--max-search-steps", "steps of search"},
  }};
  return kLimits;
}

namespace internal {

Failure::Failure(Status status, std::string rule, std::string message, std::string help)
    : status(status) {
  diagnostic.rule = std::move(rule);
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
  const auto known = all_limits();
  const LimitInfo& info = *std::ranges::find(known, limit, &LimitInfo::field);
  Failure failure(Status::undecided, "limit",
                  fmt::format("no verdict: more than {} {} (the limit {})", limits.*limit,
                              info.unit, info.flag),
                  fmt::format("if you trust this input, raise {}", info.flag));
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

void add(Result& result, Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::error) {
    result.status = worst(result.status, Status::findings);
  }
  result.diagnostics.push_back(std::move(diagnostic));
}

}  // namespace internal
}  // namespace xfac
