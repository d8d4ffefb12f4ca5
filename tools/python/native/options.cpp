#include "options.hpp"

#include <nanobind/stl/string.h>

#include <algorithm>

#include "gil.hpp"

namespace xfac::python {
namespace {

std::string keyword_of(const LimitInfo& limit) {
  std::string keyword(limit.flag.substr(2));
  std::ranges::replace(keyword, '-', '_');
  return keyword;
}

std::string to_string(nb::handle bytes) {
  return std::string(view_of(nb::cast<nb::bytes>(bytes)));
}

std::vector<std::string> to_strings(nb::handle list) {
  std::vector<std::string> strings;
  for (const nb::handle bytes : list) {
    strings.push_back(to_string(bytes));
  }
  return strings;
}

Source to_source(nb::handle pair) {
  const nb::object content = pair[1];
  return {.name = to_string(pair[0]),
          .text = content.is_none() ? std::nullopt : std::optional(to_string(content))};
}

Resolver to_resolver(nb::handle function) {
  return [function](const ResolveRequest& request) -> std::optional<Source> {
    const WithGil held;
    const nb::object answer =
        function(to_str(request.target_namespace), to_str(request.location), to_path(request.base));
    return answer.is_none() ? std::nullopt : std::optional(to_source(answer));
  };
}

}  // namespace

nb::list limit_keywords() {
  nb::list keywords;
  for (const LimitInfo& limit : all_limits()) {
    keywords.append(keyword_of(limit));
  }
  return keywords;
}

SchemaOptions to_schema_options(const nb::dict& options) {
  SchemaOptions result;
  const auto version = nb::cast<std::string>(options["xsd_version"]);
  result.version = version == "1.1" ? XsdVersion::v1_1 : XsdVersion::v1_0;
  result.detect_version = version == "auto";
  result.catalogs = to_strings(options["catalogs"]);
  result.schema_paths = to_strings(options["schema_paths"]);
  result.search_schemas = nb::cast<bool>(options["schema_search"]);
  result.read_files = nb::cast<bool>(options["read_files"]);
  result.lenient = nb::cast<bool>(options["lenient"]);
  result.allow_ambiguous = nb::cast<bool>(options["allow_ambiguous"]);
  result.allow_unread = nb::cast<bool>(options["allow_unread"]);
  result.use_vendored = true;
  if (const nb::object resolver = options["resolver"]; !resolver.is_none()) {
    result.resolver = to_resolver(resolver);
  }
  for (const LimitInfo& limit : all_limits()) {
    if (const std::string keyword = keyword_of(limit); options.contains(keyword.c_str())) {
      result.limits.*limit.field = nb::cast<std::uint64_t>(options[keyword.c_str()]);
    }
  }
  return result;
}

ValidatorOptions to_validator_options(const nb::dict& options) {
  ValidatorOptions result;
  result.max_errors = nb::cast<std::size_t>(options["max_errors"]);
  result.use_hints = nb::cast<bool>(options["use_hints"]);
  result.load_dtd = nb::cast<bool>(options["load_dtd"]);
  result.xinclude = nb::cast<bool>(options["xinclude"]);
  result.root = nb::cast<std::string>(options["root"]);
  result.type = nb::cast<std::string>(options["type"]);
  result.select = nb::cast<std::string>(options["select"]);
  const bool is_libxml2 = nb::cast<std::string>(options["parser"]) == "libxml2";
  result.parser = is_libxml2 ? XmlParser::libxml2 : XmlParser::automatic;
  return result;
}

std::vector<Source> to_sources(const nb::list& sources) {
  std::vector<Source> result;
  for (const nb::handle pair : sources) {
    result.push_back(to_source(pair));
  }
  return result;
}

}  // namespace xfac::python
