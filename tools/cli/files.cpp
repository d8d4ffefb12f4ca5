#include "files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <iostream>

namespace xfac::cli {
namespace {

namespace fs = std::filesystem;

bool has_ending(std::string name, std::initializer_list<std::string_view> endings) {
  std::ranges::transform(name, name.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return std::ranges::any_of(endings,
                             [&](std::string_view ending) { return name.ends_with(ending); });
}

std::vector<std::string> files_below(const std::string& folder,
                                     std::initializer_list<std::string_view> endings,
                                     std::error_code& error) {
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(folder, error); !error && entry != fs::end(entry);
       entry.increment(error)) {
    const std::string name = entry->path().filename();
    std::error_code ignored;  // A dangling link is listed, and fails when it is read.
    if (name.starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (has_ending(name, endings) && !entry->is_directory(ignored) &&
               !entry->is_other(ignored)) {
      files.push_back(entry->path());
    }
  }
  std::ranges::sort(files);
  return files;
}

}  // namespace

std::vector<std::string> expand_folders(const std::vector<std::string>& paths,
                                        std::initializer_list<std::string_view> endings,
                                        Result& problems) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::error_code error;
    if (path == "-" || !fs::is_directory(path, error)) {
      files.push_back(path);
      continue;
    }
    const std::vector<std::string> found = files_below(path, endings, error);
    files.insert(files.end(), found.begin(), found.end());
    if (error || found.empty()) {
      add_failure(problems, "unreadable", path,
                  error ? fmt::format("cannot read all of '{}': {}", path, error.message())
                        : fmt::format("there is no {} file in '{}'", *endings.begin(), path));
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
