#include "first_config.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>

#include "../glob.hpp"
#include "paths.hpp"
#include "stored_file.hpp"

namespace xfac::cli::check {
namespace {

// Nothing if there are no `items`.
std::string list_line(std::string_view key, std::vector<std::string> items) {
  constexpr std::size_t kWidth = 100;
  std::ranges::transform(items, items.begin(), quoted_text);
  const std::string line = fmt::format("{} = [{}]\n", key, fmt::join(items, ", "));
  return items.empty()          ? ""
         : line.size() < kWidth ? line
                                : fmt::format("{} = [\n  {},\n]\n", key, fmt::join(items, ",\n  "));
}

// The globs that could stand for `file` and its like, widest first. None goes down from the top
// folder, where it would take in whatever a tool puts there later.
std::vector<std::string> globs_for(const std::filesystem::path& file) {
  const std::string name = "*" + file.extension().string();
  if (is_glob(file.string()) || !file.has_extension()) {
    return {};
  }
  std::vector<std::string> globs;
  std::filesystem::path folder;
  for (const std::filesystem::path& part : file.parent_path()) {
    folder /= part;
    globs.push_back(folder / "**" / name);
  }
  globs.push_back((folder.empty() ? "." : folder) / name);
  return globs;
}

// `chosen` in few entries: globs where they match nothing else of `all`, so that new files are
// checked too. Both lists are sorted.
std::vector<std::string> as_entries(const std::vector<std::string>& chosen,
                                    const std::vector<std::string>& all) {
  std::vector<std::string> others;
  std::ranges::set_difference(all, chosen, std::back_inserter(others));
  std::map<std::string, bool> is_exact;
  const auto matches_no_other = [&](const std::string& glob) {
    const auto [known, is_new] = is_exact.try_emplace(glob);
    if (is_new) {
      const std::string start = glob.starts_with("./") ? "" : glob.substr(0, glob.find('*'));
      known->second = std::ranges::none_of(others, [&](const std::string& other) {
        return other.starts_with(start) && matches_glob(glob, other);
      });
    }
    return known->second;
  };
  std::set<std::string> entries;
  for (const std::string& file : chosen) {
    const std::vector<std::string> globs = globs_for(file);
    const auto glob = std::ranges::find_if(globs, matches_no_other);
    entries.insert(glob == globs.end() ? file : *glob);
  }
  return {entries.begin(), entries.end()};
}

}  // namespace

std::string first_config(const Survey& survey) {
  std::string text =
      "# What `xfac check` does. Paths start at this file's folder.\n"
      "version = 1\n"
      "strict = true  # Warnings fail the check too, unless the baseline accepts them.\n";
  text += survey.options.version == XsdVersion::v1_1
              ? "xsd-version = \"1.1\"  # A schema needs it, and does not say so.\n"
              : "";
  text += list_line("catalogs", survey.options.catalogs);
  text += list_line("schema-path", survey.options.schema_paths);
  text += list_line("exclude", survey.exclude);
  text += "\n[lint]\n" + list_line("paths", as_entries(survey.schemas, survey.files));
  for (const auto& [schema, documents] : survey.documents) {
    text += "\n[[validate]]\n" + list_line("schemas", {schema});
    text += list_line("documents", as_entries(documents.files, survey.files));
    text += documents.needs_dtd ? "load-dtd = true\n" : "";
  }
  if (!survey.roots.empty()) {
    text += "\n[diff]  # Runs with `xfac check --against REF`.\n";
    text += list_line("schemas", survey.roots);
  }
  text += survey.left_out.empty() ? "" : "\n# Left out of [[validate]] and [diff]:\n";
  for (const auto& [file, reason] : survey.left_out) {
    const std::string line =
        reason.starts_with(file) ? reason : fmt::format("{}: {}", file, reason);
    text += fmt::format("#   {}\n", printable(line));
  }
  return text;
}

}  // namespace xfac::cli::check
