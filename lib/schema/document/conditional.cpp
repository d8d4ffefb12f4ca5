#include "schema/document/conditional.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kVersioningNamespace = "http://www.w3.org/2007/XMLSchema-versioning";

Decimal as_decimal(XsdVersion version) {
  return parse_decimal(version == XsdVersion::v1_0 ? "1.0" : "1.1").value();
}

class ConditionalFilter {
 public:
  ConditionalFilter(XsdVersion version, Result& result) : version_(version), result_(result) {}

  void prune(xml::Element& element) {
    std::erase_if(element.children, [this](const xml::Element* child) { return !keeps(*child); });
    for (xml::Element* child : element.children) {
      prune(*child);
    }
  }

  bool keeps(const xml::Element& element) {
    bool kept = true;
    for (const xml::Attribute& attribute : element.attributes) {
      if (attribute.name.uri == kVersioningNamespace) {
        kept = holds(element, attribute.name.local, trim(attribute.value)) && kept;
      }
    }
    return kept;
  }

 private:
  bool holds(const xml::Element& element, std::string_view condition, std::string_view value) {
    if (condition == "minVersion" || condition == "maxVersion") {
      const auto bound = parse_decimal(value);
      return bound ? (condition == "minVersion") == (as_decimal(version_) >= *bound)
                   : refuse(element, condition, value);
    }
    const bool of_types = consume(condition, "type");
    if (!(of_types || consume(condition, "facet")) ||
        (condition != "Available" && condition != "Unavailable")) {
      return true;
    }
    bool all_known = true;
    for (const std::string_view word : split_words(value)) {
      const auto [prefix, local] = split_prefix(word);
      const auto uri = is_qname(word) ? element.resolve_prefix(prefix) : std::nullopt;
      if (!uri) {
        return refuse(element, fmt::format("{}{}", of_types ? "type" : "facet", condition), word);
      }
      all_known =
          all_known && uri == kXsdNamespace && (of_types ? has_type(local) : has_facet(local));
    }
    return all_known == (condition == "Available");
  }

  bool has_type(std::string_view name) const {
    return name == "anyType" || find_built_in(name, version_) != nullptr;
  }

  bool has_facet(std::string_view name) const {
    const bool is_new = name == "assertion" || name == "explicitTimezone";
    return is_new ? version_ == XsdVersion::v1_1 : facet_named(name).has_value();
  }

  // To 1.0 these are foreign attributes, which may have any value.
  bool refuse(const xml::Element& element, std::string_view condition, std::string_view value) {
    if (version_ == XsdVersion::v1_1) {
      add(result_, error_at(element, "src-cip",
                            fmt::format("{} is not a valid vc:{}", quote(value), condition)));
    }
    return true;
  }

  XsdVersion version_;
  Result& result_;
};

}  // namespace

bool asks_for_1_1(const xml::Element& schema) {
  const auto text = schema.find({kVersioningNamespace, "minVersion"});
  const auto least = text ? parse_decimal(trim(*text)) : std::nullopt;
  return least && *least > as_decimal(XsdVersion::v1_0) && *least <= as_decimal(XsdVersion::v1_1);
}

const xml::Element* first_version_dependent(const xml::Element& schema) {
  Result ignored;
  ConditionalFilter older(XsdVersion::v1_0, ignored);
  ConditionalFilter newer(XsdVersion::v1_1, ignored);
  std::vector<const xml::Element*> pending{&schema};
  while (!pending.empty()) {
    const xml::Element* element = pending.back();
    pending.pop_back();
    if (older.keeps(*element) != newer.keeps(*element)) {
      return element;
    }
    pending.insert(pending.end(), element->children.rbegin(), element->children.rend());
  }
  return nullptr;
}

std::vector<const xml::Element*> drop_excluded_elements(xml::Element& schema, XsdVersion version,
                                                        Result& result) {
  ConditionalFilter filter(version, result);
  if (filter.keeps(schema)) {
    filter.prune(schema);
    return {};
  }
  Diagnostic warning =
      error_at(schema, "excluded-document",
               "the vc: attributes here exclude this whole document, so it defines nothing");
  warning.severity = Severity::warning;
  if (first_version_dependent(schema) == &schema) {
    warning.help = fmt::format("it is meant for `SchemaOptions::version = {}`",
                               version == XsdVersion::v1_0 ? "1.1" : "1.0");
  }
  add(result, std::move(warning));
  std::vector<const xml::Element*> children(schema.children.begin(), schema.children.end());
  schema.children.clear();
  const auto target =
      std::ranges::find(schema.attributes, Name{{}, "targetNamespace"}, &xml::Attribute::name);
  schema.attributes = {target, target == schema.attributes.end() ? 0U : 1U};
  return children;
}

}  // namespace xfac::internal
