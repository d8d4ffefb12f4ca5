#include "validation/names.hpp"

#include <algorithm>

namespace xfac::internal {
namespace {

Xsi xsi_role(Name name) {
  if (name.uri != kXsiNamespace) {
    return Xsi::none;
  }
  if (name.local == "schemaLocation" || name.local == "noNamespaceSchemaLocation") {
    return Xsi::location;
  }
  return name.local == "type" ? Xsi::type : name.local == "nil" ? Xsi::nil : Xsi::none;
}

}  // namespace

KnownName& NameTable::intern(Name name) {
  if (const auto found = names_.find(name); found != names_.end()) {
    return found->second;
  }
  name = strings_.keep(name);
  KnownName& known = names_[name];
  known.name = name;
  known.symbol = schema_.alphabet().symbol(name);
  known.global = schema_.components().find_element(name);
  known.xsi = xsi_role(name);
  return known;
}

bool NameTable::trim() {
  constexpr std::size_t kMostKept = 50'000;
  if (names_.size() <= kMostKept) {
    return false;
  }
  names_.clear();
  strings_ = {};
  return true;
}

void NamespaceScope::declare(std::string_view prefix, std::string_view uri, std::size_t depth) {
  bindings_.push_back({std::string(prefix), std::string(uri), depth});
  deepest_ = depth;
}

void NamespaceScope::drop(std::size_t depth) {
  while (!bindings_.empty() && bindings_.back().depth >= depth) {
    bindings_.pop_back();
  }
  deepest_ = bindings_.empty() ? 0 : bindings_.back().depth;
}

std::map<std::string_view, std::string_view> NamespaceScope::in_force() const {
  std::map<std::string_view, std::string_view> uris{{"xml", kXmlNamespace}};
  for (const Binding& binding : bindings_) {
    uris[binding.prefix] = binding.uri;
  }
  std::erase_if(uris, [](const auto& entry) { return entry.second.empty(); });
  return uris;
}

std::optional<std::string_view> NamespaceScope::prefix_for(std::string_view uri) const {
  if (resolve("") == uri) {
    return "";
  }
  for (const Binding& binding : bindings_) {
    if (binding.uri == uri && resolve(binding.prefix) == uri) {
      return binding.prefix;
    }
  }
  return std::nullopt;
}

bool NamespaceScope::is_declared_at(std::size_t depth, std::string_view uri) const {
  return std::ranges::any_of(bindings_, [&](const Binding& binding) {
    return binding.depth == depth && binding.uri == uri;
  });
}

std::optional<std::string_view> NamespaceScope::resolve(std::string_view prefix) const {
  const auto found =
      std::find_if(bindings_.rbegin(), bindings_.rend(),
                   [prefix](const Binding& binding) { return binding.prefix == prefix; });
  if (found == bindings_.rend() || found->uri.empty()) {
    return implicit_binding(prefix);
  }
  return found->uri;
}

}  // namespace xfac::internal
