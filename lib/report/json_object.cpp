#include "report/json_object.hpp"

#include <nlohmann/json.hpp>
#include <ostream>

#include "report/formats.hpp"

namespace xfac::internal {

std::string json_string(std::string_view text) {
  const std::string quoted =
      nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  std::string safe;
  safe.reserve(quoted.size());
  for (const char c : quoted) {
    if (c == '[' && safe.ends_with(kLogCommandStart)) {
      safe += "\\u005b";
    } else {
      safe += c;
    }
  }
  return safe;
}

JsonObject& JsonObject::add(std::string_view name, std::string_view text) {
  return add_json(name, json_string(text));
}

JsonObject& JsonObject::add(std::string_view name, std::uint64_t number) {
  return add_json(name, std::to_string(number));
}

JsonObject& JsonObject::add(std::string_view name, const JsonObject& object) {
  return add_json(name, object.json());
}

JsonObject& JsonObject::add_json(std::string_view name, std::string_view json) {
  members_.append(members_.empty() ? "\"" : ", \"").append(name).append("\": ").append(json);
  return *this;
}

void JsonArrayStream::write(std::string_view json) {
  if (is_empty_) {
    out_ << opening_ << '[';
  }
  out_ << (is_empty_ ? "\n  " : ",\n  ") << json;
  is_empty_ = false;
}

void JsonArrayStream::close() {
  if (is_empty_) {
    out_ << opening_ << "[]";
  } else {
    out_ << "\n ]";
  }
}

}  // namespace xfac::internal
