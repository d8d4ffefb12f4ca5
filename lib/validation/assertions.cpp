#include "validation/assertions.hpp"

#include <fmt/core.h>

#include "datatype/assertion.hpp"
#include "xpath/static_context.hpp"

namespace xfac::internal {
namespace {

const ComplexType* asserted_type(const Frame& frame) {
  const ComplexType* type = as_complex(frame.type);
  return type != nullptr && !type->assertions.empty() ? type : nullptr;
}

}  // namespace

void AssertionChecker::reset(const std::string& file) {
  evaluator_.begin_document(xpath::uri_of_file(file));
  stream_.reset();
  view_.reset();
  faults_.clear();
  own_faults_ = 0;
}

void AssertionChecker::start_element(std::span<const AttributeEvent> attributes,
                                     std::size_t faults) {
  Frame& frame = context_.stack.top();
  const ComplexType* type = asserted_type(frame);
  if (type != nullptr) {
    faults_.push_back(faults - own_faults_);
  } else if (!stream_.active() || stream_.passes_over(frame.name->name)) {
    return;
  }
  view_.show(attributes);
  stream_.start_element(view_,
                        type != nullptr ? context_.schema.compiled(*type).plan.get() : nullptr);
  has_text_ = false;
  if (stream_.needs() != 0 && frame.text == TextRule::ignored) {
    const bool is_simple = frame.type != nullptr && value_type_of(*frame.type) != nullptr;
    frame.text = is_simple ? TextRule::collected : TextRule::observed;
  }
}

void AssertionChecker::text(std::string_view piece) {
  has_text_ = has_text_ || !piece.empty();
  stream_.text(piece);
}

// Gives the stream the text that it hasn't seen, or the default, and returns the typed value.
std::span<const Atomic> AssertionChecker::take_text(const Frame& frame, std::string_view& text) {
  const ValueConstraint* fallback = frame.declaration != nullptr && frame.declaration->value
                                        ? &*frame.declaration->value
                                        : nullptr;
  const bool is_defaulted =
      fallback != nullptr && text.empty() && !has_text_ && !context_.stack.top_has_children();
  text = is_defaulted ? fallback->text : text;
  const SimpleType* type = value_type_of(*frame.type);
  const xpath::Leaf content =
      type != nullptr ? view_.typed(*type, text, is_defaulted ? fallback->origin : nullptr)
                      : xpath::Leaf{.text = text};
  if ((stream_.needs() & xpath::kStringValue) != 0) {
    stream_.text(content.text);
  }
  return content.values;
}

void AssertionChecker::end_element(std::string_view collected) {
  if (!stream_.ends_passed()) {
    end_shown_element(collected);
  }
}

void AssertionChecker::end_shown_element(std::string_view collected) {
  const Frame& frame = context_.stack.top();
  std::string_view text = frame.text == TextRule::collected ? collected : "";
  const bool has_content = frame.text == TextRule::collected || frame.text == TextRule::observed;
  const auto values = stream_.needs() != 0 && has_content && frame.type != nullptr
                          ? take_text(frame, text)
                          : std::span<const Atomic>();
  const ComplexType* type = asserted_type(frame);
  if (type == nullptr) {
    stream_.end_element(values, false);
    return;
  }
  // After another error within the element, a test would most likely fail for the same cause.
  const bool is_sound = faults_.back() == context_.reporter.faults() - own_faults_;
  faults_.pop_back();
  for (xpath::Violation& violation : stream_.end_element(values, is_sound)) {
    report(*type->assertions[violation.test], std::move(violation.why), trim(text));
  }
}

void AssertionChecker::report(const Assertion& assertion, std::string why, std::string_view value) {
  Diagnostic error = context_.reporter.error(
      "cvc-assertion",
      fmt::format("{} {}", tag_of(context_.stack.top()), word_failure(assertion, value)));
  error.help = std::move(why);
  relate(error, assertion.origin, "the assertion");
  ++own_faults_;
  const bool reads_attributes = reads_axis(assertion.test.root, xpath::Axis::attribute);
  context_.reporter.report(std::move(error), reads_attributes ? DtdMayCure::yes : DtdMayCure::no);
}

}  // namespace xfac::internal
