#include "schema/document/composition.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/document/composer.hpp"

namespace xfac::internal {

std::string_view name_of(SymbolSpace space) {
  constexpr std::array<std::string_view, 6> kNames{"type",  "element",         "attribute",
                                                   "group", "attribute group", "notation"};
  return kNames[static_cast<std::size_t>(space)];
}

const Definition* Composition::find(SymbolSpace space, Name name) const {
  const auto& table = by_name[static_cast<std::size_t>(space)];
  const auto found = table.find(name);
  return found == table.end() ? nullptr : found->second;
}

bool Composition::has_namespace(std::string_view uri) const {
  return std::ranges::find(documents, uri, &SchemaDocument::target_namespace) != documents.end();
}

const UnreadDocument* Composition::unread_for(std::string_view uri) const {
  const auto found = std::ranges::find_if(unread, [uri](const UnreadDocument& document) {
    return document.target_namespace == uri && !document.is_replaced;
  });
  return found == unread.end() ? nullptr : &*found;
}

const UnreadDocument* Composition::unread_that_may_import(std::string_view uri) const {
  const UnreadDocument* own = unread_for(uri);
  if (own != nullptr || uri.empty() || uri == kXsdNamespace || has_namespace(uri)) {
    return own;
  }
  const auto found = std::ranges::find_if(unread, [](const UnreadDocument& document) {
    return document.has_location && !document.is_replaced;
  });
  return found == unread.end() ? nullptr : &*found;
}

bool Composition::defines(Name name) const {
  return std::ranges::any_of(by_name, [name](const auto& table) { return table.contains(name); });
}

std::vector<SchemaElement> Composition::lost_to_conditions() const {
  std::vector<SchemaElement> lost;
  for (const SchemaDocument& document : documents) {
    for (const xml::Element* element : document.file->excluded) {
      if (const auto local = element->get("name");
          local && !defines({document.target_namespace, *local})) {
        lost.push_back({.document = &document, .element = element});
      }
    }
  }
  return lost;
}

const xml::Element* Composition::version_dependent() const {
  for (const SchemaDocument& document : documents) {
    if (document.file->version_dependent != nullptr) {
      return document.file->version_dependent;
    }
  }
  return nullptr;
}

void compose(SchemaRoots roots, DocumentCache& cache, Composition& composition, Result& result,
             Extent extent) {
  Composer composer(cache, composition, result, extent);
  // All are read first, so that each has the name given even if another includes it.
  std::vector<Source> ordered(roots.given.begin(), roots.given.end());
  for (const Source& source : ordered) {
    cache.finder().offer(source);
  }
  std::stable_partition(ordered.begin(), ordered.end(), [&](const Source& source) {
    const auto file = cache.read(source);
    return file->document && file->document->root().child("override") != nullptr;
  });
  for (const Source& source : ordered) {
    composer.add_root(source, Provenance::given);
  }
  for (const Source& source : roots.hinted) {
    composer.add_root(source, Provenance::hinted);
  }
  composer.finish();
}

void relate_entry(Diagnostic& error, const Composition& composition) {
  const auto found = composition.read_through.find(error.location.file);
  if (error.severity == Severity::error && found != composition.read_through.end()) {
    relate(error, found->second,
           fmt::format("it was read through '{}'", found->second->document->name()));
  }
}

}  // namespace xfac::internal
