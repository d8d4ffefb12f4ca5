#include "schema/component/documentation.hpp"

#include "base/text.hpp"

namespace xfac::internal {

std::string documentation_of(const xml::Element* origin) {
  const xml::Element* annotation = origin != nullptr ? origin->child("annotation") : nullptr;
  if (annotation == nullptr) {
    return {};
  }
  std::string text;
  for (const xml::Element* part : annotation->children) {
    if (part->is("documentation") && !is_blank(part->prose)) {
      text += text.empty() ? "" : "\n\n";
      text += trim(part->prose);
    }
  }
  return text;
}

std::string documentation_of(const Particle& particle) {
  // The origin of a particle that nobody wrote is its type's.
  if (particle.form == ParticleForm::extension || particle.form == ParticleForm::implicit) {
    return {};
  }
  std::string text = documentation_of(particle.origin);
  if (text.empty() && particle.element != nullptr) {
    return documentation_of(particle.element->origin);
  }
  const bool is_reference = particle.form == ParticleForm::group_reference;
  if (text.empty() && is_reference && particle.group->origin != nullptr) {
    const xml::Element* body = particle.group->origin;
    text = documentation_of(body->parent);
    return text.empty() ? documentation_of(body) : text;
  }
  return text;
}

std::string documentation_of(const Facet& facet, std::size_t index) {
  if (!has_alternatives(facet.kind)) {
    return index == 0 ? documentation_of(facet.origin) : "";
  }
  return index < facet.alternative_origins.size()
             ? documentation_of(facet.alternative_origins[index])
             : "";
}

}  // namespace xfac::internal
