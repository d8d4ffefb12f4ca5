// Expanded names, and the namespaces that XML itself defines.
#pragma once

#include <compare>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

namespace xfac::internal {

/// The namespace of schema documents and built-in types.
inline constexpr std::string_view kXsdNamespace = "http://www.w3.org/2001/XMLSchema";
/// The namespace of `xsi:type` and its kin.
inline constexpr std::string_view kXsiNamespace = "http://www.w3.org/2001/XMLSchema-instance";
/// The namespace that the prefix `xml` is bound to.
inline constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";

/// A namespace and a local name. It owns neither.
struct Name {
  std::string_view uri;    ///< Empty for no namespace.
  std::string_view local;  ///< Empty for an anonymous component.

  auto operator<=>(const Name&) const = default;
};

/// Hashes a `Name`.
struct NameHash {
  /// Namespaces are long and few, so their length stands in for them.
  std::size_t operator()(const Name& name) const {
    return std::hash<std::string_view>()(name.local) + name.uri.size();
  }
};

/// A hash table by name.
template <typename Value>
using NameMap = std::unordered_map<Name, Value, NameHash>;

/// "no namespace" or "namespace 'urn:x'".
inline std::string describe_namespace(std::string_view uri) {
  return uri.empty() ? "no namespace" : "namespace '" + std::string(uri) + "'";
}

/// Keeps one copy of each string, for views to point to.
class StringPool {
 public:
  /// A view of `text` that lives as long as the pool.
  std::string_view keep(std::string_view text) {
    const auto found = strings_.find(text);
    return found != strings_.end() ? *found : *strings_.emplace(text).first;
  }
  /// A copy of `name` that lives as long as the pool.
  Name keep(Name name) { return {keep(name.uri), keep(name.local)}; }

 private:
  struct Hash : std::hash<std::string_view> {
    using is_transparent = void;
  };

  std::unordered_set<std::string, Hash, std::equal_to<>> strings_;
};

/// What `prefix` means where no declaration binds it.
inline std::optional<std::string_view> implicit_binding(std::string_view prefix) {
  if (prefix.empty()) {
    return "";
  }
  return prefix == "xml" ? std::optional(kXmlNamespace) : std::nullopt;
}

/// The namespace declarations in force at some place.
class PrefixResolver {
 public:
  virtual ~PrefixResolver() = default;
  /// What `prefix` is bound to. The empty prefix always is, perhaps to no namespace.
  virtual std::optional<std::string_view> resolve(std::string_view prefix) const = 0;
};

/// A place without any declaration.
class NoPrefixes final : public PrefixResolver {
 public:
  std::optional<std::string_view> resolve(std::string_view prefix) const override {
    return implicit_binding(prefix);
  }
};

}  // namespace xfac::internal
