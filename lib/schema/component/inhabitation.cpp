#include "schema/component/inhabitation.hpp"

#include <algorithm>

#include "schema/component/derivation.hpp"

namespace xfac::internal {

Inhabitation::Inhabitation(const Components& components, World world)
    : components_(components), world_(world), stages_(components.complex_types.size(), kNever) {
  const auto note_descent = [&](const Type& type) {
    const bool usable = components.find_type(type.name) == &type &&
                        (type.is_simple || !as_complex(&type)->abstract);
    for (const Type* base = type.base; usable && base != nullptr; base = base->base) {
      descendants_[base].push_back(&type);
    }
  };
  std::ranges::for_each(components.complex_types, note_descent);
  std::ranges::for_each(components.simple_types, note_descent);
  std::vector<const ComplexType*> pending;
  for (const ComplexType& type : components.complex_types) {
    pending.push_back(&type);
  }
  // Sweeping back and forth settles chains of types whichever way round they are written.
  std::size_t clock = 0;
  const auto settle = [&](const ComplexType* type) {
    const bool inhabited = !type->has_children() || satisfiable(type->particle);
    stages_[type->number] = inhabited ? ++clock : kNever;
    return inhabited;
  };
  while (std::erase_if(pending, settle) > 0) {
    std::ranges::reverse(pending);
  }
}

std::vector<const Type*> Inhabitation::possible_types(const ElementDeclaration& element) const {
  std::vector<const Type*> types;
  if (element.type->is_simple || !as_complex(element.type)->abstract) {
    types.push_back(element.type);
  }
  if (const auto derived = descendants_.find(element.type); derived != descendants_.end()) {
    std::ranges::copy_if(derived->second, std::back_inserter(types), [&](const Type* type) {
      return derives_from(*type, *element.type, blocked_for(element), components_.version);
    });
  }
  for (const TypeAlternative& alternative : element.alternatives) {
    const Type* type = alternative.type;
    const bool is_usable = type->is_simple ? !is_error_type(*type) : !as_complex(type)->abstract;
    if (is_usable && std::ranges::find(types, type) == types.end()) {
      types.push_back(type);
    }
  }
  return types;
}

std::size_t Inhabitation::stage(const ElementDeclaration& element) const {
  const bool abstract_type = !element.type->is_simple && as_complex(element.type)->abstract;
  if (element.abstract || (abstract_type && world_ == World::open)) {
    return world_ == World::open ? 0 : kNever;
  }
  if (!abstract_type && stage(*element.type) != kNever) {
    return stage(*element.type);
  }
  std::size_t earliest = kNever;
  for (const Type* type : possible_types(element)) {
    earliest = std::min(earliest, element.nillable ? 0 : stage(*type));
  }
  return earliest;
}

bool Inhabitation::satisfiable(const Particle& particle) const {
  const auto inhabited = [this](const ElementDeclaration* element) {
    return stage(*element) != kNever;
  };
  const auto part_is = [this](const Particle& part) { return satisfiable(part); };
  if (particle.bounds.min == 0) {
    return true;
  }
  if (particle.wildcard != nullptr) {
    return particle.wildcard->negated || !particle.wildcard->namespaces.empty();
  }
  if (particle.element != nullptr) {
    return inhabited(particle.element) ||
           std::ranges::any_of(particle.element->substitutes, inhabited);
  }
  return particle.group->compositor == Compositor::choice
             ? std::ranges::any_of(particle.group->particles, part_is)
             : std::ranges::all_of(particle.group->particles, part_is);
}

}  // namespace xfac::internal
