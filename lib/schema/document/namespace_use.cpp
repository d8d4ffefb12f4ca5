#include "schema/document/namespace_use.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "datatype/built_in.hpp"

namespace xfac::internal {
namespace {

constexpr auto kReferringAttributes =
    std::to_array<std::string_view>({"type", "ref", "base", "itemType", "memberTypes",
                                     "substitutionGroup", "refer", "defaultAttributes"});

bool is_built_in_type(Name name) {
  return name.uri == kXsdNamespace &&
         (name.local == "anyType" || find_built_in(name.local, XsdVersion::v1_1) != nullptr);
}

}  // namespace

void NamespaceUse::scan(const xml::Element& element) {
  if (element.is("any") || element.is("anyAttribute")) {
    has_strict_wildcard_ |= element.get("processContents").value_or("strict") == "strict";
  }
  for (const xml::Attribute& attribute : element.attributes) {
    if (!attribute.name.uri.empty() ||
        std::ranges::count(kReferringAttributes, attribute.name.local) == 0) {
      continue;
    }
    for (const std::string_view qname : split_words(attribute.value)) {
      const auto [prefix, local] = split_prefix(qname);
      const Name name{element.resolve_prefix(prefix).value_or(""), local};
      if (is_built_in_type(name)) {
        continue;
      }
      referenced_.insert(name.uri);
      if (!element.is("key") && !element.is("keyref") && !element.is("unique")) {
        names_[name.uri].insert(name.local);
      }
    }
  }
  for (const xml::Element* child : element.children) {
    scan(*child);
  }
}

}  // namespace xfac::internal
