// The most children of one name follow from the tree: a sequence adds those of its members, a
// choice takes the largest, and a particle that repeats turns one into several.
#include "schema/component/repetition.hpp"

#include <algorithm>

namespace xfac::internal {
namespace {

// Counts the children of one name in the model of one type.
class NamesakeCounter {
 public:
  static constexpr int kSeveral = 2;

  NamesakeCounter(const ComplexType& type, Name name, const Components& components)
      : name_(name), components_(components) {
    for_each_leaf(type.particle, [this](const Particle& leaf) {
      is_declared_ = is_declared_ || (leaf.element != nullptr && takes(*leaf.element));
    });
  }

  bool takes(const Wildcard& wildcard) const {
    return components_.allows_element(wildcard, name_) &&
           !(wildcard.excludes_siblings && is_declared_);
  }

  // 0, 1 or `kSeveral`.
  int most_in(const Particle& particle) const {
    int most = 0;
    if (particle.group == nullptr) {
      most = (particle.element != nullptr ? takes(*particle.element) : takes(*particle.wildcard))
                 ? 1
                 : 0;
    } else {
      const bool is_choice = particle.group->compositor == Compositor::choice;
      for (const Particle& member : particle.group->particles) {
        most = is_choice ? std::max(most, most_in(member)) : most + most_in(member);
      }
    }
    return most > 0 && particle.bounds.repeats() ? kSeveral : std::min(most, kSeveral);
  }

 private:
  bool takes(const ElementDeclaration& element) const {
    return element.name == name_ ||
           std::ranges::find(element.substitutes, name_, &ElementDeclaration::name) !=
               element.substitutes.end();
  }

  Name name_;
  const Components& components_;
  bool is_declared_ = false;
};

}  // namespace

bool may_repeat(const ComplexType& type, Name name, const Components& components) {
  const NamesakeCounter counter(type, name, components);
  return (type.open.wildcard != nullptr && counter.takes(*type.open.wildcard)) ||
         counter.most_in(type.particle) == NamesakeCounter::kSeveral;
}

}  // namespace xfac::internal
