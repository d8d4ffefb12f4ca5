#include "validation/forbidden_content.hpp"

#include <fmt/core.h>

#include "base/wording.hpp"
#include "validation/typing.hpp"
#include "validation/undeclared_wording.hpp"

namespace xfac::internal {
namespace {

std::pair<RuleId, std::string_view> why_forbidden(const Frame& frame) {
  const ComplexType* complex = as_complex(frame.type);
  if (frame.nil) {
    return {RuleId("cvc-elt.3.2.1"), "is nil, and so must be empty"};
  }
  if (complex == nullptr) {
    return {RuleId("cvc-type.3.1.2"), "holds only text"};
  }
  switch (complex->content) {
    case Content::empty:
      return {RuleId("cvc-complex-type.2.1"), "must be empty"};
    case Content::simple:
      return {RuleId("cvc-complex-type.2.2"), "holds only text"};
    case Content::mixed:
      return {RuleId("cvc-elt.5.2.2.1"), "has a fixed value"};
    default:
      return {RuleId("cvc-complex-type.2.3"), "holds only elements"};
  }
}

// The error, at the innermost element, for `subject`, which may not stand in `frame`.
Diagnostic content_error(const Context& context, const Frame& frame, const std::string& subject) {
  const auto [rule, reason] = why_forbidden(frame);
  Diagnostic error = context.reporter.error(
      rule, fmt::format("{} is not allowed in {}, which {}", subject, tag_of(frame), reason));
  error.component = component_name(*frame.type);
  const xml::Element* declared = frame.declaration != nullptr ? frame.declaration->origin : nullptr;
  const bool has_own_place = !frame.type->is_simple && frame.type->origin != nullptr;
  relate(error, has_own_place ? frame.type->origin : declared, "its type");
  return error;
}

}  // namespace

void report_forbidden_child(Context& context) {
  Frame& parent = context.stack.parent();
  const Frame& child = context.stack.top();
  parent.children = ChildRule::unchecked;
  parent.text = TextRule::unchecked;
  if (std::exchange(parent.spoiled, true)) {
    return;
  }
  Diagnostic error = content_error(context, parent, tag_of(child));
  error.help = help_for_xinclude(context);
  const Blame blame = parent.nil ? Blame::none : blame_xsi_type_for_child(context, error);
  if (blame != Blame::repeated) {
    context.reporter.report(std::move(error),
                            blame == Blame::first ? DtdMayCure::yes : DtdMayCure::no);
  }
}

void report_forbidden_text(Context& context, std::string_view piece) {
  Frame& frame = context.stack.top();
  frame.text = TextRule::ignored;
  if (std::exchange(frame.spoiled, true)) {
    return;
  }
  Diagnostic error = content_error(
      context, frame, piece.empty() ? "white space" : "the text " + quote(trim(piece)));
  const ComplexType* complex = as_complex(frame.type);
  if (!piece.empty() && complex != nullptr && complex->content == Content::empty &&
      !complex->attributes.uses.empty()) {
    error.help = "a type with attributes allows text only if it has xs:simpleContent, or is mixed";
  }
  const auto place = piece.empty() ? std::nullopt : context.reporter.locate_text(piece);
  if (place && place->line != error.location.line) {
    error.related.push_back({"the text", *place});
  }
  context.reporter.report(std::move(error));
}

}  // namespace xfac::internal
