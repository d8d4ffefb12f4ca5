// Gives each different part of a name one address, as `InternedName` promises.
#pragma once

#include <memory_resource>
#include <string_view>
#include <unordered_set>

#include "base/failure.hpp"

namespace xfac::internal::xml {

/// The local names, prefixes and namespaces of one document.
class NameDictionary {
 public:
  /// `limits` must outlive this.
  explicit NameDictionary(const Limits& limits) : limits_(limits), names_(&entries_) {}

  /// The copy of `part`, with a terminator. Throws `Failure` at the limit on names.
  const char* intern(std::string_view part) {
    if (const auto found = names_.find(part); found != names_.end()) {
      return found->data();
    }
    enforce(limits_, &Limits::names, names_.size() + 1);
    char* const copy = static_cast<char*>(texts_.allocate(part.size() + 1, 1));
    copy[part.copy(copy, part.size())] = '\0';
    names_.emplace(copy, part.size());
    return copy;
  }

 private:
  const Limits& limits_;
  std::pmr::monotonic_buffer_resource texts_;  // Side by side, so that their addresses hash well.
  std::pmr::monotonic_buffer_resource entries_;
  std::pmr::unordered_set<std::string_view> names_;
};

}  // namespace xfac::internal::xml
