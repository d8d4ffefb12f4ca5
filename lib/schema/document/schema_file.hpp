// Reads one file of a schema: a schema document, or a WSDL document that holds some.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "xfac/diagnostic.hpp"
#include "xfac/options.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// A file that has been read, pruned by its `vc:` attributes, and checked against XSD's grammar.
struct SchemaFile {
  std::string identity;                           ///< The same for every path to it.
  std::unique_ptr<const xml::Document> document;  ///< Null if it couldn't be read.
  Result result;                                  ///< What is wrong with it by itself.
  std::vector<const xml::Element*> schemas;       ///< Its root, or those in a WSDL's `types`.
  std::vector<const xml::Element*> wsdl_imports;  ///< Where it names other WSDL documents.
  bool is_wsdl = false;                           ///< WSDL 1.1 or 2.0.
  /// One of `schemas` whose `vc:minVersion` asks for XSD 1.1, or null.
  const xml::Element* needs_1_1 = nullptr;
  /// An element that only one version of XSD keeps, or null.
  const xml::Element* version_dependent = nullptr;
  /// The children of those `schemas` that `vc:` attributes exclude whole.
  std::vector<const xml::Element*> excluded;
};

/// May change the tree of a file, given its root, before anything else looks at it.
using TreeEditor = std::function<void(xml::Element&)>;

/// Reads `source`. What goes wrong is in the file's `result`.
SchemaFile read_schema_file(const Source& source, const SchemaOptions& options,
                            const TreeEditor& edit = {});

/// The name of the documents that `built_in_schema` gives.
inline constexpr std::string_view kBuiltInFile = "(built in)";

/// Whether `built_in_schema` has declarations for the namespace `uri`: that of `xml:` or `xsi:`.
inline bool has_built_in_schema(std::string_view uri) {
  return uri == kXmlNamespace || uri == kXsiNamespace;
}

/// Declarations for a namespace that `has_built_in_schema`.
Source built_in_schema(std::string_view uri);

}  // namespace xfac::internal
