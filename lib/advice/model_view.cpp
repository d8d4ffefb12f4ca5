#include "advice/model_view.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "expression/notation.hpp"

namespace xfac::internal {
namespace {

bool has_foreign_attributes_of(const xml::Element* one, const xml::Element* other) {
  return other == nullptr ||
         std::ranges::all_of(other->attributes, [&](const xml::Attribute& attribute) {
           return attribute.name.uri.empty() ||
                  (one != nullptr && one->find(attribute.name) == attribute.value);
         });
}

bool has_same_value(const ElementDeclaration& one, const ElementDeclaration& other) {
  if (!one.value || !other.value) {
    return !one.value && !other.value;
  }
  return one.value->fixed == other.value->fixed && one.value->text == other.value->text &&
         one.value->key == other.value->key;
}

// Keys and type alternatives belong to one declaration, and a global one has substitutes.
bool is_plain(const ElementDeclaration& element) {
  return element.constraints.empty() && element.substitutes.empty() && !element.abstract &&
         element.alternatives.empty();
}

}  // namespace

bool interchangeable(const Occurrence& left, const Occurrence& right) {
  if (!has_foreign_attributes_of(left.origin(), right.origin()) ||
      !has_foreign_attributes_of(right.origin(), left.origin())) {
    return false;
  }
  const ElementDeclaration* one = left.element();
  const ElementDeclaration* other = right.element();
  if (one == nullptr || other == nullptr) {
    return one == other && left.wildcard->processing == right.wildcard->processing;
  }
  // A global element is judged by its own declaration, also where it stands for its head.
  return one == other || (one->global && other->global) ||
         (one->type == other->type && one->nillable == other->nillable &&
          one->block == other->block && has_same_value(*one, *other) && is_plain(*one) &&
          is_plain(*other));
}

std::string ModelView::spell(NodeId node) const {
  const std::string text = model.describe(tree[node].source_id);
  const Particle* particle = at(node).particle;
  return clipped(text, 100) + to_notation(particle != nullptr ? particle->bounds : Bounds::star());
}

std::string ModelView::child_name(Symbol symbol) const {
  const Name name = alphabet.name(symbol);
  if (!name.local.empty()) {
    return fmt::format("<{}>", name.local);
  }
  return symbol + 1 == alphabet.size() ? "an element of a foreign namespace"
                                       : "an element in " + describe_namespace(name.uri);
}

}  // namespace xfac::internal
