#include "paths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "../glob.hpp"
#include "mistake.hpp"

namespace xfac::cli::check {
namespace {

namespace fs = std::filesystem;

std::vector<std::string> entries_of(const fs::path& folder) {
  std::vector<std::string> names;
  std::error_code error;
  for (fs::directory_iterator entry(folder.empty() ? "." : folder, error);
       !error && entry != fs::end(entry); entry.increment(error)) {
    names.push_back(entry->path().filename());
  }
  std::ranges::sort(names);
  return names;
}

// `path`, with each name that doesn't exist replaced by a near one that does.
std::string respelled(const fs::path& path) {
  fs::path meant;
  for (const fs::path& name : path) {
    std::error_code ignored;
    const bool stays = is_glob(meant.string() + name.string()) || fs::exists(meant / name, ignored);
    const std::string near = stays ? "" : closest(name.string(), entries_of(meant));
    meant /= near.empty() ? name : fs::path(near);
  }
  return meant;
}

Mistake missing(const std::string& message, const std::string& path) {
  const std::string meant = respelled(path);
  return {message, meant != path
                       ? fmt::format("did you mean '{}'?", meant)
                       : "correct it or remove it; paths start at the folder of xfac.toml"};
}

// The folder that all matches lie in.
std::string fixed_start(const std::string& glob) {
  fs::path start;
  for (const fs::path& name : fs::path(glob).parent_path()) {
    if (is_glob(name.string())) {
      break;
    }
    start /= name;
  }
  return start.empty() ? "." : start;
}

std::vector<std::string> expand(const std::string& folder, FileFilter filter, Result& problems) {
  filter.globs_from_folder = false;
  filter.allow_empty = true;
  std::vector<std::string> files = expand_folders({folder}, filter, problems);
  for (std::string& file : files) {
    file = fs::path(file).lexically_normal();
  }
  return files;
}

std::vector<std::string> matches_of(const std::string& glob, std::vector<std::string> files) {
  std::erase_if(files, [&](const std::string& file) { return !matches_glob(glob, file); });
  return files;
}

// Why `glob` has picked none of the files below `folder`.
std::string advice_on(const fs::path& glob, const std::string& folder) {
  Result ignored;
  const std::vector<std::string> all = files_below(folder, {}, ignored);
  if (!matches_of(glob, all).empty()) {
    return "'exclude' leaves out all that it matches";
  }
  std::set<std::string> endings;
  for (const fs::path file : all) {
    endings.insert(file.extension());
  }
  endings.erase("");
  const fs::path name = glob.filename();
  const fs::path ending = closest(name.extension().string(), {endings.begin(), endings.end()});
  for (const fs::path& meant : {(fs::path(folder) / "**" / name).lexically_normal(),
                                fs::path(glob).replace_extension(ending)}) {
    if (meant.has_extension() && !matches_of(meant, all).empty()) {
      return fmt::format("did you mean '{}'?", meant.string());
    }
  }
  return endings.empty() ? "correct it or remove it"
                         : fmt::format("the files below '{}' end in {}: pick some with a glob",
                                       folder, fmt::join(endings, ", "));
}

}  // namespace

bool is_glob(std::string_view text) {
  return text.find_first_of("*?[{\\") != std::string_view::npos;
}

void require_well_formed(const std::string& glob) {
  const auto refuse = [&](std::string_view fault, std::string help) {
    throw Mistake(fmt::format("the glob '{}' {}", glob, fault), std::move(help));
  };
  if (glob.starts_with('!')) {
    refuse("is negated", "list what to leave out under 'exclude', without the '!'");
  }
  if (glob.find('\\') != std::string::npos) {
    refuse("has a backslash", "separate folders with '/'; '[*]' matches a star");
  }
  if (glob.find('{') < glob.find('}') && glob.find('}') != std::string::npos) {
    refuse("has braces", "write a glob for each alternative");
  }
  for (const fs::path& part : fs::path(glob)) {
    const std::string name = part;
    if (name != "**" && name.find("**") != std::string::npos) {
      refuse("has '**' inside a name", "'**' stands between slashes, as in 'orders/**/*.xml'");
    }
    const std::size_t bracket = name.rfind('[');
    if (bracket != std::string::npos && name.find(']', bracket) == std::string::npos) {
      refuse("has a '[' that is not closed", "add the ']'; '[[]' matches a bracket");
    }
  }
}

void require_existing(const std::string& path) {
  if (std::error_code ignored; !fs::exists(path, ignored)) {
    throw missing(fmt::format("there is no '{}'", path), path);
  }
}

void require_no_misspelt_folder(const std::string& glob) {
  if (const std::string folder = fixed_start(glob); respelled(folder) != folder) {
    throw missing(fmt::format("'{}' matches no file", glob), glob);
  }
}

bool covers(const std::string& glob, const std::string& file) {
  for (fs::path path = file; path.has_relative_path(); path = path.parent_path()) {
    if (matches_glob(glob, path.string())) {
      return true;
    }
  }
  return false;
}

std::vector<std::string> files_below(const std::string& folder,
                                     const std::vector<std::string>& exclude, Result& problems) {
  return expand(folder, {.endings = {""}, .exclude = exclude}, problems);
}

std::vector<std::string> files_for(const std::string& entry, FileFilter filter) {
  std::error_code ignored;
  const bool is_pattern = is_glob(entry) && !fs::exists(entry, ignored);
  const std::string folder = is_pattern ? fixed_start(entry) : entry;
  const std::string nothing =
      is_pattern ? fmt::format("'{}' matches no file", entry)
                 : fmt::format("there is no {} file in '{}'", filter.endings.front(), entry);
  const fs::path glob =
      is_pattern ? fs::path(entry) : fs::path(entry) / "**" / ("*" + filter.endings.front());
  Result problems;
  std::vector<std::string> files;
  if (is_pattern) {
    require_well_formed(entry);
    if (!fs::is_directory(folder, ignored)) {
      throw missing(nothing, entry);
    }
    files = matches_of(entry, files_below(folder, filter.exclude, problems));
  } else {
    require_existing(entry);
    files = expand(entry, std::move(filter), problems);
  }
  if (!problems.ok()) {
    throw Mistake(problems.diagnostics.front().message, "add that folder to 'exclude'");
  }
  if (files.empty()) {
    throw Mistake(nothing, advice_on(glob, folder));
  }
  return files;
}

}  // namespace xfac::cli::check
