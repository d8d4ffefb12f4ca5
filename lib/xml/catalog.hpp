// OASIS XML Catalogs 1.1, which say where the local copy of a remote schema is.
//
// libxml2 has catalogs too, but caches them for the whole process and may fetch them by URL.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "xfac/options.hpp"
#include "xml/document.hpp"

namespace xfac::internal::xml {

/// A list of catalog files, and those that they lead to.
class Catalogs {
 public:
  /// Reads `files`, which are paths or `file:` URIs. Throws `Failure` if one is not a catalog.
  Catalogs(const std::vector<std::string>& files, const Limits& limits);

  /// What `written` maps to, as a URI, a system identifier or a public identifier.
  std::optional<std::string> resolve(std::string_view written);

 private:
  enum class Match { exact, rewrite, suffix, delegate, next };

  struct Entry {
    Match match;
    std::string key;
    std::string target;  // As written.
    std::string base;
  };

  const std::vector<Entry>& entries_of(const std::string& file);
  void collect(const Element& element, std::string base, std::vector<Entry>& entries) const;
  static std::optional<std::string> look_up(const std::vector<Entry>& entries,
                                            std::string_view identifier);

  const Limits& limits_;
  std::vector<std::string> files_;
  std::map<std::string, std::vector<Entry>> entries_;
};

}  // namespace xfac::internal::xml
