#include "diff/namespaces/reread_schema.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

// The attributes of schema documents whose value is a namespace, or a list of them.
bool holds_namespaces(Name attribute) {
  return attribute.uri.empty() &&
         (attribute.local == "targetNamespace" || attribute.local == "namespace" ||
          attribute.local == "notNamespace" || attribute.local == "xpathDefaultNamespace");
}

}  // namespace

RereadSchema::RereadSchema(const CompiledSchema& original, XsdVersion version,
                           NamespaceMap namespaces)
    : original_(original),
      namespaces_(std::move(namespaces)),
      original_finder_(original.options()) {
  SchemaOptions options = original.options();
  options.version = version;
  options.resolver = [this](const ResolveRequest& request) { return locate(request); };
  for (const Source& source : original.sources()) {
    original_finder_.offer(source);
    original_finder_.use_copies_near(source.name);
  }
  DocumentFinder finder(options);
  DocumentCache cache(options, finder, [this](xml::Element& root) { rename_in(root); });
  schema_ = std::make_unique<CompiledSchema>(SchemaRoots{.given = original.sources()}, cache);
}

// An import of a renamed namespace must lead where it led before, not to a file that has the new
// one.
std::optional<Source> RereadSchema::locate(ResolveRequest request) {
  const auto& documents = original_.components().composition.documents;
  const auto former = std::ranges::find_if(documents, [&](const SchemaDocument& document) {
    return document.target_namespace != request.target_namespace &&
           renamed(document.target_namespace) == request.target_namespace;
  });
  if (former == documents.end()) {
    return original_finder_.locate(request);
  }
  request.target_namespace = former->target_namespace;
  return original_finder_.locate(request).value_or(
      Source{former->file->document->name(), std::nullopt});
}

std::string_view RereadSchema::renamed(std::string_view uri) const {
  const auto found = namespaces_.find(std::string(uri));
  return found != namespaces_.end() ? found->second : uri;
}

void RereadSchema::rename_in(xml::Element& element) {
  if (!element.declarations.empty()) {
    auto& declarations =
        attributes_.emplace_back(element.declarations.begin(), element.declarations.end());
    for (xml::Attribute& declaration : declarations) {
      declaration.value = renamed(declaration.value);
    }
    element.declarations = declarations;
  }
  if (std::ranges::any_of(element.attributes, holds_namespaces, &xml::Attribute::name)) {
    auto& attributes =
        attributes_.emplace_back(element.attributes.begin(), element.attributes.end());
    for (xml::Attribute& attribute : attributes) {
      if (holds_namespaces(attribute.name)) {
        std::vector<std::string> uris;
        for (const std::string_view uri : split_words(attribute.value)) {
          uris.emplace_back(renamed(uri));
        }
        attribute.value = strings_.keep(joined(uris, " "));
      }
    }
    element.attributes = attributes;
  }
  for (xml::Element* child : element.children) {
    rename_in(*child);
  }
}

}  // namespace xfac::internal
