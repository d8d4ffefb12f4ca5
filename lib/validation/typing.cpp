#include "validation/typing.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

void complain(Context& context, RuleId rule, std::string message, std::string help = {},
              DtdMayCure curable = DtdMayCure::no) {
  const ElementDeclaration* declaration = context.stack.top().declaration;
  Diagnostic error = context.reporter.error(rule, std::move(message));
  error.help = std::move(help);
  relate(error, declaration != nullptr ? declaration->origin : nullptr, "declared here");
  context.reporter.report(std::move(error), curable);
}

// The names of the types that an `xsi:type` could give instead of `base`.
std::string usable_types(const Context& context, const Type* base) {
  std::vector<std::string> names;
  if (base != nullptr) {
    for (const ComplexType* type : context.schema.concrete_descendants(*base)) {
      names.push_back(describe(*type));
    }
  }
  return names.empty() ? "" : "xsi:type can be " + listed(names);
}

// How an `xsi:type` in the innermost element would have to name `type`.
std::string how_to_name(const Context& context, Name type) {
  if (const auto prefix = context.prefixes.prefix_for(type.uri)) {
    return fmt::format(R"(write xsi:type="{}{}{}")", *prefix, prefix->empty() ? "" : ":",
                       type.local);
  }
  return type.uri.empty()
             ? R"(a name without a prefix is in the default namespace, so add xmlns="")"
             : "declare a prefix for that namespace, and put it before the name";
}

void report_unknown_type(Context& context, Name name) {
  const Components& components = context.components;
  const Type* namesake = components.find_type({kXsdNamespace, name.local});
  for (const auto& [other, type] : components.global_types) {
    namesake = other.local == name.local ? type : namesake;
  }
  const UnreadDocument* document = namesake != nullptr ? components.composition.unread_for(name.uri)
                                                       : context.unread_that_may_declare(name.uri);
  if (document != nullptr) {
    context.reporter.report_unread("the xsi:type " + quote(name.local), *document);
  } else if (namesake != nullptr) {
    complain(context, "cvc-elt.4.2",
             fmt::format("xsi:type names {} in {}, but that type is in {}", quote(name.local),
                         describe_namespace(name.uri), describe_namespace(namesake->name.uri)),
             how_to_name(context, namesake->name));
  } else {
    complain(context, "cvc-elt.4.2",
             fmt::format("xsi:type names {} in {}, but the schema has no such type",
                         quote(name.local), describe_namespace(name.uri)),
             usable_types(context, context.stack.top().type));
  }
}

const Type* named_type(Context& context, std::string_view text) {
  const Frame& frame = context.stack.top();
  if (!context.values.check(built_in("QName"), text, context.prefixes)) {
    context.reporter.report_fault(context.values, "xsi:type", nullptr,
                                  context.prefix_may_be_defaulted(built_in("QName"), text));
    return nullptr;
  }
  const auto [prefix, local] = split_prefix(trim(text));
  const Name name{context.prefixes.resolve(prefix).value_or(""), local};
  const Type* type = context.components.find_type(name);
  if (type == nullptr) {
    report_unknown_type(context, name);
    return nullptr;
  }
  if (type->unread != nullptr) {
    context.reporter.report_unread(tag_of(frame), *type->unread);
    return nullptr;
  }
  const Methods blocked =
      frame.declaration != nullptr ? blocked_for(*frame.declaration, *frame.type) : 0;
  if (frame.type != nullptr && !derives_from(*type, *frame.type, blocked, context.version)) {
    const bool is_blocked = derives_from(*type, *frame.type, 0, context.version);
    complain(context, "cvc-elt.4.3",
             fmt::format("xsi:type names {}, which is {} {}", describe(*type),
                         is_blocked ? "blocked from standing for" : "not derived from",
                         describe(*frame.type)),
             is_blocked ? "" : usable_types(context, frame.type));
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

template <typename Has>
Blame blame_xsi_type(const Context& context, Frame& frame, Diagnostic& error, const Has& has_it) {
  constexpr std::size_t kMostTried = 200;
  const std::vector<const ComplexType*> derived = context.schema.concrete_descendants(*frame.type);
  std::vector<std::string> names;
  for (const ComplexType* type : std::span(derived).first(std::min(derived.size(), kMostTried))) {
    const Methods blocked = frame.declaration != nullptr ? blocked_for(*frame.declaration) : 0;
    if (has_it(*type) && derives_from(*type, *frame.type, blocked, context.version)) {
      names.push_back(describe(*type));
    }
  }
  if (names.empty()) {
    return Blame::none;
  }
  error.help = fmt::format("a derived type has it: to use that, give {} an xsi:type that names {}",
                           tag_of(frame), listed(names));
  return std::exchange(frame.blamed_on_xsi_type, frame.serial) == frame.serial ? Blame::repeated
                                                                               : Blame::first;
}

}  // namespace

Blame blame_xsi_type_for_child(Context& context, Diagnostic& error) {
  const Name name = context.stack.top().name->name;
  return blame_xsi_type(context, context.stack.parent(), error, [name](const ComplexType& type) {
    return element_types(type.particle).contains(name);
  });
}

Blame blame_xsi_type_for_attribute(Context& context, Name name, Diagnostic& error) {
  return blame_xsi_type(context, context.stack.top(), error, [name](const ComplexType& type) {
    return std::ranges::any_of(type.attributes.uses, [name](const AttributeUse* use) {
      return use->declaration->name == name;
    });
  });
}

void settle_type(Context& context, std::span<const AttributeEvent> attributes) {
  Frame& frame = context.stack.top();
  if (frame.declaration != nullptr && !frame.declaration->alternatives.empty()) {
    frame.type = context.alternatives.choose(attributes);
    if (frame.type == nullptr) {
      return;
    }
  }
  if (frame.type != nullptr && frame.type->unread != nullptr) {
    context.reporter.report_unread(tag_of(frame), *std::exchange(frame.type, nullptr)->unread);
    return;
  }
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
             usable_types(context, frame.type),
             has_xsi(attributes, Xsi::type) ? DtdMayCure::no : DtdMayCure::yes);
    frame.type = nullptr;
  }
}

const SimpleType& type_of_xsi(const KnownName& name) {
  static const SimpleType kLocations = [] {
    SimpleType list;
    list.make_list(built_in("anyURI"));
    return list;
  }();
  return name.name.local == "schemaLocation" ? kLocations
                                             : built_in(name.xsi == Xsi::type  ? "QName"
                                                        : name.xsi == Xsi::nil ? "boolean"
                                                                               : "anyURI");
}

std::optional<std::string_view> default_text(const Frame& frame) {
  if (frame.declaration == nullptr || !frame.declaration->value || frame.type == nullptr ||
      frame.nil) {
    return std::nullopt;
  }
  const ComplexType* complex = as_complex(frame.type);
  if (complex != nullptr && complex->value_type == nullptr && complex->content != Content::mixed) {
    return std::nullopt;
  }
  // The declared type takes the text as it is written. Another is only known to take `supplied`.
  const ValueConstraint& value = *frame.declaration->value;
  return frame.type == frame.declaration->type ? value.text : value.supplied();
}

const Type* locally_declared_type(const Frame& parent, Name name) {
  const auto found = parent.compiled->local_types.find(name);
  return found == parent.compiled->local_types.end() ? nullptr : found->second;
}

}  // namespace xfac::internal
