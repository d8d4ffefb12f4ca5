// The documents that a schema names but that could not be found, and what to tell the user of them.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "schema/document/document_finder.hpp"
#include "xml/document.hpp"

namespace xfac::internal {

/// An import or an include that leads nowhere. The schema may do without it (Part 1, section 5.3).
struct UnreadDocument {
  std::string_view target_namespace;        ///< The namespace in which it would define names.
  const xml::Element* directive = nullptr;  ///< The first import or include that names it.
  bool has_location = false;                ///< An import need not have one.
  /// Whether it is an import, and what was read for its namespace evidently does as well.
  bool is_replaced = false;
  std::string title;   ///< "'units.xsd'", or "the schema for namespace 'urn:x'".
  std::string reason;  ///< "there is no such file".
  std::string help;    ///< How to supply it.

  /// "'units.xsd' was not read: there is no such file".
  std::string describe() const { return title + " was not read: " + reason; }
};

/// What is known of a request that has led nowhere.
struct FailedRequest {
  WantedSchema wanted;            ///< What was asked for.
  std::string entry;              ///< The file that the user named and that led to it.
  std::vector<Source> ties = {};  ///< The candidates between which a search could not choose.
  bool is_needed = false;         ///< Whether it is worth looking through the project for advice.
  bool is_of_wsdl = false;        ///< Whether it is for a WSDL document, which no search finds.
};

/// Fills in the title, the reason and the help of a document that `failed` to be found.
UnreadDocument word_unread(const FailedRequest& failed, DocumentFinder& finder,
                           const SchemaOptions& options);

/// "'a.xsd' and 'b.xsd'".
std::string list_files(std::span<const Source> files);

/// The note, at `place`, that a search has found `file` for `request`.
Diagnostic found_by_search(const ResolveRequest& request, const std::string& file, Location place);

}  // namespace xfac::internal
