#include "validation/element_view.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "validation/typing.hpp"

namespace xfac::internal {
namespace {

xpath::Annotation annotation_of(const SimpleType& type) {
  return {type.built_in, xpath::Typing::values};
}

xpath::Annotation annotation_of(const Frame& frame) {
  if (frame.type == nullptr) {
    return {};
  }
  const SimpleType* simple = value_type_of(*frame.type);
  if (simple != nullptr || frame.nil) {
    return {simple != nullptr ? simple->built_in : BuiltIn::any_type, xpath::Typing::values,
            frame.nil};
  }
  const Content content = as_complex(frame.type)->content;
  return {BuiltIn::any_type, content == Content::mixed   ? xpath::Typing::untyped
                             : content == Content::empty ? xpath::Typing::values
                                                         : xpath::Typing::element_only};
}

}  // namespace

void ElementView::show(std::span<const AttributeEvent> attributes) {
  const Frame& frame = context_.stack.top();
  name = &frame.name->name;
  annotation = annotation_of(frame);
  ordinal = frame.ordinal;
  events_ = attributes;
  has_listed_ = false;
}

std::span<const ElementView::Attribute> ElementView::attributes() {
  if (std::exchange(has_listed_, true)) {
    return attributes_;
  }
  const ComplexType* type = as_complex(context_.stack.top().type);
  attributes_.clear();
  present_.clear();
  for (const AttributeEvent& event : events_) {
    attributes_.push_back(governed(event, type));
  }
  if (type == nullptr) {
    return attributes_;
  }
  for (const std::size_t index : context_.schema.compiled(*type).required_or_default) {
    const AttributeUse& use = *type->attributes.uses[index];
    if (!use.required && std::ranges::find(present_, index) == present_.end()) {
      attributes_.push_back({&use.declaration->name, use.value()->text, use.declaration->type,
                             use.value()->origin, use.inheritable});
    }
  }
  return attributes_;
}

ElementView::Attribute ElementView::governed(const AttributeEvent& event, const ComplexType* type) {
  const Name& own = event.name->name;
  Attribute attribute{&own, event.value};
  const std::size_t index =
      type != nullptr ? event.name->use_in(context_.schema.compiled(*type)) : kNoUse;
  const Wildcard* wildcard = type != nullptr ? type->attributes.wildcard : nullptr;
  if (index != kNoUse) {
    present_.push_back(index);
    attribute.type = type->attributes.uses[index]->declaration->type;
    attribute.inheritable = type->attributes.uses[index]->inheritable;
  } else if (event.name->xsi != Xsi::none && context_.stack.top().type != nullptr) {
    attribute.type = &type_of_xsi(*event.name);
  } else if (wildcard != nullptr && wildcard->processing != Processing::skip) {
    if (const AttributeDeclaration* declaration = context_.components.find_attribute(own)) {
      attribute.type = declaration->type;
      attribute.inheritable = declaration->inheritable;
    }
  }
  return attribute;
}

std::span<const Name* const> ElementView::attribute_names() {
  names_.clear();
  for (const Attribute& attribute : attributes()) {
    names_.push_back(attribute.name);
  }
  return names_;
}

xpath::Leaf ElementView::attribute(std::size_t i) {
  const Attribute& own = attributes_[i];
  xpath::Leaf leaf = own.type != nullptr ? typed(*own.type, own.text, own.place_of_default)
                                         : xpath::Leaf{.text = own.text};
  leaf.name = own.name;
  return leaf;
}

// The string value is the text as its type has normalized it.
xpath::Leaf ElementView::typed(const SimpleType& type, std::string_view text,
                               const xml::Element* place) {
  const std::vector<Atomic>& values =
      place != nullptr ? context_.values.typed_value(type, text, xml::ElementScope(*place))
                       : context_.values.typed_value(type, text, context_.prefixes);
  if (values.size() == 1 && values[0].is_string_like()) {
    text = values[0].text();
  } else if (text = trim(text); std::ranges::any_of(text, is_space)) {
    text = normalized_ = collapsed(text);
  }
  return {.text = text, .annotation = annotation_of(type), .values = values};
}

std::span<const xpath::Leaf> ElementView::namespaces() {
  namespaces_.clear();
  for (const auto& [prefix, uri] : context_.prefixes.in_force()) {
    auto& [own_prefix, known] = *prefixes_.try_emplace(std::string(prefix)).first;
    known.local = own_prefix;
    namespaces_.push_back({.name = &known, .text = uri});
  }
  return namespaces_;
}

}  // namespace xfac::internal
