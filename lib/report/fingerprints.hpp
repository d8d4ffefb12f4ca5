// Names by which a CI service knows a finding again in a later run.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>

#include "xfac/diagnostic.hpp"

namespace xfac::internal {

/// Gives each finding of one report a name that stays when lines move or messages are reworded.
class Fingerprints {
 public:
  /// The name of the report's next finding. Findings that look alike are numbered.
  std::string next(const Diagnostic& diagnostic);

 private:
  std::string latest_path_;
  std::unordered_map<std::uint64_t, std::uint64_t> seen_at_latest_path_;
  std::unordered_map<std::uint64_t, std::uint64_t> seen_without_path_;
};

}  // namespace xfac::internal
