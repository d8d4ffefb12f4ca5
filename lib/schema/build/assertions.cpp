// What XSD 1.1 says in XPath: assertions (Part 1, section 3.13) and type alternatives (3.12).
#include <fmt/core.h>

#include "datatype/assertion.hpp"
#include "schema/build/builder.hpp"
#include "schema/build/xpath.hpp"

namespace xfac::internal {

void Builder::add_assertions(Assertions& assertions, SchemaElement site, std::string_view tag) {
  for (const xml::Element* child : site->children) {
    if (!child->is(tag)) {
      continue;
    }
    if (!child->has("test")) {
      error(site.at(*child), "xpath-valid", fmt::format("{} needs a 'test'", child->tag()));
    } else if (auto assertion = test_of(site.at(*child))) {
      assertions.push_back(std::move(assertion));
      enforce(options_.limits, &Limits::particles, assertions.size());
    }
  }
}

std::shared_ptr<const Assertion> Builder::test_of(SchemaElement site) {
  return read_assertion(*site.element, xpath_default_namespace(site), options_.limits, result_);
}

void Builder::add_alternative(ElementDeclaration& element, SchemaElement site) {
  if (!element.alternatives.empty() && !element.alternatives.back().origin->has("test")) {
    error(site.at(*element.alternatives.back().origin), "src-element.5",
          "only the last alternative can be without a 'test'");
  }
  const Type* type = nullptr;
  const xml::Element* simple = site->child("simpleType");
  const xml::Element* complex = site->child("complexType");
  if (simple != nullptr || complex != nullptr) {
    exclusive(site, "src-ta", "type", {"simpleType", "complexType"});
    type = simple != nullptr ? static_cast<const Type*>(&simple_type(site.at(*simple)))
                             : &complex_shell(site.at(*complex));
  } else if (const auto qname = site->get("type")) {
    type = type_named(site, *qname);
  } else {
    error(site, "src-ta", fmt::format("{} needs 'type' or a type as its child", site->tag()));
  }
  components_.has_alternatives = true;
  element.alternatives.push_back({.test = site->has("test") ? test_of(site) : nullptr,
                                  .type = type != nullptr ? type : &components_.any_type(),
                                  .origin = site.element});
}

}  // namespace xfac::internal
