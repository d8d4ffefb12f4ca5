// The xfac.toml that `xfac init` writes.
#pragma once

#include <string>

#include "survey.hpp"

namespace xfac::cli::check {

/// A configuration that checks all that `survey` has found, with comments for its reader.
std::string first_config(const Survey& survey);

}  // namespace xfac::cli::check
