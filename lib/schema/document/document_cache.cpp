#include "schema/document/document_cache.hpp"

#include <fmt/core.h>

namespace xfac::internal {

std::shared_ptr<const SchemaFile> DocumentCache::read(const Source& source) {
  const std::string& identity = finder_.identify(source);
  // Texts in memory may well share a name.
  const std::string key =
      source.text ? fmt::format("{} {}", identity, std::hash<std::string>()(*source.text))
                  : identity;
  std::shared_ptr<const SchemaFile>& known = files_[key];
  if (!known) {
    const auto overlay = overlays_.find(identity);
    SchemaFile file = overlay == overlays_.end()
                          ? read_schema_file(source, options_, edit_)
                          : read_schema_file({source.name, overlay->second}, options_, edit_);
    file.identity = identity;
    known = std::make_shared<SchemaFile>(std::move(file));
  }
  return known;
}

void DocumentCache::overlay(const std::string& name, std::string bytes) {
  overlays_[finder_.identify({name, std::nullopt})] = std::move(bytes);
}

}  // namespace xfac::internal
