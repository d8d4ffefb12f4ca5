// Which types and elements some finite document can satisfy.
#pragma once

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// Whether other schemas may yet supply substitutes for what is abstract in this one.
enum class World : bool { closed, open };

/// The least fixed point of "a type is inhabited if its model has a word of inhabited elements".
/// Simple types and wildcards are taken to be inhabited.
class Inhabitation {
 public:
  /// The stage of what is not inhabited.
  static constexpr std::size_t kNever = SIZE_MAX;

  /// `components` must outlive this.
  Inhabitation(const Components& components, World world);

  /// When `type` was found inhabited. It has a content whose elements all have earlier stages.
  std::size_t stage(const Type& type) const {
    return type.is_simple ? 0 : stages_[as_complex(&type)->number];
  }
  /// The earliest stage of a type that `element` itself can have; 0 if it can be nil.
  std::size_t stage(const ElementDeclaration& element) const;
  /// Whether `particle` has a word of inhabited elements.
  bool satisfiable(const Particle& particle) const;

  /// The types that `element` can have: its own unless abstract, then those for an `xsi:type`.

  std::vector<const Type*> possible_types(const ElementDeclaration& element) const;

 private:
  const Components& components_;
  World world_;
  std::vector<std::size_t> stages_;                                        // By the type's number.
  std::unordered_map<const Type*, std::vector<const Type*>> descendants_;  // Named, concrete ones.
};

}  // namespace xfac::internal
