#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/failure.hpp"
#include "datatype/value_checker.hpp"
#include "lint/rule.hpp"
#include "schema/component/inhabitation.hpp"

namespace xfac::internal {
namespace {

// An element, a wildcard or an empty choice that keeps `particle` from being satisfied.
const Particle& culprit_in(const Particle& particle, const Inhabitation& inhabitation) {
  if (particle.group == nullptr || particle.group->particles.empty()) {
    return particle;
  }
  const auto& parts = particle.group->particles;
  return culprit_in(
      *std::ranges::find_if(parts,
                            [&](const Particle& part) { return !inhabitation.satisfiable(part); }),
      inhabitation);
}

Diagnostic endless(const std::vector<const ComplexType*>& cycle, const Inhabitation& inhabitation) {
  const std::string name = component_name(*cycle.front());
  Diagnostic finding =
      finding_of("unsatisfiable-type", *cycle.front()->origin,
                 fmt::format("no finite document can satisfy '{}': it must contain itself", name));
  for (const ComplexType* type : cycle) {
    const Particle& culprit = culprit_in(type->particle, inhabitation);
    relate(finding, culprit.origin,
           fmt::format("'{}' requires <{}>", component_name(*type), culprit.element->name.local));
  }
  finding.component = name;
  finding.help = "give one of these minOccurs=\"0\", or an alternative that ends the recursion";
  return finding;
}

Diagnostic dead_end(const ComplexType& type, const Particle& culprit) {
  Diagnostic finding =
      finding_of("unsatisfiable-type", *culprit.origin,
                 fmt::format("no document can satisfy '{}': it requires {}", component_name(type),
                             culprit.group != nullptr ? "a choice without branches"
                                                      : "a wildcard that allows no namespace"));
  finding.component = component_name(type);
  return finding;
}

// Each hopeless type leads to another, and in the end to a cycle or a dead end. Those are the
// causes.
void check_complex_types(const Components& components, Result& result) {
  const Inhabitation inhabitation(components, World::open);
  std::set<const ComplexType*> seen;
  std::set<const Particle*> dead_ends;
  for (const ComplexType* type : bases_first(components)) {
    std::vector<const ComplexType*> trail;
    while (type != nullptr && inhabitation.stage(*type) == Inhabitation::kNever &&
           seen.insert(type).second) {
      trail.push_back(type);
      const Particle& culprit = culprit_in(type->particle, inhabitation);
      if (culprit.element == nullptr && dead_ends.insert(&culprit).second) {
        add(result, dead_end(*type, culprit));
      }
      type = culprit.element != nullptr ? as_complex(culprit.element->type) : nullptr;
    }
    if (const auto start = std::ranges::find(trail, type); start != trail.end()) {
      add(result, endless({start, trail.end()}, inhabitation));
    }
  }
}

void check_enumerations(const CompiledSchema& schema, Result& result) {
  ValueChecker checker(schema.options().version, schema.options().limits);
  const auto is_dead = [&](const SimpleType& type) {
    const Facet* values = type.facet(FacetKind::enumeration);
    return values != nullptr && type.primitive != Primitive::qname &&
           type.primitive != Primitive::notation &&
           std::ranges::none_of(values->alternatives, [&](const std::string& value) {
             return checker.check(type, value, xml::ElementScope(*values->origin));
           });
  };
  for (const SimpleType& type : schema.components().simple_types) {
    if (is_dead(type) && !is_dead(*as_simple(type.base))) {
      Diagnostic finding = finding_of(
          "unsatisfiable-type", *type.origin,
          fmt::format("no value can satisfy '{}': its other facets refuse all that it enumerates",
                      component_name(type)));
      finding.component = component_name(type);
      add(result, std::move(finding));
    }
  }
}

}  // namespace

void check_unsatisfiable_types(const CompiledSchema& schema, Result& result) {
  if (schema.has_all_components()) {
    check_complex_types(schema.components(), result);
    check_enumerations(schema, result);
  }
}

}  // namespace xfac::internal
