#include "files.hpp"
#include "glob.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <iostream>
#include <set>

namespace xfac::cli {
namespace {

namespace fs = std::filesystem;

bool has_ending(std::string name, const std::vector<std::string>& endings) {
  std::ranges::transform(name, name.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return std::ranges::any_of(endings,
                             [&](const std::string& ending) { return name.ends_with(ending); });
}

// Lists one folder that the user has named.
class FolderWalk {
 public:
  FolderWalk(fs::path top, const FileFilter& filter, Result& problems)
      : top_(std::move(top)), filter_(filter), problems_(problems), unvisited_{top_} {
    while (!unvisited_.empty()) {
      visit(unvisited_.extract(unvisited_.begin()).value());
    }
    std::ranges::sort(picked);
    std::ranges::sort(recognized);
    std::ranges::sort(others);
  }

  std::vector<std::string> picked;      // By their names.
  std::vector<std::string> recognized;  // By their content.
  std::vector<std::string> others;
  bool is_whole = true;

 private:
  // A glob may be written from the folder, or as the paths are printed.
  bool matches_any(const std::vector<std::string>& globs, const fs::path& path) const {
    return std::ranges::any_of(globs, [&](const std::string& glob) {
      return (filter_.globs_from_folder &&
              matches_glob(glob, path.lexically_relative(top_).string())) ||
             matches_glob(glob, path.string());
    });
  }

  void visit(const fs::path& folder) {
    std::error_code error;
    for (fs::directory_iterator entry(folder, error); !error && entry != fs::end(entry);
         entry.increment(error)) {
      take(*entry);
    }
    if (error) {
      is_whole = false;
      add_failure(problems_, "unreadable", folder,
                  fmt::format("cannot read the folder '{}': {}", folder.string(), error.message()));
    }
  }

  void take(const fs::directory_entry& entry) {
    const std::string name = entry.path().filename();
    std::error_code ignored;  // A dangling link is listed, and fails when it is read.
    if (name.starts_with('.') || entry.is_other(ignored) || matches_any(filter_.exclude, entry)) {
      return;
    }
    if (entry.is_directory(ignored)) {
      if (!entry.is_symlink(ignored) && name != "xfac-vendor") {
        unvisited_.insert(entry);
      }
    } else if (has_ending(name, filter_.endings) || matches_any(filter_.include, entry)) {
      picked.push_back(entry.path());
    } else if (filter_.recognizes && filter_.recognizes(entry.path())) {
      recognized.push_back(entry.path());
    } else {
      others.push_back(entry.path());
    }
  }

  fs::path top_;
  const FileFilter& filter_;
  Result& problems_;
  std::set<fs::path> unvisited_;
};

// "*.gpx", "*.gpx.gz", or the name itself.
std::string glob_for(const fs::path& file) {
  const std::string inner = file.extension() == ".gz" ? file.stem().extension() : "";
  return file.has_extension() ? "*" + inner + file.extension().string() : file.filename().string();
}

std::set<std::string> globs_for(const std::vector<std::string>& files) {
  std::set<std::string> globs;
  std::ranges::transform(files, std::inserter(globs, globs.end()), glob_for);
  return globs;
}

// Those that are named like the recognized ones may just be the broken ones.
std::vector<std::string> named_alike(const FolderWalk& walk) {
  const std::set<std::string> globs = globs_for(walk.recognized);
  std::vector<std::string> files;
  std::ranges::copy_if(walk.others, std::back_inserter(files),
                       [&](const std::string& file) { return globs.contains(glob_for(file)); });
  return files;
}

Diagnostic passed_over(const std::string& folder, const std::vector<std::string>& files,
                       std::string_view reason) {
  Diagnostic note;
  note.severity = Severity::note;
  note.rule = "passed-over";
  note.location.file = folder;
  note.message = fmt::format(
      "'{}'{} passed over: {}", files.front(),
      files.size() == 1 ? " was" : fmt::format(" and {} more were", files.size() - 1), reason);
  note.help = "to check such files too, add";
  for (const std::string& glob : globs_for(files)) {
    note.help += fmt::format(" --include '{}'", glob);
  }
  return note;
}

}  // namespace

std::vector<std::string> expand_folders(const std::vector<std::string>& paths,
                                        const FileFilter& filter, Result& problems) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (path == "-" || !fs::is_directory(path, error)) {
      files.push_back(path);
      continue;
    }
    const FolderWalk walk(path, filter, problems);
    const std::vector<std::string>& found = walk.picked.empty() ? walk.recognized : walk.picked;
    files.insert(files.end(), found.begin(), found.end());
    if (!walk.picked.empty() && !walk.recognized.empty()) {
      problems.diagnostics.push_back(
          passed_over(path, walk.recognized, "the root fits, but not the name"));
    } else if (const auto alike = named_alike(walk); !alike.empty()) {
      problems.diagnostics.push_back(
          passed_over(path, alike, "the name is like the others, but the root doesn't fit"));
    } else if (found.empty() && walk.is_whole && !filter.allow_empty) {
      add_failure(problems, "unreadable", path,
                  fmt::format("there is no {} file in '{}'{}", filter.endings.front(), path,
                              filter.exclude.empty() ? "" : " that is not excluded"));
      problems.diagnostics.back().help =
          filter.recognizes ? "--include GLOB picks files of other names" : "";
    }
  }
  return files;
}

std::vector<Source> as_sources(const std::vector<std::string>& paths) {
  std::vector<Source> sources;
  std::ranges::transform(paths, std::back_inserter(sources), [](const std::string& path) {
    return Source{path, std::nullopt};
  });
  return sources;
}

void add_failure(Result& result, std::string rule, const std::string& file, std::string message) {
  Diagnostic& error = result.diagnostics.emplace_back();
  error.rule = std::move(rule);
  error.message = std::move(message);
  error.location.file = file;
  result.status = Status::failed;
}

void print_errors(const Result& result) {
  for (Diagnostic diagnostic : result.diagnostics) {
    diagnostic.help = with_flags(diagnostic.help);
    std::cerr << to_text(diagnostic);
  }
}

}  // namespace xfac::cli
