#include "xpath/item.hpp"

#include <algorithm>

#include "base/wording.hpp"
#include "value/cast.hpp"
#include "value/dynamic_error.hpp"

namespace xfac::internal::xpath {
namespace {

// Replaces the nodes that are left, each of which has several values or none.
void spread_lists(std::vector<Item>& items, std::size_t start) {
  const std::size_t end = items.size();
  for (std::size_t i = start; i < end; ++i) {
    Item item = std::move(items[i]);
    if (item.is_node()) {
      items.insert(items.end(), item.node.values().begin(), item.node.values().end());
    } else {
      items.push_back(std::move(item));
    }
  }
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(start),
              items.begin() + static_cast<std::ptrdiff_t>(end));
}

}  // namespace

void atomize(std::vector<Item>& items, std::size_t start) {
  bool has_lists = false;
  for (Item& item : std::span(items).subspan(start)) {
    if (!item.is_node()) {
      continue;
    }
    const NodeRef node = item.node;
    if (node->annotation.typing == Typing::element_only) {
      throw DynamicError("FOTY0012", "<" + std::string(node->name->local) +
                                         "> holds only elements, and so has no value");
    }
    if (node->annotation.typing == Typing::untyped) {
      const bool is_uri = node->kind == NodeKind::namespace_binding;
      item = Atomic::of_text(item.to_string(), is_uri ? BuiltIn::string : BuiltIn::untyped_atomic);
    } else if (node.values().size() == 1) {
      item.atom = node.values().front();
      item.node = {};
    } else {
      has_lists = true;
    }
  }
  if (has_lists) {
    spread_lists(items, start);
  }
}

bool effective_boolean_value(Items items) {
  if (items.empty() || items.front().is_node()) {
    return !items.empty();
  }
  const Atomic& value = items.front().atom;
  if (items.size() == 1 && value.primitive() == Primitive::boolean) {
    return value.boolean();
  }
  if (items.size() == 1 && (value.is_string_like() || value.is_numeric())) {
    return value.is_numeric() ? cast(value, BuiltIn::boolean).boolean() : !value.text().empty();
  }
  throw DynamicError("FORG0006", "a condition cannot be " + describe(items));
}

std::string describe(Items items) {
  if (items.size() != 1) {
    return items.empty() ? "nothing" : counted(std::ssize(items), "item");
  }
  return items[0].is_node() ? "the node " + path_to(items[0].node) : show_with_type(items[0].atom);
}

bool allows(Occurrence occurrence, std::size_t count) {
  switch (occurrence) {
    case Occurrence::none:
      return count == 0;
    case Occurrence::one:
      return count == 1;
    case Occurrence::optional:
      return count <= 1;
    default:
      return count > 0 || occurrence == Occurrence::any;
  }
}

bool SequenceType::matches(Items items) const {
  return allows(occurrence, items.size()) && std::ranges::all_of(items, [&](const Item& item) {
           return item.is_node()
                      ? !atomic && (!node || node->matches((*item.node.tree)[item.node.index]))
                      : !node && (!atomic || item.atom.is(*atomic));
         });
}

}  // namespace xfac::internal::xpath
