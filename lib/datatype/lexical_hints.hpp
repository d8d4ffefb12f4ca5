// Why a text is not in the lexical space of a built-in type. The readers in lib/value only say yes
// or no, to be quick; these functions look at the text again once it has been refused.
#pragma once

#include <string>
#include <string_view>

#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// A clause that says what is wrong with `text` as a value of the atomic `type`, such as "a name
/// cannot begin with a digit".
std::string lexical_hint(const SimpleType& type, std::string_view text, XsdVersion version);

/// Whether XSD 1.1 has `text` in the lexical space of the atomic `type`, and 1.0 does not.
bool is_new_in_1_1(const SimpleType& type, std::string_view text);

}  // namespace xfac::internal
