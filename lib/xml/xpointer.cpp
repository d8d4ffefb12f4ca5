#include "xml/xpointer.hpp"

#include <charconv>
#include <utility>

#include "base/name.hpp"
#include "base/text.hpp"

namespace xfac::internal::xml {
namespace {

std::optional<ElementPointer> parse_element_scheme(std::string_view data) {
  ElementPointer pointer;
  pointer.id = data.substr(0, data.find('/'));
  if (data.empty() || (!pointer.id.empty() && !is_ncname(pointer.id))) {
    return std::nullopt;
  }
  data.remove_prefix(pointer.id.size());
  while (consume(data, "/")) {
    const std::string_view digits = take_digits(data);
    if (digits.empty() || digits.front() == '0') {
      return std::nullopt;
    }
    // A number that is too large stays 0, which selects nothing either.
    std::from_chars(digits.data(), digits.data() + digits.size(), pointer.steps.emplace_back(0));
  }
  return data.empty() ? std::optional(pointer) : std::nullopt;
}

// Removes a scheme's data and the parenthesis that closes it. A circumflex escapes what follows.
std::optional<std::string_view> take_scheme_data(std::string_view& text) {
  std::size_t open = 1;
  for (std::size_t at = 0; at < text.size(); at += text[at] == '^' ? 2U : 1U) {
    open += text[at] == '(' ? 1U : 0U;
    if (text[at] == ')' && --open == 0) {
      return std::exchange(text, text.substr(at + 1)).substr(0, at);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<XPointer> parse_xpointer(std::string_view text) {
  XPointer pointer;
  text = trim(text);
  if (is_ncname(text)) {
    pointer.parts.push_back({std::string(text), {}});
    return pointer;
  }
  do {
    const std::string_view scheme = text.substr(0, text.find('('));
    text.remove_prefix(scheme.size());
    const auto data = consume(text, "(") ? take_scheme_data(text) : std::nullopt;
    if (!data || !is_qname(scheme)) {
      return std::nullopt;
    }
    if (scheme == "element") {
      auto part = parse_element_scheme(*data);
      if (!part) {
        return std::nullopt;
      }
      pointer.parts.push_back(std::move(*part));
    } else if (scheme != "xmlns") {  // That only binds a prefix for other schemes.
      pointer.other_scheme = scheme;
    }
    text = trim(text);
  } while (!text.empty() && pointer.other_scheme.empty());
  return pointer;
}

PointerFilter::PointerFilter(const ElementPointer& pointer, IsId is_id, Handler& next)
    : Filter(next), pointer_(pointer), is_id_(std::move(is_id)) {
  levels_.push_back({.steps_taken = pointer.id.empty() ? 0 : kOffPath});
}

void PointerFilter::start_element(const StartTag& tag) {
  const std::size_t steps = has_selected_ ? kOffPath : steps_to(tag);
  levels_.push_back({.steps_taken = steps});
  if (is_in_passed_element() || steps == pointer_.steps.size()) {
    has_selected_ = true;
    pass(tag);
  } else {
    hide(tag);
  }
}

void PointerFilter::end_element() {
  levels_.pop_back();
  Filter::end_element();
}

std::size_t PointerFilter::steps_to(const StartTag& tag) {
  Level& parent = levels_.back();
  ++parent.children;
  if (parent.steps_taken != kOffPath) {
    return pointer_.steps[parent.steps_taken] == parent.children ? parent.steps_taken + 1
                                                                 : kOffPath;
  }
  if (pointer_.id.empty() || saw_id_) {
    return kOffPath;
  }
  saw_id_ = has_id(tag);
  return saw_id_ ? 0 : kOffPath;
}

// The framework lets an application know further IDs. Here those are the attributes named `id`.
bool PointerFilter::has_id(const StartTag& tag) {
  for (const auto& [name, value] : tag.attributes) {
    if (trim(value) != pointer_.id) {
      continue;
    }
    saw_value_ = true;
    if ((view(name.local) == "id" && (name.uri == nullptr || name.uri == kXmlNamespace)) ||
        is_id_(tag.name, name)) {
      return true;
    }
  }
  return false;
}

}  // namespace xfac::internal::xml
