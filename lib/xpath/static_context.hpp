// What the names in an expression mean (XSD 1.1 Part 1, section 3.13.6.2).
#pragma once

#include <string>
#include <string_view>

#include "base/name.hpp"

namespace xfac::internal::xpath {

/// The namespace of the function library.
inline constexpr std::string_view kFunctionNamespace = "http://www.w3.org/2005/xpath-functions";

/// What is known of the place where an expression is written.
struct StaticContext {
  const PrefixResolver& prefixes;           ///< Its default namespace is not used.
  std::string_view default_namespace = {};  ///< Of the names of elements and types.
  std::string_view base_uri = {};           ///< Of the schema document.
  bool has_value = false;                   ///< Whether there is a variable `$value`.
};

/// The base URI of the document called `name`: a `file:` URI if that is a path.
std::string uri_of_file(const std::string& name);

}  // namespace xfac::internal::xpath
