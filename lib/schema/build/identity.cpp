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

}  // namespace

void Builder::add_constraint(ElementDeclaration& element, SchemaElement site) {
  if (site->has("ref")) {
    exclusive(site, "src-identity-constraint", "ref", "name refer selector field");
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
    }
  }
  if (const auto [first, added] = constraints_.emplace(constraint.name, &constraint); !added) {
    Diagnostic problem = error_at(
        *site.element, "sch-props-correct.2",
        fmt::format("the identity constraint {} is defined twice", quote(constraint.name.local)));
    relate(problem, first->second->origin, "the first definition");
    add(result_, std::move(problem));
  }
  if (site->is("keyref")) {
    keyrefs_.emplace_back(&constraint, site);
  }
  element.constraints.push_back(&constraint);
}

IdentityConstraint* Builder::constraint_named(SchemaElement site, std::string_view attribute) {
  const Name name = name_in(site, site->get(attribute).value_or(""));
  if (!may_refer_to(site, name)) {
    return nullptr;
  }
  const auto found = constraints_.find(name);
  if (found == constraints_.end()) {
    error(site, "src-resolve",
          fmt::format("there is no identity constraint {} in {}", quote(name.local),
                      describe_namespace(name.uri)));
    return nullptr;
  }
  return found->second;
}

void Builder::link_constraints() {
  for (const auto& [keyref, site] : keyrefs_) {
    const IdentityConstraint* key = keyref->referenced = constraint_named(site, "refer");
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
    const IdentityConstraint* constraint = constraint_named(site, "ref");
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
