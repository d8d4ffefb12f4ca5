// XSD Part 1, section 3.14 (3.16 in 1.1).
#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/build/builder.hpp"

namespace xfac::internal {
namespace {

bool holds_list(const SimpleType& type) {
  return type.variety == Variety::list ||
         std::ranges::any_of(type.members,
                             [](const SimpleType* member) { return holds_list(*member); });
}

}  // namespace

// Null after an error.
const Type* Builder::type_named(SchemaElement site, std::string_view qname) {
  const Name name = name_in(site, qname);
  if (name.uri == kXsdNamespace &&
      components_.composition.find(SymbolSpace::type, name) == nullptr) {
    if (const Type* type = components_.find_type(name)) {
      return type;
    }
  }
  if (const UnreadDocument* document = unread_for(site, SymbolSpace::type, qname)) {
    return &unread_type(*document, name);
  }
  const Definition* definition = look_up(site, SymbolSpace::type, qname);
  const Type* type = definition != nullptr ? type_for(*definition) : nullptr;
  if (definition != nullptr && type == nullptr) {
    error(site, "st-props-correct.2",
          fmt::format("the type {} is defined in terms of itself", quote(name.local)));
  }
  return type;
}

// Null for a simple type that is being built.
const Type* Builder::type_for(const Definition& definition) {
  const auto [known, added] = types_.try_emplace(&definition);
  const Type*& type = known->second;
  if (added && definition.site->is("complexType")) {
    type = &complex_shell(definition.site, definition.name);
  } else if (added) {
    type = &simple_type(definition.site, definition.name);
  }
  return type;
}

const SimpleType* Builder::simple_type_named(SchemaElement site, std::string_view qname) {
  const Type* type = type_named(site, qname);
  if (type != nullptr && !type->is_simple) {
    error(site, "src-resolve",
          fmt::format("{} is a complex type, and only a simple one can stand here", quote(qname)));
  }
  return as_simple(type);
}

// The type that `attribute` names, or that a child defines. Null if neither does, or after an
// error.
const SimpleType* Builder::simple_type_in(SchemaElement site, std::string_view attribute,
                                          RuleId rule) {
  if (!exclusive(site, rule, attribute, {"simpleType"})) {
    return nullptr;
  }
  if (const auto qname = site->get(attribute)) {
    return simple_type_named(site, *qname);
  }
  const xml::Element* child = site->child("simpleType");
  return child != nullptr ? &simple_type(site.at(*child)) : nullptr;
}

const SimpleType& Builder::simple_type(SchemaElement site, Name name) {
  const NestingGuard guard(depth_, options_.limits);
  SimpleType& type = components_.simple_types.emplace_back();
  type.name = name;
  type.origin = site.element;
  type.base = &built_in("anySimpleType");
  type.final =
      name.local.empty() ? 0 : methods(site, "final", kExtension | kRestriction | kList | kUnion);
  const SchemaElement body = site.at(*site->children.back());
  const std::string_view attribute = body->is("restriction") ? "base"
                                     : body->is("list")      ? "itemType"
                                                             : "memberTypes";
  if (body->get(attribute).value_or("").empty() && body->child("simpleType") == nullptr) {
    error(body, "src-simple-type",
          fmt::format("{} needs '{}' or a simple type as its child", body->tag(), attribute));
  } else if (body->is("union")) {
    fill_union(type, body);
  } else if (body->is("list")) {
    fill_list(type, body);
  } else if (const SimpleType* base = simple_type_in(body, "base", "src-simple-type.2")) {
    check_ordinary(body, *base);
    check_final(body, *base, kRestriction);
    restrict_simple(type, *base, body);
  }
  enforce_nesting(options_.limits, type.depth);
  enforce(options_.limits, &Limits::particles, type.atomic_members);
  check_redefines_itself(type, site);
  return type;
}

void Builder::check_ordinary(SchemaElement site, const SimpleType& type) {
  if (type.is_special && (!site->is("union") || options_.version == XsdVersion::v1_1)) {
    tolerate(site, "cos-st-restricts",
             fmt::format("no type can be made from {}; use xs:string or another primitive",
                         describe(type)));
  }
}

void Builder::restrict_simple(SimpleType& type, const SimpleType& base, SchemaElement restriction) {
  if (base.unread != nullptr) {
    type.inherit(built_in("string"));
    type.unread = base.unread;
    return;
  }
  facet_reader_.restrict(type, base, *restriction.element);
  add_assertions(type.assertions, restriction, "assertion");
  type.shortcut = shortcut_for(type);
  if (type.variety != Variety::atomic || type.primitive != Primitive::notation) {
    return;
  }
  for (const xml::Element* child : restriction->children) {
    const std::string_view qname = child->get("value").value_or("");
    if (!child->is("enumeration") || !is_qname(qname)) {
      continue;
    }
    if (const auto* document = unread_for(restriction.at(*child), SymbolSpace::notation, qname)) {
      type.unread = document;
    } else {
      look_up(restriction.at(*child), SymbolSpace::notation, qname);
    }
  }
}

void Builder::fill_list(SimpleType& type, SchemaElement site) {
  const SimpleType* item = simple_type_in(site, "itemType", "src-simple-type.3");
  if (item == nullptr) {
    return;
  }
  check_ordinary(site, *item);
  check_final(site, *item, kList);
  if (holds_list(*item)) {
    error(site, "cos-st-restricts.2.1",
          fmt::format("the items of a list cannot be lists, as values of {} can", describe(*item)));
    return;
  }
  type.make_list(*item);
  type.shortcut = shortcut_for(type);
  type.unread = item->unread;
}

void Builder::fill_union(SimpleType& type, SchemaElement site) {
  std::vector<const SimpleType*> members;
  for (const std::string_view qname : split_words(site->get("memberTypes").value_or(""))) {
    members.push_back(simple_type_named(site, qname));
  }
  for (const xml::Element* child : site->children) {
    if (child->is("simpleType")) {
      members.push_back(&simple_type(site.at(*child)));
    }
  }
  if (std::erase(members, nullptr) > 0) {
    return;
  }
  for (const SimpleType* member : members) {
    check_ordinary(site, *member);
    check_final(site, *member, kUnion);
    type.unread = type.unread != nullptr ? type.unread : member->unread;
  }
  type.make_union(std::move(members));
  type.shortcut = shortcut_for(type);
}

void Builder::check_final(SchemaElement site, const Type& base, Method method) {
  if ((base.final & method) == 0) {
    return;
  }
  RuleId rule = method == kExtension ? RuleId("cos-ct-extends.1.1")
                : base.is_simple     ? RuleId("st-props-correct.3")
                                     : RuleId("derivation-ok-restriction.1");
  Diagnostic problem =
      error_at(*site.element, rule,
               fmt::format("the type {} is final for {}", quote(describe(base)), site->name.local));
  relate(problem, base.origin, "see its 'final', or the document's 'finalDefault'");
  add_tolerable(result_, std::move(problem), options_);
}

void Builder::check_redefines_itself(const Type& type, SchemaElement site) {
  const Definition* definition = site.within;
  if (definition->original != nullptr && definition->site.element == site.element &&
      type.unread == nullptr && type.base != type_for(*definition->original)) {
    error(site, "src-redefine.5",
          fmt::format("a redefinition of {0} must have {0} as its base", quote(type.name.local)));
  }
}

}  // namespace xfac::internal
