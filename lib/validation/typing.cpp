#include "validation/typing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

void complain(Context& context, RuleId rule, std::string message, std::string help = {}) {
  const ElementDeclaration* declaration = context.stack.top().declaration;
  Diagnostic error = context.reporter.error(rule, std::move(message));
  error.help = std::move(help);
  relate(error, declaration != nullptr ? declaration->origin : nullptr, "declared here");
  context.reporter.report(std::move(error));
}

// The names of the types that an `xsi:type` could give instead of `base`.
std::string usable_types(const Context& context, const Type* base) {
  std::vector<std::string> names;
  for (const ComplexType& type : context.components.complex_types) {
    if (base != nullptr && !type.abstract && !type.name.local.empty() &&
        derives_from(type, *base, 0, context.version)) {
      names.push_back(describe(type));
    }
  }
  return names.empty() ? "" : "xsi:type can be " + listed(names);
}

const Type* named_type(Context& context, std::string_view text) {
  const Frame& frame = context.stack.top();
  if (!context.values.check(built_in("QName"), text, context.prefixes)) {
    context.reporter.report_fault(context.values, "xsi:type", nullptr);
    return nullptr;
  }
  const auto [prefix, local] = split_prefix(trim(text));
  const Name name{context.prefixes.resolve(prefix).value_or(""), local};
  const Type* type = context.components.find_type(name);
  if (type == nullptr) {
    complain(context, "cvc-elt.4.2",
             fmt::format("xsi:type names {} in {}, but the schema has no such type", quote(local),
                         describe_namespace(name.uri)),
             usable_types(context, frame.type));
    return nullptr;
  }
  const Methods blocked = frame.declaration != nullptr ? blocked_for(*frame.declaration) : 0;
  if (frame.type != nullptr && !derives_from(*type, *frame.type, blocked, context.version)) {
    const bool is_blocked = derives_from(*type, *frame.type, 0, context.version);
    complain(context, "cvc-elt.4.3",
             fmt::format("xsi:type names {}, which is {} {}", describe(*type),
                         is_blocked ? "blocked from standing for" : "not derived from",
                         describe(*frame.type)));
    return nullptr;
  }
  return type;
}

bool is_nil(Context& context, std::string_view text) {
  const Frame& frame = context.stack.top();
  if (!context.values.check(built_in("boolean"), text, context.prefixes)) {
    context.reporter.report_fault(context.values, "xsi:nil", nullptr);
    return false;
  }
  const bool nil = trim(text) == "true" || trim(text) == "1";
  if (frame.declaration == nullptr) {
    return false;
  }
  if (!frame.declaration->nillable) {
    complain(context, "cvc-elt.3.1",
             fmt::format("{} is not nillable, so it cannot have xsi:nil", tag_of(frame)));
  } else if (nil && frame.declaration->value && frame.declaration->value->fixed) {
    complain(context, "cvc-elt.3.2.2",
             fmt::format("{} has a fixed value, so it cannot be nil", tag_of(frame)));
  }
  return nil;
}

void report_abstract(Context& context, const ElementDeclaration& element) {
  std::vector<std::string> names;
  for (const ElementDeclaration* substitute : element.substitutes) {
    if (!substitute->abstract) {
      names.push_back(tag_of(substitute->name));
    }
  }
  complain(context, "cvc-elt.2",
           fmt::format("{} is abstract{}{}", tag_of(element.name),
                       names.empty() ? "" : "; in its place use ", listed(names)));
}

}  // namespace

void settle_type(Context& context, std::span<const AttributeEvent> attributes) {
  Frame& frame = context.stack.top();
  if (frame.declaration != nullptr && frame.declaration->abstract) {
    report_abstract(context, *frame.declaration);
    frame.type = nullptr;
    return;
  }
  for (const AttributeEvent& attribute : attributes) {
    if (attribute.name->xsi == Xsi::type) {
      frame.type = named_type(context, attribute.value);
    } else if (attribute.name->xsi == Xsi::nil) {
      frame.nil = is_nil(context, attribute.value);
    }
  }
  if (as_complex(frame.type) != nullptr && as_complex(frame.type)->abstract) {
    complain(context, "cvc-type.2",
             fmt::format("{} has the abstract type {}, so it needs an xsi:type that is not",
                         tag_of(frame), describe(*frame.type)),
             usable_types(context, frame.type));
    frame.type = nullptr;
  }
}

const Type* locally_declared_type(const Frame& parent, Name name) {
  const auto found = parent.compiled->local_types.find(name);
  return found == parent.compiled->local_types.end() ? nullptr : found->second;
}

}  // namespace xfac::internal
