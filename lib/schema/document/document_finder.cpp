#include "schema/document/document_finder.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "base/wording.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

std::optional<Source> file_in(xml::Catalogs& catalogs, const std::string& identifier) {
  const auto path = catalogs.resolve(identifier);
  return path && xml::is_regular_file(*path) ? std::optional(Source{*path, std::nullopt})
                                             : std::nullopt;
}

}  // namespace

void DocumentFinder::offer(const Source& source) {
  if (offered_.insert(identify(source)).second) {
    search_.offer(source);
  }
}

const std::string& DocumentFinder::identify(const Source& source) {
  std::string& identity = identities_[source.name];
  if (identity.empty()) {
    identity = xml::identity_of(source.name);
  }
  if (source.text && !identity.empty()) {
    texts_.try_emplace(identity, source);
  }
  return identity;
}

void DocumentFinder::use_copies_near(const std::string& file) {
  if (!options_.use_vendored || !options_.read_files ||
      !vendor_folders_seen_.insert(std::filesystem::path(file).parent_path()).second) {
    return;
  }
  for (const std::filesystem::path& folder : folders_up_to_project(file)) {
    const std::string catalog = (folder / "xfac-vendor" / "catalog.xml").lexically_normal();
    if (xml::is_regular_file(catalog)) {
      vendored_.try_emplace(xml::identity_of(catalog), std::vector{catalog}, options_.limits);
    }
  }
}

std::optional<Source> DocumentFinder::in_catalogs(const std::string& identifier) {
  if (identifier.empty()) {
    return std::nullopt;
  }
  std::optional<Source> source = file_in(catalogs_, identifier);
  for (auto entry = vendored_.begin(); !source && entry != vendored_.end(); ++entry) {
    source = file_in(entry->second, identifier);
  }
  return source;
}

std::optional<Source> DocumentFinder::locate(const ResolveRequest& request) {
  if (auto source = options_.resolver ? options_.resolver(request) : std::nullopt) {
    return source;
  }
  const std::string absolute =
      request.location.empty() ? "" : xml::resolve_reference(request.location, request.base);
  if (const auto text = texts_.empty() ? texts_.end() : texts_.find(xml::identity_of(absolute));
      text != texts_.end()) {
    return text->second;
  }
  for (const std::string& identifier : {request.location, absolute}) {
    if (auto source = in_catalogs(identifier)) {
      return source;
    }
  }
  if (options_.read_files && !xml::is_remote(absolute) && xml::is_regular_file(absolute)) {
    return Source{absolute, std::nullopt};
  }
  return in_catalogs(request.target_namespace);
}

std::optional<std::string> DocumentFinder::broken_mapping(const ResolveRequest& request) {
  for (const std::string& identifier : {request.location, request.target_namespace}) {
    if (auto copy = identifier.empty() ? std::nullopt : catalogs_.resolve(identifier)) {
      return copy;
    }
  }
  return std::nullopt;
}

std::string DocumentFinder::why_not_found(const ResolveRequest& request) {
  constexpr std::size_t kLongest = 300;
  if (const auto copy = broken_mapping(request)) {
    return fmt::format("a catalog maps it to '{}', which is no local file",
                       clipped(*copy, kLongest));
  }
  if (request.location.empty()) {
    return "its import has no schemaLocation";
  }
  if (xml::is_remote(xml::resolve_reference(request.location, request.base))) {
    return "it is remote, and xfac reads only local files";
  }
  return options_.read_files ? "there is no such file" : "files may not be read";
}

}  // namespace xfac::internal
