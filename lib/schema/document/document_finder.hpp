// Leads from an include, an import or a hint to a file, or says why it can't.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "schema/document/schema_search.hpp"
#include "xfac/options.hpp"
#include "xml/catalog.hpp"

namespace xfac::internal {

/// Finds schema documents. It reads none but for its root tag, so it serves both versions of XSD.
class DocumentFinder {
 public:
  /// Reads the catalogs, and throws `Failure` if it can't. `options` must outlive the finder.
  explicit DocumentFinder(const SchemaOptions& options)
      : options_(options), catalogs_(options.catalogs, options.limits), search_(options) {}

  /// Says that the user has named `source`, so that a search may find it.
  void offer(const Source& source);
  /// Whether the file with this identity was offered.
  bool was_offered(const std::string& identity) const { return offered_.contains(identity); }
  /// The identity of `source`. If that is a text in memory, locations lead to it from now on.
  const std::string& identify(const Source& source);
  /// Uses from now on the copies that `xfac vendor` has put beside `file` or above it. Throws
  /// `Failure` if their catalog is broken.
  void use_copies_near(const std::string& file);

  /// The document that `request` leads to: through the resolver, the texts in memory, the catalogs
  /// or the file system.
  std::optional<Source> locate(const ResolveRequest& request);
  /// The search for what `locate` doesn't find.
  SchemaSearch& search() { return search_; }
  /// What a catalog maps `request` to, for which `locate` finds nothing.
  std::optional<std::string> broken_mapping(const ResolveRequest& request);
  /// Why `locate` finds nothing for `request`: "there is no such file".
  std::string why_not_found(const ResolveRequest& request);

 private:
  std::optional<Source> in_catalogs(const std::string& identifier);

  const SchemaOptions& options_;
  xml::Catalogs catalogs_;
  std::map<std::string, xml::Catalogs> vendored_;  // By the identity of the catalog.
  std::set<std::string> vendor_folders_seen_;
  SchemaSearch search_;
  std::set<std::string> offered_;
  std::map<std::string, std::string> identities_;  // By name.
  std::map<std::string, Source> texts_;            // Those from memory, by identity.
};

}  // namespace xfac::internal
