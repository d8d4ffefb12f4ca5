#include "sample/identity/sample_editor.hpp"

#include <algorithm>

namespace xfac::internal {

SampleValue* ValuePlace::find() const {
  if (!attribute) {
    return &element->content;
  }
  const auto found = std::ranges::find(element->attributes, *attribute, &SampleAttribute::name);
  return found != element->attributes.end() ? &found->value : nullptr;
}

bool SampleEditor::is_in_document(const SampleElement& element) const {
  const SampleElement* top = &element;
  while (top->parent != nullptr) {
    top = top->parent;
  }
  return top == &root_;
}

bool SampleEditor::add_attribute(SampleElement& element, const AttributeUse& use) {
  const Name name = use.declaration->name;
  if (name == element.absent_attribute || ValuePlace{&element, name}.find() != nullptr) {
    return false;
  }
  builder_.add_attribute(element, use);
  changed_ = true;
  return true;
}

SampleElement* SampleEditor::grow(SampleElement& from, const Route& route, bool must_be_new) {
  SampleElement* here = &from;
  for (std::size_t i = 1; i < route.size() && here != nullptr; ++i) {
    const auto child = std::ranges::find_if(here->children, [&](const auto& own) {
      return own->step.symbol == route[i].symbol && own->step.type == route[i].type && !own->nil;
    });
    if (child != here->children.end() && !(must_be_new && i + 1 == route.size())) {
      here = child->get();
      continue;
    }
    here = builder_.add_child(*here, route[i]);
    changed_ = changed_ || here != nullptr;
  }
  return here;
}

bool SampleEditor::remove_around(SampleElement& element) {
  for (SampleElement* outer = &element; outer != nullptr; outer = outer->parent) {
    if (builder_.remove(*outer)) {
      changed_ = true;
      return true;
    }
  }
  return !is_in_document(element);
}

bool SampleEditor::remove_value(const ValuePlace& place) {
  const auto is_it = [&](const SampleAttribute& attribute) {
    return attribute.name == place.attribute && !attribute.required &&
           attribute.value.allowed.value == nullptr;
  };
  if (std::erase_if(place.element->attributes, is_it) > 0) {
    changed_ = true;
    return true;
  }
  return remove_around(*place.element);
}

void SampleEditor::set_text(SampleValue& value, std::string text) {
  changed_ = changed_ || value.text != text;
  value.text = std::move(text);
}

bool SampleEditor::vary(SampleValue& value, std::size_t taken,
                        const std::function<bool()>& is_good) {
  for (std::size_t tried = 0; value.is_changeable() && tried <= taken + 1; ++tried) {
    set_text(value, builder_.fresh_value(*value.allowed.type));
    if (is_good()) {
      value.is_set_apart = true;
      return true;
    }
  }
  return false;
}

}  // namespace xfac::internal
