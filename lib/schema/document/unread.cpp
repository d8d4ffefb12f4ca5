#include "schema/document/unread.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

namespace fs = std::filesystem;

std::string quote_location(std::string_view location) {
  constexpr std::size_t kLongest = 300;
  return fmt::format("'{}'", clipped(location, kLongest));
}

// A location that was written on a file system that ignores case, or mistyped.
std::optional<std::string> similar_file(const fs::path& absent) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(absent.has_parent_path() ? absent.parent_path() : ".", error);
       !error && entry != fs::end(entry); entry.increment(error)) {
    names.push_back(entry->path().filename());
  }
  std::ranges::sort(names);
  const std::string wanted = absent.filename();
  const auto same = std::ranges::find(names, lowercase(wanted), lowercase);
  if (same != names.end()) {
    return *same == wanted ? std::nullopt : std::optional(*same);
  }
  std::erase_if(names, [](const std::string& name) { return !lowercase(name).ends_with(".xsd"); });
  for (std::string& name : names) {
    name = fs::path(name).stem();
  }
  const auto guess = closest(absent.stem().string(), names);
  return guess ? std::optional(names[*guess] + ".xsd") : std::nullopt;
}

std::string help_for_ties(const std::vector<Source>& ties) {
  return fmt::format(
      "{} fit equally well: name one in the schemaLocation, or map to it with "
      "`SchemaOptions::catalogs`",
      list_files(ties));
}

std::string help_for_remote(const FailedRequest& failed, const SchemaOptions& options) {
  const std::string have_copy = options.search_schemas && !failed.is_of_wsdl
                                    ? "name its folder with `SchemaOptions::schema_paths`"
                                    : "map the location to it with `SchemaOptions::catalogs`";
  const bool can_be_fetched = lowercase(failed.wanted.request.location).starts_with("http");
  if (!options.use_vendored || !can_be_fetched) {
    return "get a local copy, and " + have_copy;
  }
  return fmt::format("`xfac vendor {}` fetches it once; if you have a copy, {}", failed.entry,
                     have_copy);
}

std::string help_for(const FailedRequest& failed, DocumentFinder& finder,
                     const SchemaOptions& options) {
  const ResolveRequest& request = failed.wanted.request;
  if (!failed.ties.empty()) {
    return help_for_ties(failed.ties);
  }
  if (finder.broken_mapping(request)) {
    return "correct the catalog's entry";
  }
  const std::string absolute = xml::resolve_reference(request.location, request.base);
  const bool is_local = !request.location.empty() && !xml::is_remote(absolute);
  if (const auto name = is_local && options.read_files ? similar_file(absolute) : std::nullopt;
      name && xml::identity_of(fs::path(absolute).replace_filename(*name)) !=
                  xml::identity_of(request.base)) {
    return fmt::format("did you mean '{}'?", *name);
  }
  const bool can_be_searched = !(is_local && failed.wanted.is_include) && !failed.is_of_wsdl;
  const std::vector<Source> found =
      failed.is_needed ? finder.search().find_in_project(failed.wanted) : std::vector<Source>();
  if (!found.empty()) {
    const fs::path folder = fs::path(found.front().name).parent_path();
    return fmt::format("{} would fit: {}", list_files(found),
                       can_be_searched ? fmt::format("{} `SchemaOptions::schema_paths = {}`",
                                                     found.size() > 1 ? "choose, as with" : "use",
                                                     folder.empty() ? "." : folder.string())
                                       : "correct the location");
  }
  if (!request.location.empty() && !is_local) {
    return help_for_remote(failed, options);
  }
  const std::string first_way =
      is_local ? "correct the location" : "give the import a schemaLocation";
  return can_be_searched && options.search_schemas
             ? first_way + ", or name the folder of that schema with `SchemaOptions::schema_paths`"
             : first_way + ", or map it to a file with `SchemaOptions::catalogs`";
}

}  // namespace

UnreadDocument word_unread(const FailedRequest& failed, DocumentFinder& finder,
                           const SchemaOptions& options) {
  const ResolveRequest& request = failed.wanted.request;
  UnreadDocument unread;
  unread.has_location = !request.location.empty();
  unread.title = unread.has_location
                     ? quote_location(request.location)
                     : "the schema for " + describe_namespace(request.target_namespace);
  unread.reason = finder.why_not_found(request);
  unread.help = help_for(failed, finder, options);
  return unread;
}

std::string list_files(std::span<const Source> files) {
  std::vector<std::string> names;
  std::ranges::transform(files, std::back_inserter(names),
                         [](const Source& file) { return quote_location(file.name); });
  return listed(names, "and");
}

Diagnostic found_by_search(const ResolveRequest& request, const std::string& file, Location place) {
  Diagnostic note;
  note.severity = Severity::note;
  note.rule = RuleId("found-by-namespace");
  note.message =
      request.location.empty()
          ? fmt::format("'{}' is used for {}", file, describe_namespace(request.target_namespace))
          : fmt::format("'{}' is used in place of {}, since it has the right namespace", file,
                        quote_location(request.location));
  note.location = std::move(place);
  return note;
}

}  // namespace xfac::internal
