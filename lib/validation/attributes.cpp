#include "validation/attributes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/component/derivation.hpp"
#include "validation/typing.hpp"

namespace xfac::internal {
namespace {

std::string subject_for(Name name) {
  return fmt::format(
      "the attribute {}",
      quote(fmt::format("{}{}", name.uri == kXmlNamespace ? "xml:" : "", name.local)));
}

}  // namespace

void AttributeChecker::check(std::span<const AttributeEvent> attributes) {
  const Frame& frame = context_.stack.top();
  if (context_.alternatives.inherits()) [[unlikely]] {
    context_.alternatives.note_inheritable(attributes);
  }
  misspelled_.clear();
  for (const AttributeEvent& attribute : attributes) {
    KnownName* const name = attribute.name;
    const KnownUse& known =
        uses_.get({name, frame.compiled}, [this, name] { return find_use(*name); });
    if (known.use != nullptr) [[likely]] {
      seen_[known.index] = frame.serial;
      check_declared(known, attribute);
    } else {
      check_undeclared(attribute);
    }
  }
  if (frame.compiled == nullptr) {
    return;
  }
  for (const std::size_t index : frame.compiled->required_or_default) {
    if (index >= seen_.size() || seen_[index] != frame.serial) {
      check_absent(*as_complex(frame.type)->attributes.uses[index]);
    }
  }
}

std::unique_ptr<AttributeChecker::KnownUse> AttributeChecker::find_use(KnownName& name) {
  // A wildcard allows as many names as the document has attributes.
  constexpr std::size_t kMostKnown = 20'000;
  if (uses_.size() >= kMostKnown) {
    uses_.clear();
  }
  const Frame& frame = context_.stack.top();
  auto known = std::make_unique<KnownUse>();
  known->index = frame.compiled != nullptr ? name.use_in(*frame.compiled) : kNoUse;
  if (known->index == kNoUse) {
    return known;
  }
  seen_.resize(std::max(seen_.size(), known->index + 1));
  const AttributeUse& use = *as_complex(frame.type)->attributes.uses[known->index];
  known->use = &use;
  known->type = use.declaration->type;
  known->fixed = use.value() != nullptr && use.value()->fixed ? use.value() : nullptr;
  known->needs_key = known->fixed != nullptr || known->type->has_roles;
  return known;
}

inline void AttributeChecker::check_declared(const KnownUse& known,
                                             const AttributeEvent& attribute) {
  const bool is_field = context_.identity.wants_attribute(*attribute.name);
  const bool is_done = known.type->unread == nullptr &&
                       (is_field || known.needs_key
                            ? take_by_key(known, attribute, is_field)
                            : context_.values.is_evidently_valid(*known.type, attribute.value));
  if (!is_done) [[unlikely]] {
    check_value(*known.use->declaration, known.fixed, attribute);
  }
}

// What `check_value` comes to for a value that is evidently right. For any other it does nothing,
// and returns false.
inline bool AttributeChecker::take_by_key(const KnownUse& known, const AttributeEvent& attribute,
                                          bool is_field) {
  const auto key = context_.values.evident_key(*known.type, attribute.value);
  if (!key || (known.fixed != nullptr && *key != known.fixed->key)) {
    return false;
  }
  if (known.type->has_roles) {
    context_.references.take(known.type->role, *key, context_.stack.top().serial);
  }
  if (is_field) {
    context_.identity.take_attribute(*attribute.name, {*key, attribute.value, known.type});
  }
  return true;
}

// The key of `text`; or `text` if it is wrong, which then still matches its like, so that no
// reference to it is reported as well. Nothing if its type is unread.
std::optional<std::string_view> AttributeChecker::check_text(
    const AttributeDeclaration& declaration, const ValueConstraint* constraint,
    std::string_view text, const PrefixResolver& prefixes) {
  if (declaration.type->unread != nullptr) [[unlikely]] {
    context_.reporter.report_unread(subject_for(declaration.name), *declaration.type->unread);
    return std::nullopt;
  }
  const bool fixed = constraint != nullptr && constraint->fixed;
  const bool is_field = context_.identity.wants_attributes();
  ValueChecker& values = context_.values;
  const bool valid =
      values.check(*declaration.type, text, prefixes, fixed || is_field ? Keyed::yes : Keyed::no);
  if (!valid) {
    context_.reporter.report_fault(values, subject_for(declaration.name), declaration.origin,
                                   context_.prefix_may_be_defaulted(*declaration.type, text));
    context_.reporter.unchecked().note_value(text);
  } else if (fixed && values.key() != constraint->key) {
    Diagnostic error = context_.reporter.error(
        "cvc-au", fmt::format("{} is fixed to {}, but is {}", subject_for(declaration.name),
                              quote(constraint->text), quote(text)));
    relate(error, constraint->origin, "the rule");
    context_.reporter.report(std::move(error));
  } else if (declaration.type->has_roles) {
    context_.references.take(values.tokens(), context_.stack.top().serial);
  }
  return valid ? values.key() : text;
}

void AttributeChecker::check_value(const AttributeDeclaration& declaration,
                                   const ValueConstraint* constraint,
                                   const AttributeEvent& attribute) {
  const auto key = check_text(declaration, constraint, attribute.value, context_.prefixes);
  if (key && context_.identity.wants_attributes()) {
    context_.identity.take_attribute(*attribute.name, {*key, attribute.value, declaration.type});
  }
}

void AttributeChecker::check_default(const AttributeDeclaration& declaration,
                                     const ValueConstraint& value) {
  const auto key = check_text(declaration, nullptr, value.text, xml::ElementScope(*value.origin));
  if (key && context_.identity.wants_attributes()) {
    context_.identity.take_default_attribute(declaration.name,
                                             {*key, value.text, declaration.type});
  }
}

void AttributeChecker::check_absent(const AttributeUse& use) {
  const AttributeDeclaration& declaration = *use.declaration;
  if (!use.required) {
    if (declaration.type->has_roles || context_.identity.wants_attributes()) {
      check_default(declaration, *use.value());
    }
  } else if (std::ranges::find(misspelled_, &use) == misspelled_.end()) {
    Diagnostic error = context_.reporter.error(
        "cvc-complex-type.4",
        fmt::format("{} needs {}", tag_of(context_.stack.top()), subject_for(declaration.name)));
    relate(error, use.origin, "the rule");
    // XML allows no default for an ID, and a DTD can't know the IDs of a document to refer to one.
    const Role role = declaration.type->role;
    const bool identifies = role == Role::id || role == Role::idref;
    context_.reporter.report(std::move(error), identifies ? DtdMayCure::no : DtdMayCure::yes);
  }
}

void AttributeChecker::check_undeclared(const AttributeEvent& attribute) {
  const Name name = attribute.name->name;
  const ComplexType* type = as_complex(context_.stack.top().type);
  const Wildcard* wildcard = type != nullptr ? type->attributes.wildcard : nullptr;
  if (attribute.name->xsi != Xsi::none) {
    check_as_text(attribute);
  } else if (wildcard == nullptr || !context_.components.allows_attribute(*wildcard, name)) {
    report_unknown(attribute);
  } else if (wildcard->processing == Processing::skip) {
    return;
  } else if (const AttributeDeclaration* declaration = context_.components.find_attribute(name)) {
    check_value(*declaration, declaration->value ? &*declaration->value : nullptr, attribute);
    if (context_.version == XsdVersion::v1_0 && is_id(declaration->type)) {
      check_second_id();
    } else if (context_.version == XsdVersion::v1_1) {
      check_inherited_type(*declaration);
    }
  } else {
    check_without_declaration(attribute, *wildcard);
  }
}

void AttributeChecker::check_without_declaration(const AttributeEvent& attribute,
                                                 const Wildcard& wildcard) {
  const Name name = attribute.name->name;
  const Composition& composition = context_.components.composition;
  if (wildcard.processing == Processing::lax) {
    if (const UnreadDocument* document = composition.unread_for(name.uri)) {
      context_.reporter.note_unread(subject_for(name), *document);
    }
    check_as_text(attribute);
  } else if (const UnreadDocument* document = context_.unread_that_may_declare(name.uri)) {
    context_.reporter.report_unread(subject_for(name), *document);
  } else {
    Diagnostic error = context_.reporter.error(
        "cvc-complex-type.3.2.2",
        fmt::format("the schema does not declare {} in {}, as a strict wildcard demands",
                    subject_for(name), describe_namespace(name.uri)));
    relate(error, wildcard.origin, "the wildcard");
    context_.reporter.report(std::move(error));
  }
}

// It needs no declaration, but may be the field of a key.
void AttributeChecker::check_as_text(const AttributeEvent& attribute) {
  if (attribute.name->xsi != Xsi::type && !context_.identity.wants_attributes()) {
    return;
  }
  const bool is_type = attribute.name->xsi == Xsi::type;  // Keys compare it by value.
  check_value(
      {.name = attribute.name->name, .type = &built_in(is_type ? "QName" : "anySimpleType")},
      nullptr, attribute);
}

void AttributeChecker::check_second_id() {
  const Frame& frame = context_.stack.top();
  const auto has_id = [](const AttributeUse* use) { return is_id(use->declaration->type); };
  if (std::exchange(wild_id_on_, frame.serial) == frame.serial ||
      std::ranges::any_of(as_complex(frame.type)->attributes.uses, has_id)) {
    context_.reporter.report(context_.reporter.error(
        "cvc-complex-type.5",
        fmt::format("{} can have only one attribute of type xs:ID", tag_of(frame))));
  }
}

// Where it is clear what was meant, the element goes on as if that had been written.
std::string AttributeChecker::help_for_unknown(const AttributeEvent& attribute) {
  const Name name = attribute.name->name;
  Frame& frame = context_.stack.top();
  if (name.uri == kXsiNamespace) {
    return "the attributes of xsi are type, nil, schemaLocation and noNamespaceSchemaLocation";
  }
  const bool means_nil =
      name.local == "nil" && frame.declaration != nullptr && frame.declaration->nillable;
  if (means_nil && trim(attribute.value) == "true") {
    frame.nil = true;
    frame.children = ChildRule::forbidden;
    frame.text = TextRule::ignored;
  }
  if (name.uri.find("XMLSchema-instance") != std::string_view::npos) {
    return fmt::format("it is in {}, but that of xsi is '{}'", describe_namespace(name.uri),
                       kXsiNamespace);
  }
  if (means_nil || name.local == "schemaLocation" || name.local == "noNamespaceSchemaLocation") {
    return fmt::format(R"(write xsi:{}, with xmlns:xsi="{}")", name.local, kXsiNamespace);
  }
  if (name.uri == kXmlNamespace) {
    return fmt::format(
        R"(a schema must allow it like any other, with <xs:attribute ref="xml:{}"/>)", name.local);
  }
  const auto is_namesake = [&](const Target& target) {
    return target.element != nullptr && target.element->name.local == name.local;
  };
  if (frame.compiled != nullptr && std::ranges::any_of(frame.compiled->targets, is_namesake)) {
    frame.has_child_as_attribute = frame.serial;
    return fmt::format("it has a child {}, but no such attribute", tag_of(name));
  }
  return "";
}

// A wildcard has taken `declaration`, whose name a base type may have had a use for.
void AttributeChecker::check_inherited_type(const AttributeDeclaration& declaration) {
  if (const AttributeUse* use = conflicting_base_use(*context_.stack.top().type, declaration)) {
    Diagnostic error = context_.reporter.error(
        "cvc-complex-type.5",
        fmt::format("a wildcard takes {} as {}, but a base type declares it as {}",
                    subject_for(declaration.name), describe(*declaration.type),
                    describe(*use->declaration->type)));
    relate(error, use->origin, "that declaration");
    context_.reporter.report(std::move(error));
  }
}

void AttributeChecker::report_unknown(const AttributeEvent& attribute) {
  const Name name = attribute.name->name;
  context_.reporter.unchecked().note_value(attribute.value);
  const Frame& frame = context_.stack.top();
  const auto uses = frame.type->is_simple ? std::span<const AttributeUse* const>()
                                          : as_complex(frame.type)->attributes.uses;
  Diagnostic error = context_.reporter.error(
      frame.type->is_simple ? RuleId("cvc-type.3.1.1") : RuleId("cvc-complex-type.3.2.2"),
      fmt::format("{} cannot have {}", tag_of(frame), subject_for(name)));
  std::vector<std::string> spellings;
  for (const AttributeUse* use : uses) {
    spellings.emplace_back(use->declaration->name.local);
  }
  const Blame blame = blame_xsi_type_for_attribute(context_, name, error);
  if (blame == Blame::repeated) {
    return;
  }
  const auto guess = blame == Blame::none ? closest(name.local, spellings) : std::nullopt;
  if (guess) {
    const Name meant = misspelled_.emplace_back(uses[*guess])->declaration->name;
    error.message +=
        meant.local != name.local
            ? fmt::format("; did you mean {}?", quote(meant.local))
            : fmt::format(": right name, wrong namespace; it is in {}, but must be in {}",
                          describe_namespace(name.uri), describe_namespace(meant.uri));
  } else if (blame == Blame::none) {
    error.help = help_for_unknown(attribute);
    if (error.help.empty() && !spellings.empty()) {
      error.help = "it can have " + listed(spellings, "and");
    }
  }
  const xml::Element* declared = frame.declaration != nullptr ? frame.declaration->origin : nullptr;
  relate(error,
         guess                           ? uses[*guess]->origin
         : frame.type->origin != nullptr ? frame.type->origin
                                         : declared,
         guess ? "declared here" : "its type");
  context_.reporter.report(std::move(error));
}

}  // namespace xfac::internal
