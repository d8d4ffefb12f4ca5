// JSON as a tree, for output that is small and is written at once.
#pragma once

#include <nlohmann/json.hpp>
#include <string>

namespace xfac::internal {

/// Objects keep their fields in the order written.
using Json = nlohmann::ordered_json;

/// `json` as indented text with a final line feed. Bytes that are not UTF-8 become U+FFFD.
inline std::string dump(const Json& json) {
  return json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// Sets a field, unless `value` is empty or 0.
template <typename Value>
void set_if_any(Json& object, const char* key, const Value& value) {
  if (value != Value()) {
    object[key] = value;
  }
}

}  // namespace xfac::internal
