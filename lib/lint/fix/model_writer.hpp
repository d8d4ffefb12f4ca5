// Writes a changed content model with as much of its old text as can stay.
#pragma once

#include <optional>
#include <string>

#include "lint/fix/model_text.hpp"

namespace xfac::internal {

/// The text for `changed`, to stand in place of the root of `text`. Nothing if it would need a
/// second copy of what can't be copied, or would lose something that the author has written.
std::optional<std::string> write_model(const ModelText& text, Term changed);

}  // namespace xfac::internal
