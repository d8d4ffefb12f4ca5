#include "validation/typed_output.hpp"

#include "datatype/built_in.hpp"
#include "validation/typing.hpp"

namespace xfac::internal {

void TypedOutput::start_element(std::span<const AttributeEvent> attributes, std::size_t faults) {
  Frame& frame = context_.stack.top();
  if (frame.children == ChildRule::searched) {
    return;
  }
  open_.push_back({faults, assess(frame, attributes)});
  turn_to(frame);
  has_text_ = false;
  if (frame.text == TextRule::ignored && !frame.nil) {
    const bool is_simple = frame.type != nullptr && value_type_of(*frame.type) != nullptr;
    frame.text = is_simple ? TextRule::collected : TextRule::passed_on;
  }
  const ComplexType* complex = as_complex(frame.type);
  const std::size_t uses = complex != nullptr ? complex->attributes.uses.size() : 0;
  while (readers_.size() <= attributes.size() + uses) {
    readers_.emplace_back(context_);
  }
  if (written_.size() < uses) {
    written_.resize(uses);
  }
  attributes_.clear();
  for (const AttributeEvent& event : attributes) {
    add_written(event, frame);
  }
  if (uses > 0) {
    add_defaults(*complex, frame.serial);
  }
  handler_.start_element(*this, attributes_);
}

void TypedOutput::text(std::string_view piece) {
  if (!piece.empty()) {
    has_text_ = true;
    handler_.text(piece);
  }
}

void TypedOutput::end_element(std::string_view collected) {
  const Frame& frame = context_.stack.top();
  if (frame.children == ChildRule::searched) {
    return;
  }
  turn_to(frame);
  attributes_.clear();
  handler_.end_element(*this, content_of(frame, collected));
  open_.pop_back();
}

Assessment TypedOutput::assess(const Frame& frame,
                               std::span<const AttributeEvent> attributes) const {
  if (frame.type == nullptr) {
    return frame.children == ChildRule::skipped ? Assessment::skipped : Assessment::unchecked;
  }
  const bool is_lax = frame.declaration == nullptr && !open_.empty() &&
                      frame.type == &context_.components.any_type() &&
                      !has_xsi(attributes, Xsi::type);
  return is_lax ? Assessment::lax : Assessment::strict;
}

void TypedOutput::turn_to(const Frame& frame) {
  name = expanded(frame.name->name);
  declaration = handles_.of(frame.declaration);
  type = handles_.of(frame.type);
  assessment = open_.back().assessment;
  depth = open_.size();
  is_nil = frame.nil;
  is_valid =
      assessment != Assessment::unchecked && open_.back().faults == context_.reporter.faults();
}

void TypedOutput::add_written(const AttributeEvent& event, const Frame& frame) {
  const ComplexType* complex = as_complex(frame.type);
  const std::size_t index = complex != nullptr ? event.name->use_in(*frame.compiled) : kNoUse;
  if (index != kNoUse) {
    const AttributeUse* use = complex->attributes.uses[index];
    written_[index] = frame.serial;
    add_declared(event, handles_.of(use), *use->declaration->type, use->value());
  } else if (frame.type == nullptr) {
    add_untyped(event, assessment);
  } else {
    add_undeclared(event, complex != nullptr ? complex->attributes.wildcard : nullptr);
  }
}

void TypedOutput::add_undeclared(const AttributeEvent& event, const Wildcard* wildcard) {
  const Name own = event.name->name;
  if (event.name->xsi != Xsi::none) {
    // Nothing has checked the form of a hint.
    const TypedValue value = read(type_of_xsi(*event.name), event.value, context_.prefixes, true);
    attributes_.push_back({expanded(own), {}, value, Assessment::strict, bool(value.type)});
  } else if (wildcard == nullptr || !context_.components.allows_attribute(*wildcard, own)) {
    add_untyped(event, Assessment::unchecked);
  } else if (wildcard->processing == Processing::skip) {
    add_untyped(event, Assessment::skipped);
  } else if (const AttributeDeclaration* global = context_.components.find_attribute(own)) {
    add_declared(event, handles_.of(global), *global->type,
                 global->value ? &*global->value : nullptr);
  } else {
    add_untyped(event,
                wildcard->processing == Processing::lax ? Assessment::lax : Assessment::unchecked);
  }
}

void TypedOutput::add_declared(const AttributeEvent& event, xsd::Attribute handle,
                               const SimpleType& simple, const ValueConstraint* constraint) {
  if (simple.unread != nullptr) {
    add_untyped(event, Assessment::unchecked, handle);
    return;
  }
  const TypedValue value = read(simple, event.value, context_.prefixes, !is_valid);
  ValueChecker& values = context_.values;
  const bool breaks_fixed = !is_valid && constraint != nullptr && constraint->fixed &&
                            values.check(simple, event.value, context_.prefixes, Keyed::yes) &&
                            values.key() != constraint->key;
  attributes_.push_back(
      {expanded(event.name->name), handle, value, Assessment::strict, value.type && !breaks_fixed});
}

void TypedOutput::add_untyped(const AttributeEvent& event, Assessment why, xsd::Attribute handle) {
  attributes_.push_back({expanded(event.name->name),
                         handle,
                         {.type = {}, .text = event.value, .items = {}},
                         why,
                         why != Assessment::unchecked});
}

void TypedOutput::add_defaults(const ComplexType& complex, std::uint64_t serial) {
  for (const std::size_t index : context_.schema.compiled(complex).required_or_default) {
    const AttributeUse* use = complex.attributes.uses[index];
    if (use->required || written_[index] == serial) {
      continue;
    }
    const SimpleType& simple = *use->declaration->type;
    const ValueConstraint& given = *use->value();
    const bool is_known = simple.unread == nullptr;
    TypedValue value = is_known ? read(simple, given.text, xml::ElementScope(*given.origin), false)
                                : TypedValue{.type = {}, .text = given.text, .items = {}};
    value.is_default = true;
    attributes_.push_back({expanded(use->declaration->name), handles_.of(use), value,
                           is_known ? Assessment::strict : Assessment::unchecked, is_known});
  }
}

TypedValue TypedOutput::content_of(const Frame& frame, std::string_view collected) {
  if (frame.type == nullptr || frame.nil) {
    return {};
  }
  const SimpleType* simple = value_type_of(*frame.type);
  if (frame.text == TextRule::collected && !collected.empty()) {
    if (simple != nullptr) [[likely]] {
      return read(*simple, collected, context_.prefixes, !is_valid);
    }
    text(collected);  // Mixed content is collected where it has a fixed value.
    return {};
  }
  if (has_text_ || context_.stack.top_has_children()) {
    return {};
  }
  const std::optional<std::string_view> supplied = default_text(frame);
  if (!supplied) {
    return simple != nullptr ? read(*simple, "", context_.prefixes, !is_valid) : TypedValue();
  }
  TypedValue value = read(simple != nullptr ? *simple : built_in("string"), *supplied,
                          xml::ElementScope(*frame.declaration->value->origin), !is_valid);
  value.is_default = true;
  return value;
}

// The value is for the attribute that is added next; or with none before it, for the content.
TypedValue TypedOutput::read(const SimpleType& simple, std::string_view text,
                             const PrefixResolver& prefixes, bool may_be_wrong) {
  if (may_be_wrong && !context_.values.check(simple, text, prefixes)) [[unlikely]] {
    return {.type = {}, .text = text, .items = {}};
  }
  return readers_[attributes_.size()].read(simple, text, prefixes);
}

Position TypedOutput::position() const {
  const Position own = context_.reporter.position();
  return {own.line, own.column, context_.reporter.location_of(own).node};
}

Location TypedOutput::location() const {
  return context_.reporter.location();
}

std::string TypedOutput::path() const {
  return context_.stack.path(context_.stack.depth());
}

std::optional<std::string_view> TypedOutput::resolve_prefix(std::string_view prefix) const {
  return context_.prefixes.resolve(prefix);
}

}  // namespace xfac::internal
