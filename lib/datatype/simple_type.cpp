#include "datatype/simple_type.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace xfac::internal {

const Facet* SimpleType::facet(FacetKind kind) const {
  const auto found = std::ranges::find(facets, kind, &Facet::kind);
  return found == facets.end() ? nullptr : *found;
}

void SimpleType::set_facet(const Facet& added) {
  if (added.kind != FacetKind::pattern) {
    std::erase(facets, facet(added.kind));
  }
  facets.insert(std::ranges::upper_bound(facets, added.kind, {}, &Facet::kind), &added);
  if (added.kind == FacetKind::length || added.kind == FacetKind::min_length) {
    summary.min_length = std::max(summary.min_length, added.number);
  }
  if (added.kind == FacetKind::length || added.kind == FacetKind::max_length) {
    summary.max_length = std::min(summary.max_length, added.number);
  }
  summary.length_facets =
      static_cast<std::size_t>(std::ranges::count_if(facets, is_length, &Facet::kind));
  summary.has_enumeration = summary.has_enumeration || added.kind == FacetKind::enumeration;
  summary.has_pattern = summary.has_pattern || added.kind == FacetKind::pattern;
}

void SimpleType::inherit(const SimpleType& parent) {
  const Type own = *static_cast<Type*>(this);
  *this = parent;
  static_cast<Type&>(*this) = own;
  base = &parent;
  depth = parent.depth + 1;
  is_special = false;
  shortcut = {};
  built_in = origin == nullptr ? built_in_named(name.local).value_or(built_in) : built_in;
}

void SimpleType::make_list(const SimpleType& type) {
  variety = Variety::list;
  white_space = WhiteSpace::collapse;
  item = &type;
  depth = type.depth + 1;
  has_roles = type.has_roles;
  atomic_members = type.atomic_members;
}

void SimpleType::make_union(std::vector<const SimpleType*> types) {
  variety = Variety::union_of;
  members = std::move(types);
  for (const SimpleType* member : members) {
    has_roles = has_roles || member->has_roles;
    atomic_members += member->atomic_members;
    depth = std::max(depth, member->depth + 1);
  }
}

const SimpleType& built_in_ancestor(const SimpleType& type) {
  const SimpleType* ancestor = &type;
  while (ancestor->origin != nullptr && as_simple(ancestor->base) != nullptr) {
    ancestor = as_simple(ancestor->base);
  }
  return *ancestor;
}

std::string describe(const Type& type) {
  if (!type.name.local.empty()) {
    return fmt::format("{}{}", type.name.uri == kXsdNamespace ? "xs:" : "", type.name.local);
  }
  const SimpleType* simple = as_simple(&type);
  if (simple != nullptr && simple->variety != Variety::atomic) {
    return simple->variety == Variety::list ? "a list of " + describe(*simple->item)
                                            : "an anonymous union";
  }
  const Type* named = type.base;
  while (named != nullptr && named->name.local.empty()) {
    named = named->base;
  }
  return named == nullptr || named->base == nullptr ? "an anonymous type"
                                                    : "a type derived from " + describe(*named);
}

}  // namespace xfac::internal
