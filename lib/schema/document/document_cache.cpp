#include "schema/document/document_cache.hpp"

#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "schema/document/conditional.hpp"
#include "schema/document/grammar.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kXmlAttributes = R"(
<attribute name="base" type="anyURI"/>
<attribute name="id" type="ID"/>
<attribute name="lang"><simpleType><union memberTypes="language">
  <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
</union></simpleType></attribute>
<attribute name="space"><simpleType><restriction base="NCName">
  <enumeration value="default"/><enumeration value="preserve"/>
</restriction></simpleType></attribute>
<attributeGroup name="specialAttrs">
  <attribute ref="xml:base"/><attribute ref="xml:id"/>
  <attribute ref="xml:lang"/><attribute ref="xml:space"/>
</attributeGroup>
)";

constexpr std::string_view kXsiAttributes = R"(
<attribute name="type" type="QName"/>
<attribute name="nil" type="boolean"/>
<attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>
<attribute name="noNamespaceSchemaLocation" type="anyURI"/>
)";

}  // namespace

std::optional<Source> DocumentCache::locate(const ResolveRequest& request) {
  if (auto source = options_.resolver ? options_.resolver(request) : std::nullopt) {
    return source;
  }
  const std::string absolute =
      request.location.empty() ? "" : xml::resolve_reference(request.location, request.base);
  if (const auto text = texts_.empty() ? texts_.end() : texts_.find(xml::identity_of(absolute));
      text != texts_.end()) {
    return text->second;
  }
  const auto in_catalog = [this](const std::string& identifier) -> std::optional<Source> {
    const auto path = identifier.empty() ? std::nullopt : catalogs_.resolve(identifier);
    return path && xml::is_regular_file(*path) ? std::optional(Source{*path, std::nullopt})
                                               : std::nullopt;
  };
  for (const std::string& identifier : {request.location, absolute}) {
    if (auto source = in_catalog(identifier)) {
      return source;
    }
  }
  if (options_.read_files && !xml::is_remote(absolute) && xml::is_regular_file(absolute)) {
    return Source{absolute, std::nullopt};
  }
  return in_catalog(request.target_namespace);
}

Diagnostic DocumentCache::not_found(const ResolveRequest& request, const Location& place) {
  constexpr std::size_t kLongest = 300;
  const std::string location = clipped(request.location, kLongest);
  Diagnostic warning;
  warning.severity = Severity::warning;
  warning.rule = "unresolved-location";
  warning.location = place;
  if (const auto copy = catalogs_.resolve(request.location)) {
    warning.message =
        fmt::format("'{}' was not read: a catalog maps it to '{}', which is no local file",
                    location, clipped(*copy, kLongest));
    return warning;
  }
  warning.message = fmt::format(
      "'{}' was not read: {}", location,
      xml::is_remote(location) ? "xfac never uses the network" : "there is no such file");
  warning.help = fmt::format(
      "to supply a local copy, use `SchemaOptions::catalogs` with a file such as:\n"
      "<catalog xmlns=\"urn:oasis:names:tc:entity:xmlns:xml:catalog\">\n"
      "  <uri name=\"{}\" uri=\"local/copy.xsd\"/>\n</catalog>",
      escape_xml(location));
  return warning;
}

std::shared_ptr<const SchemaFile> DocumentCache::read(const Source& source) {
  std::string& identity = identities_[source.name];
  if (identity.empty()) {
    identity = xml::identity_of(source.name);
  }
  // Texts in memory may well share a name.
  const std::string key =
      source.text ? fmt::format("{} {}", identity, std::hash<std::string>()(*source.text))
                  : identity;
  std::shared_ptr<const SchemaFile>& known = files_[key];
  if (known) {
    return known;
  }
  if (source.text && !identity.empty()) {
    texts_.try_emplace(identity, source);
  }
  auto file = std::make_shared<SchemaFile>();
  file->identity = identity;
  try {
    auto document = std::make_unique<xml::Document>(source, options_.limits);
    drop_excluded_elements(*document, options_.version, file->result);
    check_grammar(*document, options_, file->result);
    file->document = std::move(document);
  } catch (const Failure& failure) {
    failure.add_to(file->result);
  }
  known = std::move(file);
  return known;
}

std::optional<Source> built_in_schema(std::string_view uri) {
  if (uri != kXmlNamespace && uri != kXsiNamespace) {
    return std::nullopt;
  }
  return Source{std::string(kBuiltInFile),
                fmt::format(R"(<schema xmlns="{}" targetNamespace="{}">{}</schema>)", kXsdNamespace,
                            uri, uri == kXmlNamespace ? kXmlAttributes : kXsiAttributes)};
}

}  // namespace xfac::internal
