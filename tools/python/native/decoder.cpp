// The dict of an element is made at its end, since only then is it known whether two of its
// members have the same local name.
#include "decoder.hpp"

#include <unordered_set>

namespace xfac::python {
namespace {

constexpr std::string_view kXsiNamespace = "http://www.w3.org/2001/XMLSchema-instance";
// So that a wildcard can't fill the memory with keys, over many documents or records.
constexpr std::size_t kMostUndeclaredMembers = 100'000;

// xsi's attributes instruct the validator. But without `xsi:type`, nothing in a dict would tell
// which of the derived types it has.
bool is_data(const TypedAttribute& attribute, const TypedElement& element) {
  return attribute.name.uri != kXsiNamespace ||
         (attribute.name.local == "type" && !element.type.is_simple());
}

void put(const nb::dict& dict, nb::handle key, nb::handle value) {
  if (PyDict_SetItem(dict.ptr(), key.ptr(), value.ptr()) != 0) {
    throw nb::python_error();
  }
}

void append(const nb::dict& dict, nb::handle key, nb::handle value) {
  PyObject* const list = PyDict_GetItem(dict.ptr(), key.ptr());
  if (list != nullptr) {
    nb::borrow<nb::list>(list).append(value);
    return;
  }
  const nb::object first = owned(PyList_New(1));
  PyList_SET_ITEM(first.ptr(), 0, value.inc_ref().ptr());
  put(dict, key, first);
}

}  // namespace

Decoder::Decoder(std::string wanted, bool has_hints)
    : wanted_local_(std::move(wanted)), has_hints_(has_hints) {
  const std::size_t end = wanted_local_.rfind('}');
  if (wanted_local_.starts_with('{') && end != std::string::npos) {
    wanted_uri_ = wanted_local_.substr(1, end - 1);
    wanted_local_.erase(0, end + 1);
  }
}

void Decoder::restart() {
  Collector::restart();
  open_.clear();
  members_.clear();
  text_.clear();
  results_.clear();
  if (has_hints_) {
    keys_.clear();
  }
}

bool Decoder::is_wanted(const TypedElement& element) const {
  if (wanted_local_.empty()) {
    return element.depth == 1;
  }
  return element.name.local == wanted_local_ && (!wanted_uri_ || element.name.uri == *wanted_uri_);
}

void Decoder::start_element(const TypedElement& element,
                            std::span<const TypedAttribute> attributes) {
  const bool wanted = is_wanted(element);
  if (has_stopped() || (open_.empty() && !wanted)) {
    return;
  }
  KeysOfType& keys = keys_.try_emplace(element.type, element.type).first->second;
  open_.push_back({.keys = &keys,
                   .first_member = members_.size(),
                   .first_character = text_.size(),
                   .result = wanted ? std::optional(results_.size()) : std::nullopt});
  if (wanted) {
    results_.emplace_back();
  }
  for (const TypedAttribute& attribute : attributes) {
    if (is_data(attribute, element)) {
      add_member(keys.attributes.find(attribute.name), values_.convert(attribute.value));
    }
  }
}

void Decoder::text(std::string_view piece) {
  if (!has_stopped() && !open_.empty()) {
    text_ += piece;
  }
}

void Decoder::end_element(const TypedElement& element, const TypedValue& value) {
  if (has_stopped() || open_.empty()) {
    return;
  }
  nb::object data = data_of(element, value);
  const OpenElement ended = open_.back();
  open_.pop_back();
  members_.resize(ended.first_member);
  text_.resize(ended.first_character);
  if (ended.result) {
    results_[*ended.result] = data;
  }
  if (!open_.empty()) {
    open_.back().has_children = true;
    add_member(open_.back().keys->children.find(element.name), std::move(data));
    return;
  }
  for (const nb::object& result : results_) {
    add(result);
  }
  results_.clear();
  if (undeclared_members_ > kMostUndeclaredMembers) {
    keys_.clear();
    undeclared_members_ = 0;
  }
}

void Decoder::add_member(const Key& key, nb::object data) {
  undeclared_members_ += key.is_declared ? 0 : 1;
  members_.push_back({&key, std::move(data)});
}

// Its value or its text; no object if it has neither.
nb::object Decoder::content_of(const TypedElement& element, const TypedValue& value) {
  if (element.is_nil) {
    return nb::none();
  }
  if (value.type || value.is_default) {
    return values_.convert(value);
  }
  if (element.type && element.type.content() != xsd::Content::mixed) {
    return {};
  }
  const OpenElement& open = open_.back();
  const std::string_view text = std::string_view(text_).substr(open.first_character);
  const bool is_indentation =
      open.has_children && text.find_first_not_of(" \t\r\n") == std::string_view::npos;
  const bool is_absent = text.empty() && members_.size() > open.first_member;
  return is_indentation || is_absent ? nb::object() : to_str(text);
}

nb::object Decoder::data_of(const TypedElement& element, const TypedValue& value) {
  const auto members = std::span(members_).subspan(open_.back().first_member);
  nb::object content = content_of(element, value);
  if (members.empty() && content.is_valid()) {
    return content;
  }
  nb::dict dict = dict_of(members);
  if (content.is_valid()) {
    put(dict, text_key_, content);
  }
  return dict;
}

nb::dict Decoder::dict_of(std::span<const Member> members) {
  std::unordered_map<const Namesakes*, const Key*> first_met;
  std::unordered_set<const Namesakes*> colliding;
  for (const auto& [key, data] : members) {
    if (key->namesakes->keys.size() > 1 &&
        first_met.try_emplace(key->namesakes, key).first->second != key) {
      colliding.insert(key->namesakes);
    }
  }
  nb::dict dict;
  for (const auto& [key, data] : members) {
    const nb::object& name = colliding.contains(key->namesakes) ? key->expanded : key->usual;
    if (key->is_list) {
      append(dict, name, data);
    } else {
      put(dict, name, data);
    }
  }
  return dict;
}

}  // namespace xfac::python
