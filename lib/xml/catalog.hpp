// OASIS XML Catalogs 1.1, which say where the local copy of a remote schema, DTD or entity is.
//
// libxml2 has catalogs too, but caches them for the whole process and may fetch them by URL.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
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
  Catalogs(std::span<const std::string> files, const Limits& limits);

  /// What a schema location or a namespace maps to. Catalogs in use list those under all three
  /// kinds of entry, so each file is asked for it as a URI, a system and a public identifier.
  std::optional<std::string> resolve(std::string_view written);
  /// What the external identifier of a DTD or an entity maps to. `public_id` may be empty.
  std::optional<std::string> resolve_entity(std::string_view public_id, std::string_view system_id);

 private:
  enum class Kind { uri, system, public_id };
  enum class Match { exact, rewrite, suffix, delegate, next };  // In the order of precedence.

  struct Entry {
    Kind kind;
    Match match;
    std::string key;
    std::string target;  // As written.
    std::string base;
    bool prefers_public;
  };

  // Normalized. The identifiers of one query are tried in order in each catalog.
  struct Identifier {
    Kind kind;
    std::string text;
  };
  using Query = std::vector<Identifier>;

  struct Answer {
    std::optional<std::string> location = std::nullopt;
    bool was_delegated = false;  // Then no further catalog may be asked.
  };

  std::vector<Entry> read(const std::string& file) const;
  const std::vector<Entry>& entries_of(const std::string& file);
  static void collect(const Element& element, std::string base, bool prefers_public,
                      std::vector<Entry>& entries);
  static std::vector<const Entry*> best_matches(const std::vector<Entry>& entries,
                                                const Query& query);
  Answer look_up(Query query, std::span<const std::string> files);

  const Limits& limits_;
  std::vector<std::string> files_;
  std::map<std::string, std::vector<Entry>> entries_;
};

}  // namespace xfac::internal::xml
