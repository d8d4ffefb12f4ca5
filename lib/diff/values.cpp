#include "diff/values.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/fault_wording.hpp"
#include "diff/value_proof.hpp"
#include "diff/value_samples.hpp"

namespace xfac::internal {
namespace {

bool has_role(const SimpleType& type, Role role) {
  return type.role == role || (type.item != nullptr && has_role(*type.item, role)) ||
         std::ranges::any_of(type.members,
                             [role](const SimpleType* member) { return has_role(*member, role); });
}

// Whether two texts that are equal values in one type are so in the other.
bool compare_alike(const SimpleType& left, const SimpleType& right) {
  const auto alike = [](const SimpleType* one, const SimpleType* other) {
    return one == other || compare_alike(*one, *other);
  };
  return left.variety == right.variety && left.primitive == right.primitive &&
         left.white_space == right.white_space && alike(left.item, right.item) &&
         std::ranges::equal(left.members, right.members, alike);
}

std::string_view last_name(const Path& path) {
  return (path.attribute       ? *path.attribute
          : path.steps.empty() ? NameTest()
                               : path.steps.back())
      .local.value_or("");
}

const xml::Element* place_for(const TextSpace& space, const Facet* rival) {
  const Facet* own = rival != nullptr ? space.type->facet(rival->kind) : nullptr;
  return own != nullptr && own->origin != nullptr ? own->origin : space.origin;
}

}  // namespace

TextComparer::TextComparer(Side& narrow, Side& wide) : narrow_(narrow), wide_(wide) {
  const Components& components = wide.components();
  for (const IdentityConstraint& constraint : components.constraints) {
    for (const XPath& field : constraint.fields) {
      for (const Path& path : field) {
        const bool is_self = path.steps.empty() && !path.attribute;
        std::ranges::transform(is_self ? constraint.selector : XPath{path},
                               std::inserter(field_names_, field_names_.end()), last_name);
      }
    }
  }
  const auto refers = [](const SimpleType* type) {
    return type != nullptr && has_role(*type, Role::idref);
  };
  has_references_ =
      std::ranges::any_of(components.attributes, refers, &AttributeDeclaration::type) ||
      std::ranges::any_of(components.elements, [&](const ElementDeclaration& element) {
        return refers(value_type_of(*element.type));
      });
}

std::optional<TextChange> TextComparer::compare(const TextSpace& narrow, const TextSpace& wide,
                                                Name name) {
  if (!proves(narrow, wide)) {
    return find_witness(narrow, wide);
  }
  std::string doubt = doubt_about_meaning(narrow, wide, name);
  return doubt.empty() ? std::nullopt
                       : std::optional(TextChange{std::nullopt, std::move(doubt), wide.origin,
                                                  narrow.origin});
}

bool TextComparer::proves(const TextSpace& narrow, const TextSpace& wide) {
  const auto [known, added] = included_.try_emplace({narrow.type, wide.type});
  if (added) {
    known->second = proves_inclusion(*narrow.type, *wide.type, wide_.checker(),
                                     narrow_.schema().options().limits);
  }
  if (narrow_.accepts(narrow, "") && !wide_.accepts(wide, "")) {
    return false;
  }
  // A fixed string has one spelling, so it can be tried; another value stays the same in a like
  // type.
  const bool one_spelling = narrow.fixed() && narrow.type->variety == Variety::atomic &&
                            narrow.type->primitive == Primitive::string &&
                            narrow.type->white_space <= wide.type->white_space;
  if (one_spelling && wide_.accepts(wide, narrow.value->text)) {
    return true;
  }
  return known->second &&
         (!wide.fixed() || (narrow.fixed() && narrow.value->key == wide.value->key &&
                            compare_alike(*narrow.type, *wide.type)));
}

TextChange TextComparer::find_witness(const TextSpace& narrow, const TextSpace& wide) {
  std::vector<std::string>& usual = candidates_[{narrow.type, wide.type}];
  if (usual.empty()) {
    usual = candidate_values(*narrow.type, *wide.type, narrow_.schema().options().limits);
  }
  std::vector<std::string> texts = usual;
  if (narrow.fixed()) {
    texts.insert(texts.begin(),
                 {std::string(narrow.value->text), fmt::format(" {} ", narrow.value->text)});
  }
  const auto witness = std::ranges::find_if(texts, [&](const std::string& text) {
    return narrow_.accepts(narrow, text) && !wide_.accepts(wide, text);
  });
  if (witness == texts.end()) {
    return {std::nullopt,
            fmt::format("{} could not be proved to take all that {} does, though no value was "
                        "found that it refuses",
                        describe(*wide.type), describe(*narrow.type)),
            wide.origin, narrow.origin};
  }
  if (wide_.accepts({wide.type, nullptr}, *witness)) {
    return {*witness,
            fmt::format("{} is not the fixed value {}", quote(*witness), quote(wide.value->text)),
            wide.origin, narrow.origin};
  }
  const Fault& fault = wide_.checker().fault();
  FaultWording wording = word_fault(fault);
  return {*witness, std::move(wording.message),
          wording.origin != nullptr ? wording.origin : wide.origin, place_for(narrow, fault.facet)};
}

std::string TextComparer::doubt_about_meaning(const TextSpace& narrow, const TextSpace& wide,
                                              Name name) const {
  for (const auto& [role, demand] : {std::pair(Role::id, "be unique, as an xs:ID"),
                                     {Role::idref, "name an ID, as an xs:IDREF"},
                                     {Role::entity, "name an entity"}}) {
    if (has_role(*wide.type, role) && !has_role(*narrow.type, role)) {
      return fmt::format("it must also {}", demand);
    }
  }
  if (has_references_ && has_role(*narrow.type, Role::id) && !has_role(*wide.type, Role::id)) {
    return "it is no xs:ID, so references to it would dangle";
  }
  const bool is_field = field_names_.contains(name.local) || field_names_.contains("");
  const auto default_of = [](const TextSpace& space) {
    return space.value != nullptr ? space.value->key : "";
  };
  if ((is_field || wide.type->has_roles) && default_of(narrow) != default_of(wide)) {
    return "it has another default, which keys and references would see";
  }
  return is_field && !compare_alike(*narrow.type, *wide.type)
             ? "its values compare differently, which identity constraints would see"
             : "";
}

}  // namespace xfac::internal
