#include "report/fingerprints.hpp"

#include <fmt/core.h>

#include <array>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

// FNV-1a, which is the same everywhere.
std::uint64_t fingerprint_of(const Diagnostic& diagnostic) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const std::string_view part : std::array<std::string_view, 6>{
           diagnostic.rule, diagnostic.location.file, diagnostic.path, diagnostic.component,
           diagnostic.witness, trim(diagnostic.location.excerpt)}) {
    for (const char c : part) {
      hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3U;
    }
    hash = ~hash;
  }
  return hash;
}

}  // namespace

// A path tells apart the findings in a document, which may be very many, so it is enough to count
// the ones on its latest element.
std::string Fingerprints::next(const Diagnostic& diagnostic) {
  if (diagnostic.path != latest_path_) {
    latest_path_ = diagnostic.path;
    seen_at_latest_path_.clear();
  }
  auto& seen = diagnostic.path.empty() ? seen_without_path_ : seen_at_latest_path_;
  const std::uint64_t fingerprint = fingerprint_of(diagnostic);
  return fmt::format("{:016x}:{}", fingerprint, ++seen[fingerprint]);
}

}  // namespace xfac::internal
