#include "glob.hpp"

#include <fnmatch.h>

#include <filesystem>
#include <string>
#include <vector>

namespace xfac::cli {
namespace {

std::vector<std::string> names_in(std::string_view path) {
  std::vector<std::string> names;
  for (const std::filesystem::path& name : std::filesystem::path(path)) {
    if (!name.empty() && name != ".") {
      names.push_back(name);
    }
  }
  return names;
}

}  // namespace

bool matches_glob(std::string_view glob, std::string_view path) {
  std::vector<std::string> patterns = names_in(glob);
  if (patterns.size() == 1 && !glob.starts_with("./")) {
    patterns.insert(patterns.begin(), "**");
  }
  const std::vector<std::string> names = names_in(path);
  // Whether the patterns so far match the first `i` names.
  std::vector<bool> reached(names.size() + 1);
  reached[0] = true;
  for (const std::string& pattern : patterns) {
    std::vector<bool> next(reached.size());
    for (std::size_t i = 0; i < reached.size(); ++i) {
      next[i] = pattern == "**" ? reached[i] || (i > 0 && next[i - 1])
                                : i > 0 && reached[i - 1] &&
                                      fnmatch(pattern.c_str(), names[i - 1].c_str(), 0) == 0;
    }
    reached = std::move(next);
  }
  return reached.back();
}

}  // namespace xfac::cli
