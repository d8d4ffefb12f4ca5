#include "validation/engine.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "validation/assertions.hpp"
#include "validation/forbidden_content.hpp"
#include "validation/placement.hpp"
#include "validation/recovery.hpp"
#include "validation/typed_output.hpp"
#include "validation/typing.hpp"
#include "validation/undeclared_wording.hpp"

namespace xfac::internal {
namespace {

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

Engine::Engine(const CompiledSchema& schema, const ValidatorOptions& options)
    : context_(schema, options), attributes_(context_), names_(schema) {
  if (schema.components().has_assertions) {
    assertions_ = std::make_unique<AssertionChecker>(context_);
  }
  if (options.handler != nullptr) {
    typed_ = std::make_unique<TypedOutput>(context_);
  }
}

Engine::~Engine() = default;

void Engine::reset(std::string file, Locator& locator) {
  is_watched_ = typed_ != nullptr;
  if (typed_) {
    typed_->reset();
  }
  if (assertions_) {
    assertions_->reset(file);
  }
  context_.alternatives.reset(file);
  context_.values.begin_document();
  if (names_.trim()) {
    attributes_.forget_names();
  }
  context_.stack.reset(context_.options.select.empty() ? ChildRule::root : ChildRule::searched);
  context_.root_depth = 1;
  context_.has_root = false;
  context_.has_seen_xinclude = false;
  context_.unread_hints = {};
  context_.prefixes.leave(0);
  context_.reporter.reset(std::move(file), locator);
  context_.references.reset();
  context_.identity.reset();
}

// `target` is null if the parent's run has not yet taken the element.
void Engine::start_fully(const Target* target, std::span<const AttributeEvent> attributes) {
  const std::size_t faults = context_.reporter.faults();
  place(target, attributes);
  if (assertions_ || is_watched_) [[unlikely]] {
    show_start(attributes, faults);
  }
}

void Engine::show_start(std::span<const AttributeEvent> attributes, std::size_t faults) {
  if (assertions_) {
    assertions_->start_element(attributes, faults);
    is_watched_ = typed_ || assertions_->active();
  }
  if (typed_) {
    typed_->start_element(attributes, faults);
  }
}

void Engine::place(const Target* target, std::span<const AttributeEvent> attributes) {
  Frame& frame = context_.stack.top();
  frame.declaration = nullptr;
  frame.type = nullptr;
  const Placement placement = place_element(context_, target, attributes);
  if (placement == Placement::typed) [[likely]] {
    open(attributes);
    return;
  }
  frame.type = nullptr;
  frame.children = placement == Placement::searched ? ChildRule::searched : ChildRule::skipped;
  frame.text = TextRule::ignored;
  if (placement == Placement::unchecked) {
    frame.children = ChildRule::unchecked;
    frame.text = TextRule::unchecked;
    for (const AttributeEvent& attribute : attributes) {
      context_.reporter.unchecked().note_value(attribute.value);
    }
  }
}

// An element that has a fast path keeps it, unless an `xsi:` attribute has a say.
void Engine::start_with_attributes(const Target& target,
                                   std::span<const AttributeEvent> attributes) {
  if (has_type_or_nil(attributes)) [[unlikely]] {
    start_fully(&target, attributes);
    return;
  }
  Frame& frame = context_.stack.top();
  start_on_fast_path(frame, target);
  frame.compiled = compiled_if_complex(context_.schema, frame.type);
  if (context_.identity.active()) {
    start_in_scope(frame);
  }
  if (!is_watched_) [[likely]] {
    attributes_.check(attributes);
    return;
  }
  const std::size_t faults = context_.reporter.faults();
  attributes_.check(attributes);
  show_start(attributes, faults);
}

// An element on the fast path lies within one that has identity constraints.
void Engine::start_in_scope(Frame& frame) {
  context_.identity.start_element();
  if (context_.identity.wants_value()) {
    frame.text = TextRule::collected;
  }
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
    frame.children = ChildRule::unchecked;
    frame.text = TextRule::unchecked;
  }
}

void Engine::check_at_end(Frame& frame) {
  if (frame.text == TextRule::stray_blank) {
    report_forbidden_text(context_, "");
  } else {
    check_unusable_default(frame);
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
  if (is_watched_ && assertions_ && assertions_->active()) {
    assertions_->end_element(text_.view());
    is_watched_ = typed_ || assertions_->active();
  }
  if (context_.identity.active()) {
    context_.identity.end_element();
  }
  if (context_.stack.depth() == context_.root_depth) {
    context_.references.finish();
  }
  if (typed_) {
    typed_->end_element(text_.view());
  }
  if (context_.stack.depth() == 1 && !context_.has_root) {
    report_nothing_selected(context_);
  }
}

void Engine::check_text(Frame& frame) {
  if (frame.text != TextRule::collected) [[unlikely]] {
    check_at_end(frame);
  } else if (!take_evident_value(text_.view())) [[unlikely]] {
    check_special_text(frame);
  }
}

// Takes the innermost element's `text` if it is evidently valid, and says whether it is.
bool Engine::take_evident_value(std::string_view text) {
  const Frame& frame = context_.stack.top();
  const SimpleType& type = text_type(*frame.type);
  if (value_constraint(frame) != nullptr) {
    return false;
  }
  return type.has_roles || context_.identity.wants_value()
             ? take_by_key(type, text)
             : context_.values.is_evidently_valid(type, text);
}

// Takes an ID, a reference or a field, if it is evidently valid, and says whether it is.
bool Engine::take_by_key(const SimpleType& type, std::string_view text) {
  const std::optional<std::string_view> key = context_.values.evident_key(type, text);
  if (key && type.has_roles) {
    context_.references.take(type.role, *key, owner_of_id());
  }
  if (key && context_.identity.wants_value()) {
    context_.identity.take_value({*key, text, &type});
  }
  return key.has_value();
}

// In 1.1, an ID that is an element's content identifies the parent.
std::uint64_t Engine::owner_of_id() {
  if (context_.version == XsdVersion::v1_0) {
    return context_.stack.top().serial;
  }
  return context_.stack.depth() > context_.root_depth ? context_.stack.parent().serial : 0;
}

// Text that is not evidently valid, or whose element has a default or fixed value.
void Engine::check_special_text(Frame& frame) {
  const SimpleType& type = text_type(*frame.type);
  const ValueConstraint* constraint = value_constraint(frame);
  const bool defaulted = constraint != nullptr && text_.size() == 0;
  const bool fixed = constraint != nullptr && constraint->fixed && !defaulted;
  const bool is_field = context_.identity.wants_value();
  const Keyed keyed = fixed || is_field ? Keyed::yes : Keyed::no;
  const std::string_view text = defaulted ? constraint->supplied() : text_.view();
  ValueChecker& values = context_.values;
  const bool valid = defaulted
                         ? values.check(type, text, xml::ElementScope(*constraint->origin), keyed)
                         : values.check(type, text, context_.prefixes, keyed);
  if (!valid) [[unlikely]] {
    context_.reporter.report_fault(
        values, defaulted ? "the default value of " + tag_of(frame) : tag_of(frame),
        frame.declaration != nullptr ? frame.declaration->origin : nullptr,
        context_.prefix_may_be_defaulted(type, text));
    context_.reporter.unchecked().note_value(text);
  } else if (type.has_roles) {
    context_.references.take(values.tokens(), owner_of_id());
  }
  if (is_field) {
    context_.identity.take_value({valid ? values.key() : text, text, &type});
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

void Engine::show_text(TextRule rule, std::string_view piece) {
  if (rule == TextRule::observed) {
    assertions_->text(piece);
  } else if (rule == TextRule::unchecked) {
    context_.reporter.unchecked().note_value(piece);
  }
  if (typed_) {
    typed_->text(piece);
  }
}

// Text that is neither collected nor without meaning.
void Engine::take_other_text(std::string_view piece) {
  Frame& frame = context_.stack.top();
  if (frame.text == TextRule::observed || frame.text == TextRule::unchecked ||
      frame.text == TextRule::passed_on) {
    show_text(frame.text, piece);
  } else if (!is_blank(piece)) {
    report_forbidden_text(context_, piece);
  } else if (!piece.empty()) {
    frame.text =
        frame.text == TextRule::blank_unless_empty ? TextRule::blank : TextRule::stray_blank;
  }
}

}  // namespace xfac::internal
