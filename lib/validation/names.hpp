// The names met in documents, each looked up in the schema only once.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// The attributes that XSD itself gives a meaning.
enum class Xsi : std::uint8_t { none, type, nil, location };

/// How many children of one name some open element has had.
struct SiblingCount {
  std::uint64_t parent = 0;  ///< The parent's serial number.
  std::size_t depth = 0;     ///< The parent's depth.
  std::uint64_t count = 0;   ///< How many.
};

/// The index of an attribute that a type has no use for.
inline constexpr std::size_t kNoUse = SIZE_MAX;

/// The name of an element or an attribute, with what is known of it.
struct KnownName {
  Symbol symbol = 0;                           ///< In the schema's alphabet.
  Xsi xsi = Xsi::none;                         ///< As an attribute.
  SiblingCount siblings;                       ///< For the innermost parent that has such a child.
  const ElementDeclaration* global = nullptr;  ///< The global element of this name.
  Name name;                                   ///< It lives as long as this entry.

  const CompiledType* attribute_of = nullptr;  ///< The type that it was last looked up in,
  std::size_t attribute_index = 0;             ///< and the index of its use there.

  /// The index of its use, as an attribute of `type`, or `kNoUse`.
  std::size_t use_in(const CompiledType& type) {
    if (attribute_of != &type) {
      const auto found = type.attributes.find(name);
      attribute_of = &type;
      attribute_index = found == type.attributes.end() ? kNoUse : found->second;
    }
    return attribute_index;
  }
};

/// Interns names.
class NameTable {
 public:
  /// `schema` must outlive the table.
  explicit NameTable(const CompiledSchema& schema) : schema_(schema) {}

  /// The entry for `name`. It stays in place until `trim`.
  KnownName& intern(Name name);
  /// Forgets all names if there are very many, so that a long run of documents doesn't pile them
  /// up. Says whether it did.
  bool trim();

 private:
  const CompiledSchema& schema_;
  StringPool strings_;
  NameMap<KnownName> names_;
};

/// The namespace declarations of the open elements.
class NamespaceScope final : public PrefixResolver {
 public:
  /// Binds `prefix` for the element at `depth`, which is the innermost or is about to be.
  void declare(std::string_view prefix, std::string_view uri, std::size_t depth);
  /// Drops the declarations of the elements at `depth` and below.
  void leave(std::size_t depth) {
    if (deepest_ >= depth) [[unlikely]] {
      drop(depth);
    }
  }

  /// The namespace of each prefix that has one here.
  std::map<std::string_view, std::string_view> in_force() const;
  /// A prefix that means `uri` here; the empty one for the default namespace.
  std::optional<std::string_view> prefix_for(std::string_view uri) const;
  /// Whether the element at `depth`, the innermost, itself declares a prefix for `uri`.
  bool is_declared_at(std::size_t depth, std::string_view uri) const;

  std::optional<std::string_view> resolve(std::string_view prefix) const override;

 private:
  struct Binding {
    std::string prefix;
    std::string uri;
    std::size_t depth;
  };

  [[gnu::noinline]] void drop(std::size_t depth);

  std::vector<Binding> bindings_;
  std::size_t deepest_ = 0;
};

}  // namespace xfac::internal
