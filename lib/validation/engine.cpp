#include "validation/engine.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/component/derivation.hpp"
#include "validation/content_wording.hpp"
#include "validation/recovery.hpp"
#include "validation/typing.hpp"

namespace xfac::internal {
namespace {

bool has_xsi(std::span<const AttributeEvent> attributes, Xsi kind) {
  return std::ranges::any_of(
      attributes, [kind](const AttributeEvent& attribute) { return attribute.name->xsi == kind; });
}

bool has_type_or_nil(std::span<const AttributeEvent> attributes) {
  return has_xsi(attributes, Xsi::type) || has_xsi(attributes, Xsi::nil);
}

const CompiledType* compiled_if_complex(const CompiledSchema& schema, const Type* type) {
  const ComplexType* complex = as_complex(type);
  return complex != nullptr ? &schema.compiled(*complex) : nullptr;
}

const ValueConstraint* value_constraint(const Frame& frame) {
  return frame.declaration != nullptr && frame.declaration->value ? &*frame.declaration->value
                                                                  : nullptr;
}

// The text of a mixed element is only looked at for a fixed value, and then as a string.
const SimpleType& text_type(const Type& type) {
  const SimpleType* simple = value_type_of(type);
  return simple != nullptr ? *simple : built_in("string");
}

}  // namespace

void Engine::reset(std::string file, Locator& locator) {
  names_.trim();
  context_.stack.reset();
  context_.prefixes.leave(0);
  context_.reporter.reset(std::move(file), locator);
  context_.references.reset();
  context_.identity.reset();
}

// `target` is null if the parent's run has not yet taken the element.
void Engine::start_fully(const Target* target, std::span<const AttributeEvent> attributes) {
  Frame& frame = context_.stack.top();
  frame.declaration = nullptr;
  frame.type = nullptr;
  if (target != nullptr ? place_at(target, attributes) : place_slowly(attributes)) [[likely]] {
    open(attributes);
  } else {
    frame.type = nullptr;
    frame.children = ChildRule::skipped;
    frame.text = TextRule::ignored;
  }
}

// An element that has a fast_path keeps it, unless an `xsi:` attribute has a say.
void Engine::start_with_attributes(const Target& target,
                                   std::span<const AttributeEvent> attributes) {
  if (has_type_or_nil(attributes)) [[unlikely]] {
    start_fully(&target, attributes);
    return;
  }
  Frame& frame = context_.stack.top();
  start_on_fast_path(frame, target);
  frame.compiled = compiled_if_complex(context_.schema, frame.type);
  attributes_.check(attributes);
}

// The functions that place an element give it its declaration and type, and return false if it is
// not to be checked.
bool Engine::place_at(const Target* target, std::span<const AttributeEvent> attributes) {
  if (target->wildcard != nullptr) {
    return target->wildcard->processing != Processing::skip &&
           place_globally(target->wildcard, attributes);
  }
  Frame& frame = context_.stack.top();
  frame.declaration = target->symbol == frame.name->symbol ? target->element : frame.name->global;
  frame.type = frame.declaration->type;
  const bool is_abstract =
      frame.declaration->abstract || (!frame.type->is_simple && as_complex(frame.type)->abstract);
  if (is_abstract || has_type_or_nil(attributes)) [[unlikely]] {
    settle_type(context_, attributes);
  }
  return frame.type != nullptr;
}

bool Engine::place_slowly(std::span<const AttributeEvent> attributes) {
  Frame& parent = context_.stack.parent();
  const Frame& frame = context_.stack.top();
  if (parent.children == ChildRule::root) {
    return place_globally(nullptr, attributes);
  }
  if (parent.children == ChildRule::forbidden) {
    report_child();
  }
  if (parent.children == ChildRule::skipped) {
    return false;
  }
  const State previous = parent.run.state();
  if (parent.run.step(frame.name->symbol)) {
    note_good_child(parent, previous);
    return place_at(&parent.compiled->targets[parent.run.state()], attributes);
  }
  if (parent.compiled->model.language.open_content.symbols.contains(frame.name->symbol)) {
    const Target open{nullptr, 0, as_complex(parent.type)->open.wildcard};
    return place_at(&open, attributes);
  }
  const Target* target = recover_at_child(parent, frame, context_.reporter);
  return target != nullptr && place_at(target, attributes);
}

// For the root, where `wildcard` is null, and for what a lax or strict wildcard takes.
bool Engine::place_globally(const Wildcard* wildcard, std::span<const AttributeEvent> attributes) {
  Frame& frame = context_.stack.top();
  const Name name = frame.name->name;
  const Type* local = wildcard != nullptr && context_.version == XsdVersion::v1_1
                          ? locally_declared_type(context_.stack.parent(), name)
                          : nullptr;
  frame.declaration = frame.name->global;
  frame.type = frame.declaration != nullptr ? frame.declaration->type : local;
  if (frame.type == nullptr && wildcard == nullptr && has_xsi(attributes, Xsi::type)) {
    context_.reporter.report(root_without_declaration(name, context_.reporter));
  } else if (frame.type == nullptr && !has_xsi(attributes, Xsi::type)) {
    if (wildcard == nullptr || wildcard->processing == Processing::strict) {
      Diagnostic error =
          undeclared_element(name, wildcard == nullptr, context_.components, context_.reporter);
      relate(error, wildcard != nullptr ? wildcard->origin : nullptr, "the wildcard");
      context_.reporter.report(std::move(error));
      return false;
    }
    frame.type = &context_.components.any_type();
  }
  settle_type(context_, attributes);
  if (local != nullptr && frame.type != nullptr &&
      !derives_from(*frame.type, *local, 0, context_.version)) {
    context_.reporter.report(context_.reporter.error(
        "cvc-complex-type.5",
        fmt::format("a wildcard takes this {} as {}, but its parent's type declares it as {}",
                    tag_of(frame), describe(*frame.type), describe(*local))));
  }
  return frame.type != nullptr;
}

void Engine::open(std::span<const AttributeEvent> attributes) {
  Frame& frame = context_.stack.top();
  frame.compiled = compiled_if_complex(context_.schema, frame.type);
  if (context_.identity.active() ||
      (frame.declaration != nullptr && !frame.declaration->constraints.empty())) {
    context_.identity.start_element();
  }
  if (!attributes.empty() ||
      (frame.compiled != nullptr && !frame.compiled->required_or_default.empty())) {
    attributes_.check(attributes);
  }
  choose_rules(frame, as_complex(frame.type));
}

void Engine::choose_rules(Frame& frame, const ComplexType* complex) {
  const Content content = frame.nil            ? Content::empty
                          : complex != nullptr ? complex->content
                                               : Content::simple;
  frame.children = ChildRule::forbidden;
  frame.text = TextRule::forbidden;
  const bool has_value = value_constraint(frame) != nullptr && !frame.nil;
  if (content == Content::simple) {
    const bool matters = has_value || !value_type_of(*frame.type)->accepts_anything() ||
                         context_.identity.wants_value();
    frame.text = matters ? TextRule::collected : TextRule::ignored;
  } else if (content != Content::empty) {
    frame.children = ChildRule::matched;
    frame.text = content == Content::mixed ? TextRule::ignored : TextRule::blank;
    frame.run.start(frame.compiled->automaton, context_.limits);
  }
  if (has_value && content != Content::simple) {
    apply_value_to_children(frame);
  }
  text_.truncate();
}

// A declared type with a value can hold text alone. One from `xsi:type` need not.
void Engine::apply_value_to_children(Frame& frame) {
  const Content content = as_complex(frame.type)->content;
  if (!value_constraint(frame)->fixed && content != Content::empty) {
    frame.text = content == Content::elements ? TextRule::blank_unless_empty : frame.text;
  } else if (content == Content::mixed && frame.run.accepts()) {
    frame.children = ChildRule::forbidden;
    frame.text = TextRule::collected;
  } else {
    report_useless_value(frame);
    frame.children = ChildRule::skipped;
    frame.text = TextRule::ignored;
  }
}

void Engine::check_unusable_default(const Frame& frame) {
  if (!frame.run.accepts()) {
    recover_at_end(frame, context_.reporter);
  } else if (!context_.stack.top_has_children()) {
    report_useless_value(frame);
  }
}

void Engine::report_useless_value(const Frame& frame) {
  const ValueConstraint& value = *value_constraint(frame);
  Diagnostic error = context_.reporter.error(
      "cvc-elt.5.1.1",
      fmt::format("{} has the {} value {}, which its xsi:type {} cannot hold", tag_of(frame),
                  value.fixed ? "fixed" : "default", quote(value.text), describe(*frame.type)));
  relate(error, value.origin, "the rule");
  context_.reporter.report(std::move(error));
}

void Engine::close_scopes() {
  if (context_.identity.active()) {
    context_.identity.end_element();
  }
  if (context_.stack.depth() == 1) {
    context_.references.finish();
  }
}

void Engine::check_text(Frame& frame) {
  const SimpleType& type = text_type(*frame.type);
  if (value_constraint(frame) != nullptr || type.has_roles || context_.identity.active() ||
      !context_.values.check(type, text_.view(), context_.prefixes)) [[unlikely]] {
    check_special_text(frame);
  }
}

// Text that is wrong, or that has a meaning beyond being right.
void Engine::check_special_text(Frame& frame) {
  if (frame.text == TextRule::blank_unless_empty) {
    check_unusable_default(frame);
    return;
  }
  const SimpleType& type = text_type(*frame.type);
  const ValueConstraint* constraint = value_constraint(frame);
  const bool defaulted = constraint != nullptr && text_.size() == 0;
  const bool fixed = constraint != nullptr && constraint->fixed && !defaulted;
  const bool is_field = context_.identity.wants_value();
  const Keyed keyed = fixed || is_field ? Keyed::yes : Keyed::no;
  const std::string_view text = defaulted ? constraint->text : text_.view();
  ValueChecker& values = context_.values;
  const bool valid = defaulted
                         ? values.check(type, text, xml::ElementScope(*constraint->origin), keyed)
                         : values.check(type, text, context_.prefixes, keyed);
  if (!valid) [[unlikely]] {
    context_.reporter.report_fault(
        values, tag_of(frame), frame.declaration != nullptr ? frame.declaration->origin : nullptr);
  } else if (type.has_roles) {
    // In 1.1, an ID that is an element's content identifies the parent.
    const bool of_parent = context_.version == XsdVersion::v1_1;
    context_.references.take(values.tokens(), !of_parent ? frame.serial
                                              : context_.stack.depth() > 1
                                                  ? context_.stack.parent().serial
                                                  : 0);
  }
  if (is_field) {
    context_.identity.take_value({valid ? values.key() : text, text});
  }
  if (valid && fixed) {
    check_fixed(frame, type);
  }
}

// The checker holds the key of the element's own value.
void Engine::check_fixed(const Frame& frame, const SimpleType& type) {
  const ValueConstraint& fixed = *value_constraint(frame);
  ValueChecker& values = context_.values;
  if (values.key() == fixed.key) {
    return;
  }
  // Under an `xsi:type`, the fixed text may mean another value than it did in the declared type.
  const std::string own(values.key());
  if (values.check(type, fixed.text, xml::ElementScope(*fixed.origin), Keyed::yes) &&
      values.key() == own) {
    return;
  }
  Diagnostic error = context_.reporter.error(
      "cvc-elt.5.2.2", fmt::format("{} is fixed to {}, but is {}", tag_of(frame), quote(fixed.text),
                                   quote(text_.view())));
  relate(error, fixed.origin, "the rule");
  context_.reporter.report(std::move(error));
}

// The error at the element at `depth` for `subject`, which may not stand in `frame`.
Diagnostic Engine::content_error(const Frame& frame, std::size_t depth,
                                 const std::string& subject) const {
  const ComplexType* complex = as_complex(frame.type);
  const auto [rule, reason] =
      frame.nil            ? std::pair(RuleId("cvc-elt.3.2.1"), "is nil, and so must be empty")
      : complex == nullptr ? std::pair(RuleId("cvc-type.3.1.2"), "holds only text")
      : complex->content == Content::empty
          ? std::pair(RuleId("cvc-complex-type.2.1"), "must be empty")
      : complex->content == Content::simple
          ? std::pair(RuleId("cvc-complex-type.2.2"), "holds only text")
      : complex->content == Content::mixed
          ? std::pair(RuleId("cvc-elt.5.2.2.1"), "has a fixed value")
          : std::pair(RuleId("cvc-complex-type.2.3"), "holds only elements");
  Diagnostic error = context_.reporter.error_at(
      depth, rule,
      fmt::format("{} is not allowed in {}, which {}", subject, tag_of(frame), reason));
  error.component = component_name(*frame.type);
  const xml::Element* declared = frame.declaration != nullptr ? frame.declaration->origin : nullptr;
  relate(error, complex != nullptr && complex->origin != nullptr ? complex->origin : declared,
         "its type");
  return error;
}

void Engine::report_text(std::string_view piece) {
  Frame& frame = context_.stack.top();
  if (piece.empty()) {
    return;
  }
  if (frame.text == TextRule::blank_unless_empty && is_blank(piece)) {
    frame.text = TextRule::blank;
    return;
  }
  if (!std::exchange(frame.spoiled, true)) {
    Diagnostic error =
        content_error(frame, context_.stack.depth(),
                      is_blank(piece) ? "white space" : "the text " + quote(trim(piece)));
    const auto place = is_blank(piece) ? std::nullopt : context_.reporter.locate_text(piece);
    if (place && place->line != error.location.line) {
      error.related.push_back({"the text", *place});
    }
    context_.reporter.report(std::move(error));
  }
  frame.text = TextRule::ignored;
}

void Engine::report_child() {
  Frame& parent = context_.stack.parent();
  if (!std::exchange(parent.spoiled, true)) {
    context_.reporter.report(
        content_error(parent, context_.stack.depth(), tag_of(context_.stack.top())));
  }
  parent.children = ChildRule::skipped;
  parent.text = TextRule::ignored;
}

}  // namespace xfac::internal
