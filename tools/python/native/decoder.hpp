// Turns elements into dicts, lists and values, as docs/python.md describes them.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "collector.hpp"
#include "keys.hpp"
#include "values.hpp"

namespace xfac::python {

/// Gathers the data of the wanted elements, in document order. Nothing is kept of the others.
class Decoder final : public Collector {
 public:
  /// `wanted` is a local name, `{uri}local`, or empty for the root. With `has_hints`, the types of
  /// one document don't outlive it.
  Decoder(std::string wanted, bool has_hints);

  void restart() override;
  void start_element(const TypedElement& element,
                     std::span<const TypedAttribute> attributes) override;
  void text(std::string_view piece) override;
  void end_element(const TypedElement& element, const TypedValue& value) override;

 private:
  struct KeysOfType {
    explicit KeysOfType(xsd::Type type)
        : children(type, Keys::Of::children), attributes(type, Keys::Of::attributes) {}

    Keys children;
    Keys attributes;
  };

  // An attribute or a finished child of an open element.
  struct Member {
    const Key* key;
    nb::object data;
  };

  struct OpenElement {
    KeysOfType* keys;
    std::size_t first_member;           // In `members_`.
    std::size_t first_character;        // In `text_`.
    std::optional<std::size_t> result;  // Its place in `results_`, if it is wanted.
    bool has_children = false;
  };

  bool is_wanted(const TypedElement& element) const;
  void add_member(const Key& key, nb::object data);
  nb::object content_of(const TypedElement& element, const TypedValue& value);
  nb::object data_of(const TypedElement& element, const TypedValue& value);
  static nb::dict dict_of(std::span<const Member> members);

  std::string wanted_local_;
  std::optional<std::string> wanted_uri_;
  bool has_hints_;
  ValueConverter values_;
  nb::str text_key_{"$"};
  std::unordered_map<xsd::Type, KeysOfType> keys_;
  std::size_t undeclared_members_ = 0;  // Since `keys_` was last emptied.

  // Stacks, from the outermost wanted element inwards.
  std::vector<OpenElement> open_;
  std::vector<Member> members_;
  std::string text_;
  std::vector<nb::object> results_;  // That element's and those within it, until it ends.
};

}  // namespace xfac::python
