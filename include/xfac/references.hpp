// The documents that a schema document refers to, for tools that copy or watch a schema's files.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "xfac/diagnostic.hpp"
#include "xfac/options.hpp"

namespace xfac {

/// An import, include, redefine or override of XML Schema, or an import or include of WSDL.
struct SchemaReference {
  ResolveRequest request;  ///< What it asks for.
  Location place;          ///< Of the tag that makes it.
};

/// What one document supplies and needs.
struct SchemaOutline {
  std::vector<std::string> namespaces;      ///< The target namespace of each schema in it.
  std::vector<SchemaReference> references;  ///< In document order.
};

/// Finds and follows references without compiling anything. For one thread at a time.
class XFAC_API ReferenceFinder {
 public:
  /// Uses the catalogs and limits of `options`. Throws `Error` if a catalog can't be read.
  explicit ReferenceFinder(const SchemaOptions& options = {});
  ~ReferenceFinder();
  ReferenceFinder(const ReferenceFinder&) = delete;
  ReferenceFinder& operator=(const ReferenceFinder&) = delete;

  /// Reads a schema document or a WSDL. Throws `Error` if `source` is neither, or can't be read.
  SchemaOutline outline(const Source& source) const;
  /// What a catalog maps `request` to, which need not exist; or the local file that it names.
  /// Throws `Error` if a catalog can't be read.
  std::optional<std::string> locate(const ResolveRequest& request);

 private:
  class Impl;

  std::unique_ptr<Impl> impl_;
};

}  // namespace xfac
