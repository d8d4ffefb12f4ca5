#include "diff/verdicts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/test/unit_test.hpp>

namespace xfac::testing {

std::string verdict(const Schema& before, const Schema& after) {
  const Difference difference = diff(before, after, {.examples = true});
  for (const Example& example : difference.examples) {
    BOOST_TEST((Validator(before).validate(example.document).ok() &&
                !Validator(after).validate(example.document).ok()),
               example.document);
  }
  std::string words;
  for (std::size_t i = 0; i < difference.result.diagnostics.size(); ++i) {
    const Severity severity = difference.result.diagnostics[i].severity;
    const bool is_shown = std::ranges::count(difference.examples, i, &Example::diagnostic) > 0;
    words += words.empty() ? "" : " ";
    words += severity == Severity::note      ? "note"
             : severity == Severity::warning ? "possibly"
             : is_shown                      ? "breaking"
                                             : "unshown";
  }
  return words.empty() ? "compatible" : words;
}

std::string of_bodies(std::string_view before, std::string_view after, XsdVersion version) {
  SchemaOptions options;
  options.version = version;
  options.allow_unread = true;
  return verdict(Schema::from_text(schema_text(before), options),
                 Schema::from_text(schema_text(after), options));
}

std::string of_models(std::string_view before, std::string_view after) {
  return verdict(Schema::from_text(schema_for_model(before)),
                 Schema::from_text(schema_for_model(after)));
}

std::string element_with(std::string_view type) {
  std::string facets;
  for (std::size_t at = type.find(' '); at != std::string_view::npos; at = type.find(' ', at + 1)) {
    const std::string_view facet = type.substr(at + 1, type.find(' ', at + 1) - at - 1);
    facets += fmt::format(R"(<xs:{} value="{}"/>)", facet.substr(0, facet.find('=')),
                          facet.substr(facet.find('=') + 1));
  }
  return fmt::format(
      R"(<xs:element name="v"><xs:simpleType><xs:restriction base="xs:{}">{}</xs:restriction></xs:simpleType></xs:element>)",
      type.substr(0, type.find(' ')), facets);
}

std::string with_attributes(std::string_view content) {
  return fmt::format(R"(<xs:element name="r"><xs:complexType>{}</xs:complexType></xs:element>)",
                     content);
}

std::string list_of(std::string_view attributes, std::string_view constraints) {
  return fmt::format(
      R"(<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="i" maxOccurs="9">
      <xs:complexType>{}</xs:complexType></xs:element></xs:sequence></xs:complexType>{}</xs:element>)",
      attributes, constraints);
}

std::string constraint(std::string_view kind, std::string_view selector) {
  return fmt::format(
      R"(<xs:{0} name="{0}"><xs:selector xpath="{1}"/><xs:field xpath="@no"/></xs:{0}>)", kind,
      selector);
}

}  // namespace xfac::testing
