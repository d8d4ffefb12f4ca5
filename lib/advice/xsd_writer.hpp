// Writes part of a content model back as XSD.
#pragma once

#include <string>

#include "schema/model/content_model.hpp"

namespace xfac::internal {

/// Whether the leaves of `term` mean the same at `place`. In another document they may be in
/// another namespace, or have other defaults.
bool can_be_written_at(const Term& term, const ContentModel& model, const xml::Element& place);
/// The particles of `term`, whose leaves are tagged as in `model`, to stand where `place` does.
std::string write_particles(const Term& term, const ContentModel& model, const xml::Element& place);

}  // namespace xfac::internal
