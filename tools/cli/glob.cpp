#include "glob.hpp"

#include <fnmatch.h>

#include <algorithm>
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

// "*.{a,b}" stands for "*.a" and "*.b".
std::vector<std::string> without_braces(std::string_view glob) {
  std::vector<std::string> pending{std::string(glob)};
  std::vector<std::string> plain;
  while (!pending.empty()) {
    const std::string one = std::move(pending.back());
    pending.pop_back();
    const std::size_t close = one.find('}');
    const std::size_t open = one.rfind('{', close);
    if (close == std::string::npos || open == std::string::npos) {
      plain.push_back(one);
      continue;
    }
    for (std::size_t start = open + 1; start <= close;) {
      const std::size_t end = one.find_first_of(",}", start);
      pending.push_back(one.substr(0, open) + one.substr(start, end - start) +
                        one.substr(close + 1));
      start = end + 1;
    }
  }
  return plain;
}

bool matches_plain_glob(std::string_view glob, std::string_view path) {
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

}  // namespace

bool matches_glob(std::string_view glob, std::string_view path) {
  return std::ranges::any_of(without_braces(glob),
                             [&](const std::string& one) { return matches_plain_glob(one, path); });
}

}  // namespace xfac::cli
