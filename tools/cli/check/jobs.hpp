// Does what the tables of xfac.toml say.
#pragma once

#include <cstdint>
#include <optional>

#include "config.hpp"
#include "findings.hpp"

namespace xfac::cli::check {

/// Runs all the jobs of `config`. `most_accepted` is the most findings that the baseline accepts in
/// one file, which don't count towards `max-errors`; nothing if it is to accept them all.
void run_jobs(const Config& config, std::optional<std::uint64_t> most_accepted, Findings& findings);

}  // namespace xfac::cli::check
