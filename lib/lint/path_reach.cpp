#include "lint/path_reach.hpp"

#include <algorithm>

#include "schema/component/derivation.hpp"

namespace xfac::internal {

void PathEnds::add(const ElementDeclaration& element) {
  if (!element.alternatives.empty() || element.type->unread != nullptr ||
      is_any_type(*element.type)) {
    is_open = true;
  } else {
    types.insert(element.type);
  }
}

void PathEnds::add(const PathEnds& other) {
  types.insert(other.types.begin(), other.types.end());
  is_open = is_open || other.is_open;
}

const PathFollower::Offer& PathFollower::offer_of(const Type& type) {
  const auto [entry, added] = offers_.try_emplace(&type);
  Offer& offer = entry->second;
  if (!added) {
    return offer;
  }
  std::vector<const ComplexType*> types = schema_.concrete_descendants(type);
  if (const ComplexType* own = as_complex(&type)) {
    types.push_back(own);
  }
  for (const ComplexType* complex : types) {
    for_each_leaf(complex->particle, [&](const Particle& leaf) {
      offer.wildcards.insert(leaf.wildcard);
      if (leaf.element != nullptr && offer.children.insert(leaf.element).second) {
        offer.children.insert(leaf.element->substitutes.begin(), leaf.element->substitutes.end());
      }
    });
    for (const AttributeUse* use : complex->attributes.uses) {
      offer.attributes.insert(use->declaration->name);
    }
    offer.wildcards.insert(complex->open.wildcard);
    offer.attribute_wildcards.insert(complex->attributes.wildcard);
  }
  offer.wildcards.erase(nullptr);
  offer.attribute_wildcards.erase(nullptr);
  return offer;
}

const PathEnds& PathFollower::with_descendants(const PathEnds& start) {
  if (start.is_open) {
    return start;
  }
  const auto [entry, added] = descendants_.try_emplace(start.types, start);
  PathEnds& all = entry->second;
  for (PathEnds level = start; added && !level.types.empty() && !all.is_open;) {
    level = step(level, {}, false);
    std::erase_if(level.types, [&](const Type* type) { return all.types.contains(type); });
    all.add(level);
  }
  return all;
}

PathEnds PathFollower::step(const PathEnds& from, const NameTest& test, bool is_attribute) {
  const auto allows = [&](const Wildcard* wildcard) {
    return !test.uri || wildcard->allows_namespace(*test.uri);
  };
  const auto matches = [&](Name name) { return test.matches(name); };
  // Any element may have the attributes of xsi, and an unread document may have substitutes.
  const bool may_be_anywhere =
      is_attribute ? test.uri.value_or(kXsiNamespace) == kXsiNamespace
                   : test.uri && schema_.components().composition.unread_for(*test.uri) != nullptr;
  PathEnds next{.is_open = from.is_open || (may_be_anywhere && !from.is_empty())};
  for (auto type = from.types.begin(); type != from.types.end() && !next.is_open; ++type) {
    const Offer& offer = offer_of(**type);
    next.is_open =
        std::ranges::any_of(is_attribute ? offer.attribute_wildcards : offer.wildcards, allows) ||
        (is_attribute && std::ranges::any_of(offer.attributes, matches));
    for (const ElementDeclaration* child : offer.children) {
      if (!is_attribute && matches(child->name)) {
        next.add(*child);
      }
    }
  }
  return next;
}

PathEnds PathFollower::follow(const PathEnds& start, const Path& path) {
  PathEnds reach = path.anywhere ? with_descendants(start) : start;
  for (const NameTest& test : path.steps) {
    reach = step(reach, test, false);
  }
  return path.attribute ? step(reach, *path.attribute, true) : reach;
}

std::set<std::string_view> PathFollower::namespaces_for(const PathEnds& from,
                                                        std::string_view local, bool is_attribute) {
  std::set<std::string_view> namespaces;
  for (const Type* type : from.types) {
    const Offer& offer = offer_of(*type);
    for (const Name name : offer.attributes) {
      if (is_attribute && name.local == local) {
        namespaces.insert(name.uri);
      }
    }
    for (const ElementDeclaration* child : offer.children) {
      if (!is_attribute && child->name.local == local) {
        namespaces.insert(child->name.uri);
      }
    }
  }
  return namespaces;
}

std::optional<Path> PathFollower::with_namespaces_corrected(const PathEnds& start, Path path) {
  PathEnds reach = path.anywhere ? with_descendants(start) : start;
  const auto advance = [&](NameTest& test, bool is_attribute) {
    if (test.local && step(reach, test, is_attribute).is_empty()) {
      const auto namespaces = namespaces_for(reach, *test.local, is_attribute);
      test.uri = namespaces.size() == 1 ? *namespaces.begin() : test.uri;
    }
    // Past a wildcard, nothing shows whether the later names lack their prefixes too.
    const bool is_guess = reach.is_open && test.uri == "" && !is_attribute;
    reach = is_guess ? PathEnds() : step(reach, test, is_attribute);
  };
  for (NameTest& test : path.steps) {
    advance(test, false);
  }
  if (path.attribute) {
    advance(*path.attribute, true);
  }
  return reach.is_empty() ? std::nullopt : std::optional(std::move(path));
}

}  // namespace xfac::internal
