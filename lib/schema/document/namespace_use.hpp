// Tells, before anything is built, which imported namespaces a schema has a use for.
#pragma once

#include <map>
#include <set>
#include <string_view>

#include "xml/document.hpp"

namespace xfac::internal {

/// What the schema documents seen so far refer to.
class NamespaceUse {
 public:
  /// Takes in `element` and all that is in it. Its document must outlive this.
  void scan(const xml::Element& element);

  /// Whether some reference names a component in `uri`.
  bool refers_to(std::string_view uri) const { return referenced_.contains(uri); }
  /// The local names that they use there, but for those of identity constraints.
  const std::set<std::string_view>& names_in(std::string_view uri) { return names_[uri]; }
  /// Whether some wildcard is strict, and so needs declarations that nothing refers to.
  bool has_strict_wildcard() const { return has_strict_wildcard_; }

 private:
  std::set<std::string_view> referenced_;
  std::map<std::string_view, std::set<std::string_view>> names_;
  bool has_strict_wildcard_ = false;
};

}  // namespace xfac::internal
