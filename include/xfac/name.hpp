// The names of elements, attributes and types.
#pragma once

#include <string_view>

namespace xfac {

/// A name with its namespace resolved. It owns neither part.
struct ExpandedName {
  std::string_view uri;    ///< Empty for no namespace.
  std::string_view local;  ///< The local name.

  /// Whether both parts are spelled alike.
  bool operator==(const ExpandedName&) const = default;
};

}  // namespace xfac
