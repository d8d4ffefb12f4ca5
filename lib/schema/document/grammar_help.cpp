#include "schema/document/grammar_help.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "automaton/run.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/simple_type.hpp"

namespace xfac::internal {
namespace {

// An attribute or a child that is often put on or in an element that can't have it.
struct CommonMistake {
  std::string_view elements;  // Local names, parted by spaces.
  std::string_view intruders;
  std::string_view help;
};

constexpr auto kAttributeMistakes = std::to_array<CommonMistake>({
    {"element", "use required optional", R"(an element is required unless it has minOccurs="0")"},
    {"element group sequence choice all", "minOccurs maxOccurs",
     "a global definition has no bounds; put them on the reference to it"},
    {"attribute", "required optional minOccurs maxOccurs",
     R"(an attribute is optional unless it has use="required")"},
    {"attribute", "use", "a global attribute has no use; put that on the reference to it"},
    {"element attribute", "length minLength maxLength pattern",
     "that is a facet: give it an xs:simpleType with an xs:restriction"},
    {"complexType simpleType", "name",
     "a type inside a declaration has no name; a named one is a child of xs:schema"},
    {"complexType simpleType", "base type",
     "name the base in an xs:restriction or an xs:extension"},
});

constexpr auto kChildMistakes = std::to_array<CommonMistake>({
    {"complexType extension restriction group", "element any",
     "put the elements in an xs:sequence, xs:choice or xs:all"},
    {"element", "sequence choice all attribute attributeGroup simpleContent complexContent",
     "put it in an xs:complexType"},
    {"element attribute", "restriction list union",
     "put it in an xs:simpleType, and give no 'type' beside that"},
    {"complexType", "extension restriction",
     "put it in an xs:simpleContent or an xs:complexContent"},
    {"simpleType", "extension attribute",
     "only an xs:complexType with xs:simpleContent can add attributes to a value"},
    {"sequence choice all", "attribute attributeGroup anyAttribute",
     "attributes come after the group, in the type"},
    {"complexType", "unique key keyref", "put it in the xs:element, after the type"},
});

bool is_listed(std::string_view word, std::string_view list) {
  return std::ranges::count(split_words(list), word) > 0;
}

std::string help_among(std::span<const CommonMistake> mistakes, const xml::Element& element,
                       std::string_view intruder) {
  const auto found = std::ranges::find_if(mistakes, [&](const CommonMistake& mistake) {
    return is_listed(element.name.local, mistake.elements) &&
           is_listed(intruder, mistake.intruders);
  });
  return found == mistakes.end() ? "" : std::string(found->help);
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const auto guess = closest(word, known);
  return guess && known[*guess] != word ? fmt::format("did you mean '{}'?", known[*guess]) : "";
}

// The last of the earlier siblings before which `child` could stand.
const xml::Element* rightful_successor(const xml::Element& child, const ElementForm& form,
                                       const Limits& limits) {
  const auto is_child = [&](State leaf) {
    return form.content().tree()[leaf].symbols.contains(form.symbol(child.name.local));
  };
  Run run;
  run.start(form.content(), limits);
  const xml::Element* successor = nullptr;
  for (const xml::Element* sibling : child.parent->children) {
    const bool fits = std::ranges::any_of(run.expected(), is_child);
    if (sibling == &child || !run.step(form.symbol(sibling->name.local))) {
      break;
    }
    successor = fits ? sibling : successor;
  }
  return successor;
}

}  // namespace

std::string help_for_attribute(const xml::Element& element, const ElementForm& form,
                               std::string_view name) {
  std::vector<std::string> known;
  for (const AttributeForm& attribute : form.attributes()) {
    known.emplace_back(attribute.name);
  }
  const std::string help = help_among(kAttributeMistakes, element, name);
  return help.empty() ? suggestion(name, known) : help;
}

std::string help_for_child(const xml::Element& child, const ElementForm& form,
                           const Limits& limits) {
  const xml::Element& parent = *child.parent;
  if (child.name.uri != kXsdNamespace) {
    return form.child_form(child.name.local).empty() ? "" : "give it the prefix of its parent";
  }
  if (!form.child_form(child.name.local).empty()) {
    const xml::Element* successor = rightful_successor(child, form, limits);
    if (successor == nullptr) {
      return "";
    }
    return form.child_form(successor->name.local) == form.child_form(child.name.local)
               ? "there can be only one"
               : fmt::format("it belongs before the {} at line {}, if both are meant",
                             successor->tag(), successor->location().line);
  }
  if (facet_named(child.name.local) &&
      is_listed(parent.name.local, "simpleType element attribute")) {
    return "a facet belongs in the xs:restriction of an xs:simpleType";
  }
  const std::string help = help_among(kChildMistakes, parent, child.name.local);
  return help.empty() ? suggestion(child.name.local, form.child_names()) : help;
}

}  // namespace xfac::internal
