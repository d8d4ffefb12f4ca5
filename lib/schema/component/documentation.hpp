// What the author of a schema says about its components, in `xs:documentation`.
#pragma once

#include <string>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// The trimmed texts in the annotation of `origin`, which may be null, with empty lines between.
std::string documentation_of(const xml::Element* origin);
/// That of `particle`, or else of what it refers to.
std::string documentation_of(const Particle& particle);
/// That of the value at `index` of `facet`.
std::string documentation_of(const Facet& facet, std::size_t index);

}  // namespace xfac::internal
