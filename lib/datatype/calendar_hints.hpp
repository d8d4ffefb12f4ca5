// Why a text is no date, time or duration. See `lexical_hint`.
#pragma once

#include <string>
#include <string_view>

#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// What is wrong with `text` as a value of `type`, which is a date or a time.
std::string moment_hint(const SimpleType& type, std::string_view text, XsdVersion version);

/// What is wrong with `text` as a value of `type`, which is a duration.
std::string duration_hint(const SimpleType& type, std::string_view text);

}  // namespace xfac::internal
