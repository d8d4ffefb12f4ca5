// Of the files with the right namespace, the best is the one whose path ends most like the
// location: for "https://example.org/gml/3.2/gml.xsd", third/gml/3.2/gml.xsd beats old/gml.xsd.
// Where that doesn't decide, the place in which it was found does.
#include "schema/document/schema_search.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "xml/document.hpp"
#include "xml/root_tag.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

namespace fs = std::filesystem;

// Where a candidate was found, as bits. A higher one outweighs all the lower ones.
enum Place : std::uint8_t {
  kNearEntry = 1,
  kBelowImporter = 2,
  kBesideImporter = 4,
  kInSchemaPath = 8,
  kGiven = 16,
};

// A folder that the user named is searched whole. Any other may be a home directory, so the search
// there is shallow and short.
constexpr int kAnyDepth = -1;
constexpr int kNearbyDepth = 3;
constexpr int kProjectDepth = 8;
constexpr std::size_t kMostEntries = 20'000;

std::vector<std::string> segments_of(std::string_view location) {
  std::vector<std::string> segments(1);
  for (const char c : lowercase(location.substr(0, location.find_first_of("?#")))) {
    if (c == '/' || c == '\\') {
      segments.emplace_back();
    } else {
      segments.back() += c;
    }
  }
  return segments;
}

std::size_t common_ending(std::string_view location, std::string_view path) {
  const std::vector<std::string> wanted = segments_of(location);
  const std::vector<std::string> found = segments_of(path);
  const auto end = std::mismatch(wanted.rbegin(), wanted.rend(), found.rbegin(), found.rend());
  return static_cast<std::size_t>(end.first - wanted.rbegin());
}

// Nearest first, so that a search that is cut short has seen the likeliest places.
std::vector<std::string> list_schemas(const fs::path& top, int depth) {
  std::vector<std::string> files;
  std::vector<std::pair<fs::path, int>> folders{{top, 0}};
  std::size_t entries = 0;
  for (std::size_t i = 0; i < folders.size() && (depth == kAnyDepth || entries < kMostEntries);
       ++i) {
    const auto [folder, level] = folders[i];
    std::error_code error;
    for (fs::directory_iterator entry(folder.empty() ? "." : folder, error);
         !error && entry != fs::end(entry); entry.increment(error)) {
      ++entries;
      const std::string name = entry->path().filename();
      std::error_code ignored;
      if (lowercase(name).ends_with(".xsd") && entry->is_regular_file(ignored)) {
        files.push_back((folder / name).lexically_normal());
      } else if (level != depth && !name.starts_with('.') && entry->is_directory(ignored) &&
                 !entry->is_symlink(ignored)) {
        folders.emplace_back(folder / name, level + 1);
      }
    }
  }
  std::ranges::sort(files);
  return files;
}

// Of files that are copies of each other, one will do. A file that another includes comes with it.
void drop_copies_and_parts(std::vector<Source>& sources, const Limits& limits) {
  std::set<std::string> texts;
  std::set<std::string> dropped;
  for (const Source& source : sources) {
    try {
      const xml::Document document(source, limits);
      const std::string identity = xml::identity_of(source.name);
      if (!texts.emplace(document.text().from(0)).second) {
        dropped.insert(identity);
      }
      for (const xml::Element* child : document.root().children) {
        if (const auto location = child->get("schemaLocation");
            location && !child->is("import") && !dropped.contains(identity)) {
          dropped.insert(xml::identity_of(xml::resolve_reference(*location, source.name)));
        }
      }
    } catch (const Failure&) {
      dropped.insert(xml::identity_of(source.name));
    }
  }
  std::erase_if(sources, [&](const Source& source) {
    return dropped.contains(xml::identity_of(source.name));
  });
}

}  // namespace

struct SchemaSearch::Candidate {
  Source source;
  std::size_t common_segments = 0;
  unsigned places = 0;

  auto rank() const { return std::tuple(common_segments, places); }
};

const std::vector<std::string>& SchemaSearch::schemas_below(const fs::path& folder, int depth) {
  const auto [known, added] = folders_.try_emplace({folder.string(), depth});
  if (added) {
    known->second = list_schemas(folder, depth);
  }
  return known->second;
}

const std::optional<std::string>& SchemaSearch::namespace_of(const Source& source) {
  const auto [known, added] = namespaces_.try_emplace(source.name);
  const bool can_be_read_twice = source.text || (added && xml::is_regular_file(source.name));
  if (added && can_be_read_twice) {
    const auto root = xml::read_root_tag(source, options_.limits);
    if (root && root->name() == Name{kXsdNamespace, "schema"}) {
      known->second = root->find({{}, "targetNamespace"}).value_or("");
    }
  }
  return known->second;
}

void SchemaSearch::consider(const Source& source, const WantedSchema& wanted, unsigned place,
                            Candidates& candidates) {
  const auto& [uri, location, base] = wanted.request;
  // Many files share the namespace of an include, or have none: only the name tells them apart.
  if ((wanted.is_include || wanted.is_one_of_several || uri.empty()) &&
      !has_same_file_name(location, source.name)) {
    return;
  }
  const std::optional<std::string>& own = namespace_of(source);
  if (!own || (*own != uri && !(wanted.is_include && own->empty()))) {
    return;
  }
  const std::string identity = xml::identity_of(source.name);
  if (identity != xml::identity_of(base)) {
    const Candidate found{.source = source, .common_segments = common_ending(location, identity)};
    candidates.try_emplace(identity, found).first->second.places |= place;
  }
}

void SchemaSearch::consider_folder(const fs::path& folder, int depth, const WantedSchema& wanted,
                                   unsigned place, Candidates& candidates) {
  for (const std::string& file : schemas_below(folder, depth)) {
    consider({file, std::nullopt}, wanted, place, candidates);
  }
}

std::vector<Source> SchemaSearch::best_of(const Candidates& candidates) const {
  std::vector<Source> best;
  std::tuple<std::size_t, unsigned> best_rank;
  for (const auto& [identity, candidate] : candidates) {
    if (candidate.rank() > best_rank) {
      best.clear();
      best_rank = candidate.rank();
    }
    if (candidate.rank() == best_rank) {
      best.push_back(candidate.source);
    }
  }
  if (best.size() > 1) {
    drop_copies_and_parts(best, options_.limits);
  }
  return best;
}

std::vector<Source> SchemaSearch::find(const WantedSchema& wanted, const std::string& entry,
                                       SearchScope scope) {
  Candidates candidates;
  if (scope == SearchScope::everywhere && options_.search_schemas && options_.read_files) {
    for (const Source& source : given_) {
      consider(source, wanted, kGiven, candidates);
    }
    const fs::path folder = fs::path(wanted.request.base).parent_path();
    consider_folder(folder, 0, wanted, kBesideImporter, candidates);
    consider_folder(folder, kNearbyDepth, wanted, kBelowImporter, candidates);
    consider_folder(fs::path(entry).parent_path(), kNearbyDepth, wanted, kNearEntry, candidates);
  }
  for (const std::string& folder : options_.schema_paths) {
    consider_folder(folder, kAnyDepth, wanted, kInSchemaPath, candidates);
  }
  return best_of(candidates);
}

std::vector<Source> SchemaSearch::find_in_project(const WantedSchema& wanted) {
  if (!options_.search_schemas || !options_.read_files) {
    return {};
  }
  Candidates candidates;
  consider_folder(folders_up_to_project(wanted.request.base).back(), kProjectDepth, wanted,
                  kNearEntry, candidates);
  return best_of(candidates);
}

bool has_same_file_name(std::string_view location, std::string_view path) {
  return common_ending(location, path) > 0;
}

std::vector<fs::path> folders_up_to_project(const std::string& file) {
  std::error_code error;
  const fs::path working = fs::current_path(error);
  const fs::path start = (working / file).lexically_normal().parent_path();
  std::vector<fs::path> folders;
  std::size_t up_to_working = 1;
  for (fs::path folder = start;; folder = folder.parent_path()) {
    // Spelled as the user would, since these paths show in messages.
    const bool is_relative = fs::path(file).is_relative();
    folders.push_back(is_relative ? folder.lexically_proximate(working) : folder);
    up_to_working = folder == working ? folders.size() : up_to_working;
    if (fs::exists(folder / ".git", error)) {
      return folders;
    }
    if (!folder.has_relative_path()) {
      folders.resize(up_to_working);
      return folders;
    }
  }
}

}  // namespace xfac::internal
