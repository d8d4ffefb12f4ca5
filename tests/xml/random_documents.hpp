// Documents with every kind of syntax that the scanner reads, and edits that may break them.
#pragma once

#include <string>

#include "support/reference.hpp"

namespace xfac::testing {

/// A well-formed document of XML 1.0 in UTF-8, without an internal subset.
std::string random_document(const Dice& dice);

/// `document` with a piece inserted, removed, replaced or repeated, or its end cut off.
std::string edited_document(std::string document, const Dice& dice);

}  // namespace xfac::testing
