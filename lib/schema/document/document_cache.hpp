// Finds and reads schema documents, each once.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "xfac/options.hpp"
#include "xml/catalog.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// A schema document that has been read, pruned and checked.
struct SchemaFile {
  std::string identity;                           ///< The same for every path to it.
  std::unique_ptr<const xml::Document> document;  ///< Null if it couldn't be read.
  Result result;                                  ///< What is wrong with it by itself.
};

/// The documents read under one set of options. Several schemas can be made from one cache.
class DocumentCache {
 public:
  /// Reads the catalogs, and throws `Failure` if it can't. `options` must outlive the cache.
  explicit DocumentCache(const SchemaOptions& options)
      : options_(options), catalogs_(options.catalogs, options.limits) {}

  /// The options.
  const SchemaOptions& options() const { return options_; }
  /// The document that `request` leads to, through the resolver, the texts that were read, a
  /// catalog or the file system.
  std::optional<Source> locate(const ResolveRequest& request);
  /// The warning that `request`, which is made at `place`, leads to none.
  Diagnostic not_found(const ResolveRequest& request, const Location& place);
  /// Reads `source`, or remembers it.
  std::shared_ptr<const SchemaFile> read(const Source& source);

 private:
  const SchemaOptions& options_;
  xml::Catalogs catalogs_;
  std::map<std::string, std::shared_ptr<const SchemaFile>> files_;  // By identity.
  std::map<std::string, std::string> identities_;                   // By name.
  std::map<std::string, Source> texts_;  // Those from memory, by identity.
};

/// The name of the documents that `built_in_schema` gives.
inline constexpr std::string_view kBuiltInFile = "(built in)";

/// Declarations for the `xml:` or `xsi:` namespace; nothing for any other.
std::optional<Source> built_in_schema(std::string_view uri);

}  // namespace xfac::internal
