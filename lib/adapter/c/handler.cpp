#include "adapter/c/handler.hpp"

#include <limits>

#include "xml/interruption.hpp"

namespace xfac::c_api {
namespace {

void stop_if_zero(int answer) {
  if (answer == 0) {
    throw internal::xml::Interrupted();
  }
}

std::optional<std::int64_t> integer_of(const AtomicValue& item) {
  if (const std::optional<bool> truth = item.as_bool()) {
    return *truth ? 1 : 0;
  }
  return item.as_int64();
}

}  // namespace

void Handler::start_element(const TypedElement& element,
                            std::span<const TypedAttribute> attributes) {
  if (functions_.start_element == nullptr) {
    return;
  }
  std::size_t items = 0;
  for (const TypedAttribute& attribute : attributes) {
    items += attribute.value.items.size();
  }
  const xfac_element own = begin_call(element, items);
  attributes_.clear();
  for (const TypedAttribute& attribute : attributes) {
    attributes_.push_back(
        {strings_.of(attribute.name), copy(attribute.value), static_cast<int>(attribute.is_valid)});
  }
  stop_if_zero(functions_.start_element(data_, &own, attributes_.data(), attributes_.size()));
}

void Handler::text(std::string_view piece) {
  if (functions_.text != nullptr) {
    stop_if_zero(functions_.text(data_, piece.data(), piece.size()));
  }
}

void Handler::end_element(const TypedElement& element, const TypedValue& value) {
  if (functions_.end_element != nullptr) {
    const xfac_element own = begin_call(element, value.items.size());
    const xfac_value content = copy(value);
    stop_if_zero(functions_.end_element(data_, &own, &content));
  }
}

// Makes room for so many `items`, so that none moves once a value points to it.
xfac_element Handler::begin_call(const TypedElement& element, std::size_t items) {
  strings_.clear();
  items_.clear();
  items_.reserve(items);
  const Position position = element.position();
  return {.name = strings_.of(element.name),
          .type = strings_.of(element.type.name()),
          .depth = element.depth,
          .line = position.line,
          .column = position.column,
          .is_nil = static_cast<int>(element.is_nil),
          .is_valid = static_cast<int>(element.is_valid)};
}

xfac_value Handler::copy(const TypedValue& value) {
  for (const AtomicValue& item : value.items) {
    const std::optional<std::int64_t> integer = integer_of(item);
    items_.push_back(
        {.built_in = strings_.of(item.type.built_in().name().local),
         .text = strings_.of(item.text),
         .uri = strings_.of(item.uri),
         .is_integer = static_cast<int>(integer.has_value()),
         .integer = integer.value_or(0),
         .number = item.as_double().value_or(std::numeric_limits<double>::quiet_NaN())});
  }
  return {.type = strings_.of(value.type.name()),
          .text = strings_.of(value.text),
          .items = std::span(items_).last(value.items.size()).data(),
          .item_count = value.items.size(),
          .is_list = static_cast<int>(value.is_list),
          .is_default = static_cast<int>(value.is_default)};
}

}  // namespace xfac::c_api
