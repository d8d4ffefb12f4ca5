// XSD Part 1, section 3.11.
#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "schema/build/builder.hpp"
#include "schema/build/xpath.hpp"

namespace xfac::internal {
namespace {

using Category = IdentityConstraint::Category;

Category category_of(const xml::Element& element) {
  return element.is("unique") ? Category::unique
         : element.is("key")  ? Category::key
                              : Category::keyref;
}

// A particle with `maxOccurs="0"` is no component at all, and nor is anything in it.
bool is_in_absent_particle(const xml::Element& element) {
  for (const xml::Element* outer = &element; !outer->is("schema"); outer = outer->parent) {
    const std::string_view most = outer->get("maxOccurs").value_or("1");
    if (most.find_first_not_of("+-0") == std::string_view::npos) {
      return true;
    }
  }
  return false;
}

}  // namespace

void Builder::add_constraint(ElementDeclaration& element, SchemaElement site) {
  if (site->has("ref")) {
    exclusive(site, "src-identity-constraint", "ref", {"name", "refer", "selector", "field"});
    constraint_references_.emplace_back(&element, site);
    return;
  }
  if (!site->has("name") || site->child("selector") == nullptr ||
      (site->is("keyref") && !site->has("refer"))) {
    error(site, "src-identity-constraint",
          fmt::format("{} needs a 'ref', or a 'name'{}, a selector and a field", site->tag(),
                      site->is("keyref") ? ", a 'refer'" : ""));
    return;
  }
  IdentityConstraint& constraint = components_.constraints.emplace_back();
  constraint.name = {site.document->target_namespace, site->get("name").value_or("")};
  constraint.category = category_of(*site.element);
  constraint.origin = site.element;
  for (const xml::Element* child : site->children) {
    if (child->is("selector")) {
      constraint.selector = read_xpath(site.at(*child), result_);
    } else if (child->is("field")) {
      constraint.fields.push_back(read_xpath(site.at(*child), result_));
      constraint.field_texts.push_back(child->get("xpath").value_or(""));
    }
  }
  if (is_in_absent_particle(*site.element)) {
    components_.constraints.pop_back();
    return;
  }
  const NamedConstraint named{.constraint = &constraint, .document = site.document};
  if (const auto [first, added] = constraints_.emplace(constraint.name, named); !added) {
    Diagnostic problem = error_at(
        *site.element, "sch-props-correct.2",
        fmt::format("the identity constraint {} is defined twice", quote(constraint.name.local)));
    relate(problem, first->second.constraint->origin, "the first definition");
    add(result_, std::move(problem));
  }
  if (site->is("keyref")) {
    keyrefs_.push_back({.constraint = &constraint, .element = &element, .site = site});
  }
  element.constraints.push_back(&constraint);
}

// Null after an error; and for one in an unread document, which leaves `element` unknown.
IdentityConstraint* Builder::constraint_named(ElementDeclaration& element, SchemaElement site,
                                              std::string_view attribute) {
  const Name name = name_in(site, site->get(attribute).value_or(""));
  if (!may_refer_to(site, name, std::nullopt)) {
    return nullptr;
  }
  if (const auto found = constraints_.find(name); found != constraints_.end()) {
    components_.dependencies.emplace(site.document, found->second.document);
    return found->second.constraint;
  }
  if (const UnreadDocument* document = note_if_unread(site, "identity constraint", name)) {
    element.type = &unread_type(*document);
    return nullptr;
  }
  std::vector<std::string> names;
  for (const IdentityConstraint& known : components_.constraints) {
    if (known.category != Category::keyref) {
      names.emplace_back(known.name.local);
    }
  }
  const auto guess = closest(name.local, names);
  error(site, "src-resolve",
        fmt::format("there is no identity constraint {} in {}", quote(name.local),
                    describe_namespace(name.uri)),
        !guess                        ? ""
        : names[*guess] == name.local ? "there is one in another namespace: check the prefix"
                                      : fmt::format("did you mean '{}'?", names[*guess]));
  return nullptr;
}

void Builder::link_constraints() {
  for (const auto& [keyref, element, site] : keyrefs_) {
    const IdentityConstraint* key = keyref->referenced = constraint_named(*element, site, "refer");
    if (key == nullptr) {
      std::erase(element->constraints, keyref);
    }
    if (key != nullptr && key->category == Category::keyref) {
      error(site, "c-props-correct.1",
            "a keyref refers to a key or a unique, not to another keyref");
    } else if (key != nullptr && key->fields.size() != keyref->fields.size()) {
      error(site, "c-props-correct.2",
            fmt::format("this keyref has {}, but {} has {}",
                        counted(std::ssize(keyref->fields), "field"), quote(key->name.local),
                        key->fields.size()));
    }
  }
  for (const auto& [element, site] : constraint_references_) {
    const IdentityConstraint* constraint = constraint_named(*element, site, "ref");
    if (constraint != nullptr && constraint->category != category_of(*site.element)) {
      error(site, "src-identity-constraint.5",
            fmt::format("{} is not an xs:{}", quote(constraint->name.local), site->name.local));
    } else if (constraint != nullptr &&
               std::ranges::find(element->constraints, constraint) == element->constraints.end()) {
      element->constraints.push_back(constraint);
    }
  }
}

}  // namespace xfac::internal
