// Writes part of a content model back as XSD.
#pragma once

#include <string>

#include "schema/model/content_model.hpp"

namespace xfac::internal {

/// The particles of `term`, whose leaves are tagged as in `model`, to stand where `place` does.
std::string write_particles(const Term& term, const ContentModel& model, const xml::Element& place);

}  // namespace xfac::internal
