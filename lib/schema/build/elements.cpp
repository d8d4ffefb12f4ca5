// XSD Part 1, section 3.3.
#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "schema/build/builder.hpp"
#include "schema/component/derivation.hpp"

namespace xfac::internal {
namespace {

// Whether a local declaration stands in a restriction of something other than `xs:anyType`.
bool is_in_restriction(const xml::Element& declaration) {
  const xml::Element* outer = declaration.parent;
  while (outer != nullptr && !outer->is("complexType") && !outer->is("restriction")) {
    outer = outer->parent;
  }
  if (outer == nullptr || !outer->is("restriction")) {
    return false;
  }
  const auto [prefix, local] = split_prefix(outer->get("base").value_or(""));
  return local != "anyType" || outer->resolve_prefix(prefix) != kXsdNamespace;
}

}  // namespace

ElementDeclaration& Builder::element_shell(SchemaElement site, Name name) {
  ElementDeclaration& element = components_.elements.emplace_back();
  element.name = name;
  element.origin = site.element;
  element.type = &components_.any_type();
  element_shells_.push_back({&element, site});
  return element;
}

const ElementDeclaration& Builder::global_element(const Definition& definition) {
  Shell<ElementDeclaration>*& shell = elements_[&definition];
  if (shell == nullptr) {
    element_shell(definition.site, definition.name).global = true;
    shell = &element_shells_.back();
  }
  return *shell->component;
}

// Its name is all that is known of it, and that is enough for the content models that have it.
const ElementDeclaration& Builder::unread_element(SchemaElement site,
                                                  const UnreadDocument& document) {
  const Name name = name_in(site, site->get("ref").value_or(""));
  const ElementDeclaration*& known = unread_elements_[name];
  if (known == nullptr) {
    ElementDeclaration& element = components_.elements.emplace_back();
    element.name = name;
    element.type = &unread_type(document);
    element.global = true;
    element.origin = site.element;
    known = &element;
  }
  return *known;
}

const ElementDeclaration& Builder::element_in_particle(SchemaElement site) {
  const auto reference = site->get("ref");
  if (!reference) {
    if (!site->has("name")) {
      error(site, "src-element.2.1", fmt::format("{} needs a 'name' or a 'ref'", site->tag()));
    }
    return element_shell(site, local_name(site, "elementFormDefault", "src-element.4"));
  }
  exclusive(site, "src-element.2.2", "ref",
            {"name", "type", "nillable", "default", "fixed", "form", "block", "targetNamespace",
             "simpleType", "complexType", "alternative", "key", "keyref", "unique"});
  if (const UnreadDocument* document = unread_for(site, SymbolSpace::element, *reference)) {
    return unread_element(site, *document);
  }
  const Definition* definition = look_up(site, SymbolSpace::element, *reference);
  return definition != nullptr ? global_element(*definition)
                               : element_shell(site, name_in(site, *reference));
}

// The name of a local element or attribute.
Name Builder::local_name(SchemaElement site, std::string_view form_default, RuleId rule) {
  const std::string_view local = site->get("name").value_or("");
  const std::string_view ours = site.document->target_namespace;
  if (const auto uri = site->get("targetNamespace")) {
    if (exclusive(site, rule, "targetNamespace", {"form"}) && uri != ours &&
        !is_in_restriction(*site.element)) {
      error(site, rule, "a local declaration may be in another namespace only to restrict a type");
    }
    return {*uri, local};
  }
  const auto form = site->has("form") ? site->get("form") : site.document->root().get(form_default);
  return {form == "qualified" ? ours : "", local};
}

// False if the element is being filled already, and so is its own head.
bool Builder::fill(Shell<ElementDeclaration>& shell) {
  if (shell.progress != Progress::shell) {
    return shell.progress == Progress::done;
  }
  const NestingGuard guard(depth_, options_.limits);
  shell.progress = Progress::filling;
  const SchemaElement site = shell.site;
  ElementDeclaration& element = *shell.component;
  element.nillable = flag(*site.element, "nillable");
  element.abstract = flag(*site.element, "abstract");
  element.block = methods(site, "block", kExtension | kRestriction | kSubstitution);
  element.final = methods(site, "final", kExtension | kRestriction);
  element.value = value_constraint(site, "src-element.1");
  fill_heads(element, site);
  exclusive(site, "src-element.3", "type", {"simpleType", "complexType"});
  if (const auto qname = site->get("type")) {
    const Type* type = type_named(site, *qname);
    element.type = type != nullptr ? type : element.type;
  }
  for (const xml::Element* child : site->children) {
    if (child->is("simpleType")) {
      element.type = &simple_type(site.at(*child));
    } else if (child->is("complexType")) {
      element.type = &complex_shell(site.at(*child));
    } else if (child->is("alternative")) {
      add_alternative(element, site.at(*child));
    } else if (child->is("unique") || child->is("key") || child->is("keyref")) {
      add_constraint(element, site.at(*child));
    }
  }
  shell.progress = Progress::done;
  return true;
}

void Builder::fill_heads(ElementDeclaration& element, SchemaElement site) {
  for (const std::string_view qname : split_words(site->get("substitutionGroup").value_or(""))) {
    if (const UnreadDocument* document = unread_for(site, SymbolSpace::element, qname)) {
      element.unread_head = document;
      element.type = element.heads.empty() ? &unread_type(*document) : element.type;
      continue;
    }
    const Definition* definition = look_up(site, SymbolSpace::element, qname);
    if (definition == nullptr) {
      continue;
    }
    const ElementDeclaration& head = global_element(*definition);
    if (fill(*elements_[definition])) {
      element.heads.push_back(&head);
      element.type = element.type->unread != nullptr ? element.type : element.heads.front()->type;
      element.unread_head = element.unread_head != nullptr ? element.unread_head : head.unread_head;
    } else {
      error(site, "e-props-correct.6",
            fmt::format("<{}> is in its own substitution group", element.name.local));
    }
  }
}

std::optional<ValueConstraint> Builder::value_constraint(SchemaElement site, RuleId rule) {
  exclusive(site, rule, "default", {"fixed"});
  const auto fixed = site->raw("fixed");
  const auto text = fixed ? fixed : site->raw("default");
  return text ? std::optional(ValueConstraint{fixed.has_value(), *text, site.element, {}})
              : std::nullopt;
}

bool Builder::stands_for(const ElementDeclaration& member, const ElementDeclaration& head) const {
  // Where the derivation can't be checked, or its fault is forgiven, the author is believed.
  const bool is_believed =
      member.type->unread != nullptr || head.type->unread != nullptr ||
      (options_.lenient && !derives_from(*member.type, *head.type, 0, options_.version));
  return is_believed ? (head.block & kSubstitution) == 0
                     : may_substitute(member, head, options_.version);
}

void Builder::link_substitutes() {
  std::unordered_map<const ElementDeclaration*, ElementDeclaration*> writable;
  for (const auto& entry : elements_) {
    writable[entry.second->component] = entry.second->component;
  }
  for (const ElementDeclaration& member : components_.elements) {
    std::vector<const ElementDeclaration*> above = member.heads;
    for (std::size_t i = 0; i < above.size(); ++i) {
      const ElementDeclaration& head = *above[i];
      std::ranges::copy_if(head.heads, std::back_inserter(above), [&](const auto* higher) {
        return std::ranges::find(above, higher) == above.end();
      });
      enforce_nesting(options_.limits, above.size());
      if (stands_for(member, head)) {
        writable[&head]->substitutes.push_back(&member);
      }
    }
  }
}

}  // namespace xfac::internal
