// The documents of one schema, and the global definitions in them.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "schema/document/document_cache.hpp"
#include "schema/document/unread.hpp"

namespace xfac::internal {

/// The kinds of definition whose names don't collide with each other's.
enum class SymbolSpace : std::uint8_t {
  type,
  element,
  attribute,
  group,
  attribute_group,
  notation
};

/// "type", "attribute group" and so on.
std::string_view name_of(SymbolSpace space);

/// How a document came to be in a schema.
enum class Provenance : std::uint8_t { given, hinted, imported, included };

/// An `xs:schema` as it is used. A chameleon that is included in two namespaces is two of these.
struct SchemaDocument {
  std::shared_ptr<const SchemaFile> file;     ///< The file that holds it.
  const xml::Element* schema = nullptr;       ///< Its `xs:schema`.
  std::string_view target_namespace;          ///< For a chameleon, that of the including document.
  bool chameleon = false;                     ///< Whether names in no namespace mean that one.
  Provenance provenance = Provenance::given;  ///< How it first came.
  /// The given, hinted or imported document whose includes led here; itself if it is one.
  const SchemaDocument* entry = nullptr;
  /// Whether the user has named it, or a document that includes it. Others are third parties'.
  bool is_users = false;
  std::set<std::string_view> imports;        ///< The namespaces that it may refer to.
  std::vector<const SchemaDocument*> parts;  ///< Those that it includes, redefines or overrides.

  const xml::Element* default_open_content = nullptr;  ///< Its `xs:defaultOpenContent`, if any.

  /// Its `xs:schema`.
  const xml::Element& root() const { return *schema; }
};

struct Definition;

/// An element of a schema document, with what is needed to understand it.
struct SchemaElement {
  const SchemaDocument* document = nullptr;  ///< Whose namespace and defaults apply.
  const xml::Element* element = nullptr;     ///< Never null.
  const Definition* within = nullptr;        ///< The global definition that holds it.

  /// Another element of the same definition.
  SchemaElement at(const xml::Element& other) const { return {document, &other, within}; }
  /// Gives the members of `element`.
  const xml::Element* operator->() const { return element; }
};

/// A named, global definition or declaration, not yet built.
struct Definition {
  SymbolSpace space;                     ///< The kind of component.
  Name name;                             ///< In the target namespace of its document.
  SchemaElement site;                    ///< Where it stands.
  const Definition* original = nullptr;  ///< What it replaces, if it is in an `xs:redefine`.
};

/// The outcome of following every include, import, redefine and override.
struct Composition {
  std::deque<SchemaDocument> documents;               ///< In the order reached.
  std::deque<Definition> definitions;                 ///< Those that were redefined too.
  std::array<NameMap<const Definition*>, 6> by_name;  ///< By space.
  std::set<std::shared_ptr<const SchemaFile>> files;  ///< All that were read, with schemas or not.
  std::deque<UnreadDocument> unread;                  ///< In the order reached.
  /// By the name of a file that was not given: the directive in a given one that led to it.
  std::map<std::string, const xml::Element*> read_through;
  std::set<std::string_view> found_by_search;  ///< The namespaces for which a search chose a file.
  bool needs_1_1 = false;  ///< Whether the `vc:minVersion` of some document asks for XSD 1.1.

  /// The definition in force, or null.
  const Definition* find(SymbolSpace space, Name name) const;
  /// Whether some document is for the namespace `uri`.
  bool has_namespace(std::string_view uri) const;
  /// An unread document that would define names in `uri`, or null.
  const UnreadDocument* unread_for(std::string_view uri) const;
  /// The same; or, if no document is for `uri`, any unread one, since that may import it.
  const UnreadDocument* unread_that_may_import(std::string_view uri) const;
  /// The definitions in documents that `vc:` attributes exclude whole, whose names no other
  /// document has.
  std::vector<SchemaElement> lost_to_conditions() const;
  /// An element that only one version of XSD keeps, or null.
  const xml::Element* version_dependent() const;
  /// Whether there is a definition of any kind called `name`.
  bool defines(Name name) const;
};

/// What a schema is made from.
struct SchemaRoots {
  std::span<const Source> given;        ///< By the user.
  std::span<const Source> hinted = {};  ///< By the document that is being validated.
};

/// How far `compose` goes.
enum class Extent : bool { documents, definitions };

/// Reads `roots`, and all that they include and import. Problems go to `result`; if any is an
/// error, nothing should be built. Throws `Failure` at a limit.
void compose(SchemaRoots roots, DocumentCache& cache, Composition& composition, Result& result,
             Extent extent = Extent::definitions);

/// If `error` lies in a file that the user has not named, adds the place that led there.
void relate_entry(Diagnostic& error, const Composition& composition);

}  // namespace xfac::internal
