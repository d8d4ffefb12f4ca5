// JSON that is written as text straight away. nlohmann::json's arrays and objects allocate in their
// destructors, which ends the program when memory has run out, so only its strings are used.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>

namespace xfac::internal {

/// `text` in quotes, with JSON's escapes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

/// A JSON object on one line, with its members in the order added.
class JsonObject {
 public:
  /// Adds a string.
  JsonObject& add(std::string_view name, std::string_view text);
  /// Adds a number.
  JsonObject& add(std::string_view name, std::uint64_t number);
  /// Adds an object.
  JsonObject& add(std::string_view name, const JsonObject& object);
  /// Adds a string or a number, unless it is empty or 0.
  template <typename Value>
  JsonObject& add_if_any(std::string_view name, const Value& value) {
    return value == Value() ? *this : add(name, value);
  }
  /// Adds an array of `to_json(item)`, which gives JSON text, unless there are no `items`.
  template <typename Items, typename ToJson>
  JsonObject& add_array(std::string_view name, const Items& items, ToJson to_json) {
    std::string array;
    for (const auto& item : items) {
      array += array.empty() ? "[" : ", ";
      array += to_json(item);
    }
    return array.empty() ? *this : add_json(name, array + "]");
  }

  /// The object as JSON text.
  std::string json() const { return "{" + members_ + "}"; }

 private:
  JsonObject& add_json(std::string_view name, std::string_view json);

  std::string members_;
};

/// Writes a JSON array an item at a time, with a line for each. Nothing is written before the first
/// call.
class JsonArrayStream {
 public:
  /// `opening` is all the text before the array's `[`. It and `out` must outlive the stream.
  JsonArrayStream(std::ostream& out, std::string_view opening) : out_(out), opening_(opening) {}

  /// Writes `json` as the next item.
  void write(std::string_view json);
  /// Writes the `]`.
  void close();

 private:
  std::ostream& out_;
  std::string_view opening_;
  bool is_empty_ = true;
};

}  // namespace xfac::internal
