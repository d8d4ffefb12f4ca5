// Conditional inclusion by the `vc:` attributes (XSD 1.1, section 4.2.2).
#pragma once

#include "xfac/options.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// Removes the elements that are not meant for `version`. That is done in 1.0 too, as 1.1 asks:
/// it is how one document serves both.
/// If that is the whole document, it returns the children that it had.
std::vector<const xml::Element*> drop_excluded_elements(xml::Element& schema, XsdVersion version,
                                                        Result& result);

/// The first element in `schema`, or itself, that one version of XSD keeps and the other drops; or
/// null.
const xml::Element* first_version_dependent(const xml::Element& schema);

/// Whether the `vc:minVersion` of `schema` excludes XSD 1.0 but not 1.1.
bool asks_for_1_1(const xml::Element& schema);

}  // namespace xfac::internal
