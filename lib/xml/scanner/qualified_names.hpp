// The names that the scanner has met, each checked and split only once.
#pragma once

#include <cstdint>
#include <memory_resource>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "xml/events.hpp"
#include "xml/scanner/spelling.hpp"

namespace xfac::internal::xml {

/// What a prefix, or the lack of one, means at the scanner's place.
struct PrefixBinding {
  const char* prefix = nullptr;  ///< Interned; null for a name without one.
  const char* uri = nullptr;     ///< Interned; null for no namespace.
  std::size_t depth = 0;         ///< Of the element that declared it; 0 if none did.
};

/// The name of an element or an attribute, as tags write it.
struct QualifiedName {
  Spelling spelling;                       ///< With the prefix.
  const char* local = nullptr;             ///< Interned.
  const PrefixBinding* binding = nullptr;  ///< Of its prefix.
  /// For an attribute: the number of the last tag that had one with this local name.
  std::uint64_t* last_tag = nullptr;

  /// Whether it has a prefix that means nothing here.
  bool is_unbound() const { return binding->uri == nullptr && binding->prefix != nullptr; }
  /// What it means here.
  InternedName resolved() const { return {local, binding->prefix, binding->uri}; }
};

/// A set of names. A cache before it answers nearly always, and so keeps the inner loop short; no
/// choice of names can do worse than miss it.
class QualifiedNames {
 public:
  QualifiedNames();
  QualifiedNames(const QualifiedNames&) = delete;
  QualifiedNames& operator=(const QualifiedNames&) = delete;
  ~QualifiedNames() = default;

  /// The entry for `spelling`, if the cache has it.
  const QualifiedName* cached(const Spelling& spelling) const {
    const std::size_t slot = spelling.hash() >> shift_;
    if (cache_[slot]->spelling == spelling) [[likely]] {
      return cache_[slot];
    }
    return cache_[slot ^ 1U]->spelling == spelling ? cache_[slot ^ 1U] : nullptr;
  }

  /// How many names there are.
  std::size_t size() const { return names_.size(); }
  /// The entry for `spelling`, if there is one.
  const QualifiedName* find(const Spelling& spelling);
  /// Adds `name`, with a copy of its spelling. The entry stays in place.
  const QualifiedName& add(QualifiedName name);

 private:
  void cache(const QualifiedName& name);

  QualifiedName none_;  // What an empty slot holds.
  unsigned shift_;
  std::vector<const QualifiedName*> cache_;
  std::pmr::monotonic_buffer_resource memory_;
  std::pmr::unordered_map<std::string_view, QualifiedName> names_;
};

}  // namespace xfac::internal::xml
