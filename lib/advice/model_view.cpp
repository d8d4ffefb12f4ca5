#include "advice/model_view.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"
#include "expression/notation.hpp"

namespace xfac::internal {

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
