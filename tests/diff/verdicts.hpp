// Small schemas for the tests of `diff`, and its answers in a word.
#pragma once

#include <string>
#include <string_view>

#include "support/files.hpp"

namespace xfac::testing {

/// "compatible", or for each finding "breaking", "possibly", "note", or "unshown" for a break
/// without an example. Checks that each example is valid for `before` and not for `after`.
std::string verdict(const Schema& before, const Schema& after);
/// The verdict on two schemas with these children of `xs:schema`.
std::string of_bodies(std::string_view before, std::string_view after,
                      XsdVersion version = XsdVersion::v1_0);
/// The verdict on two content models in the notation.
std::string of_models(std::string_view before, std::string_view after);

/// `<v>`, with a type that is written as "int minInclusive=0 maxInclusive=9".
std::string element_with(std::string_view type);
/// `<r>`, with `content` in its complex type.
std::string with_attributes(std::string_view content);
/// `<r>` with `constraints`, and in it up to nine `<i>` with `attributes`.
std::string list_of(std::string_view attributes, std::string_view constraints = "");
/// An `xs:key` or `xs:unique` on `@no`, which is named as its kind.
std::string constraint(std::string_view kind, std::string_view selector);

}  // namespace xfac::testing
