#include "keys.hpp"

namespace xfac::python {
namespace {

// As `map[name]`, which would need a `std::string` even where the name is there.
template <typename Map>
typename Map::mapped_type& find_or_add(Map& map, std::string_view name) {
  const auto found = map.find(name);
  return found != map.end() ? found->second : map[std::string(name)];
}

}  // namespace

Keys::Keys(xsd::Type type, Of kind) : type_(type), kind_(kind) {
  if (kind == Of::children) {
    for (const xsd::Element& child : type.children()) {
      declare(child.name());
    }
  } else {
    for (const xsd::Attribute& attribute : type.attributes()) {
      declare(attribute.name());
    }
  }
}

const Key& Keys::find(ExpandedName name) {
  Key& key = entry(name);
  if (!key.usual.is_valid()) {
    complete(key, name);
  }
  return key;
}

Key& Keys::entry(ExpandedName name) {
  Namesakes& namesakes = find_or_add(by_local_name_, name.local);
  Key& key = find_or_add(namesakes.keys, name.uri);
  key.namesakes = &namesakes;
  return key;
}

void Keys::declare(ExpandedName name) {
  Key& key = entry(name);
  key.is_declared = true;
  ++key.namesakes->declared;
}

void Keys::complete(Key& key, ExpandedName name) {
  const std::string mark = kind_ == Of::attributes ? "@" : "";
  const bool collides = key.namesakes->declared > (key.is_declared ? 1U : 0U);
  key.is_list = kind_ == Of::children && (!type_ || type_.may_repeat(name));
  key.expanded = to_str(mark + clark_name(name));
  key.usual = collides ? key.expanded : to_str(mark + std::string(name.local));
}

}  // namespace xfac::python
