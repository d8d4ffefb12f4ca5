#include "diff/values/identity_effects.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "diff/values/text_comparer.hpp"
#include "diff/values/type_inclusion.hpp"

namespace xfac::internal {
namespace {

// In a union, the first member that takes a value decides whether it is an ID or a reference.
bool same_roles(const SimpleType& narrow, const SimpleType& wide) {
  if (narrow.item != nullptr || wide.item != nullptr) {
    return same_roles(narrow.item != nullptr ? *narrow.item : narrow,
                      wide.item != nullptr ? *wide.item : wide);
  }
  if (narrow.members.empty()) {
    return wide.members.empty() ? narrow.role == wide.role : narrow.role == Role::idref;
  }
  return std::ranges::equal(narrow.members, wide.members,
                            [](const SimpleType* ours, const SimpleType* theirs) {
                              return same_definition(*ours, *theirs) && same_roles(*ours, *theirs);
                            });
}

bool is_skipped(const AllowedText& allowed) {
  return allowed.kind == AllowedText::Kind::skipped;
}

bool has_role(const SimpleType& type, Role role) {
  return type.role == role || (type.item != nullptr && has_role(*type.item, role)) ||
         std::ranges::any_of(type.members,
                             [role](const SimpleType* member) { return has_role(*member, role); });
}

bool uses_role(const Components& components, Role role) {
  const auto has = [role](const SimpleType* type) {
    return type != nullptr && has_role(*type, role);
  };
  return std::ranges::any_of(components.attributes, has, &AttributeDeclaration::type) ||
         std::ranges::any_of(components.complex_types, has, &ComplexType::value_type) ||
         std::ranges::any_of(components.elements, [&](const ElementDeclaration& element) {
           return has(as_simple(element.type));
         });
}

// The local name of the last element on `path`; "" for any.
std::string_view last_name(const Path& path) {
  return path.steps.empty() ? "" : path.steps.back().local.value_or("");
}

}  // namespace

IdentityEffects::IdentityEffects(const Components& narrow, const Components& wide)
    : has_ids_(uses_role(narrow, Role::id)), has_references_(uses_role(wide, Role::idref)) {
  for (const IdentityConstraint& constraint : wide.constraints) {
    for (const XPath& field : constraint.fields) {
      for (const Path& path : field) {
        if (path.attribute) {
          attribute_fields_.insert(path.attribute->local.value_or(""));
        } else if (!path.steps.empty() || path.anywhere) {
          element_fields_.insert(last_name(path));
        } else {
          std::ranges::transform(constraint.selector,
                                 std::inserter(element_fields_, element_fields_.end()), last_name);
        }
      }
    }
    needs_keys_ = needs_keys_ || constraint.category != IdentityConstraint::Category::unique;
  }
  has_lost_notations_ =
      std::ranges::any_of(narrow.composition.definitions, [&](const Definition& definition) {
        return definition.space == SymbolSpace::notation &&
               wide.composition.find(definition.space, definition.name) == nullptr;
      });
}

bool IdentityEffects::is_field(Name name, bool is_attribute) const {
  const auto& names = is_attribute ? attribute_fields_ : element_fields_;
  return names.contains(name.local) || names.contains("") || (name.local.empty() && !names.empty());
}

std::string IdentityEffects::doubt_about_text(const AllowedText& narrow, const AllowedText& wide,
                                              Name name) const {
  for (const auto& [role, demand] : {std::pair(Role::id, "be unique, as an xs:ID"),
                                     {Role::idref, "name an ID, as an xs:IDREF"},
                                     {Role::entity, "name an entity"}}) {
    if (has_role(*wide.type, role) && !has_role(*narrow.type, role)) {
      return fmt::format("it must also {}", demand);
    }
  }
  if (has_lost_notations_ && has_role(*wide.type, Role::notation)) {
    return "it must name a notation, and not all of those are still declared";
  }
  if (has_references_ && has_role(*narrow.type, Role::id) && !has_role(*wide.type, Role::id)) {
    return "it is no xs:ID, so references to it would dangle";
  }
  if (wide.type->has_roles && !same_roles(*narrow.type, *wide.type)) {
    return "other members of a union may take its values, and make IDs or references of them";
  }
  const bool field = is_field(name, wide.kind != AllowedText::Kind::element);
  if ((field || wide.type->has_roles) && differ_in_default(narrow, wide)) {
    return "it has another default, which keys and references would see";
  }
  if (field && is_skipped(narrow) != is_skipped(wide)) {
    return is_skipped(wide) ? "a wildcard skips it, so keys don't see it"
                            : "no wildcard skips it, so keys see it";
  }
  return field && !same_equality(*narrow.type, *wide.type)
             ? "its values compare differently, which identity constraints would see"
             : "";
}

std::string IdentityEffects::doubt_about_new_attribute(const AllowedText& wide, Name name) const {
  return wide.value != nullptr && (is_field(name, true) || wide.type->has_roles)
             ? "it has a default, which keys and references would see"
             : "";
}

std::string IdentityEffects::doubt_about_element(const ElementDeclaration& narrow,
                                                 const Type& narrow_type,
                                                 const ElementDeclaration& wide,
                                                 const Type& wide_type) const {
  if (!is_field(narrow.name, false)) {
    return "";
  }
  if (value_type_of(narrow_type) != nullptr && value_type_of(wide_type) == nullptr) {
    return "it has no simple content, which a field of an identity constraint needs";
  }
  return needs_keys_ && wide.nillable && !narrow.nillable
             ? "it is nillable, which a field of a key cannot be"
             : "";
}

std::string IdentityEffects::doubt_about_skipping() const {
  return needs_keys_ || (has_ids_ && has_references_)
             ? "a wildcard skips it, so the IDs and keys in it don't count"
             : "";
}

}  // namespace xfac::internal
