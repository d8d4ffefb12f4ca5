// The documents of one schema, and the global definitions in them.
#pragma once

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <set>
#include <string_view>
#include <vector>

#include "schema/document/document_cache.hpp"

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

/// A document as it is used. A chameleon that is included in two namespaces is two of these.
struct SchemaDocument {
  std::shared_ptr<const SchemaFile> file;     ///< The text.
  std::string_view target_namespace;          ///< For a chameleon, that of the including document.
  bool chameleon = false;                     ///< Whether names in no namespace mean that one.
  Provenance provenance = Provenance::given;  ///< How it first came.
  const SchemaDocument* entry = nullptr;      ///< The last on that way that was not included.
  std::set<std::string_view> imports;         ///< The namespaces that it may refer to.
  std::vector<const SchemaDocument*> parts;   ///< Those that it includes, redefines or overrides.

  const xml::Element* default_open_content = nullptr;  ///< Its `xs:defaultOpenContent`, if any.

  /// Its `xs:schema`.
  const xml::Element& root() const { return file->document->root(); }
};

struct Definition;

/// An element of a schema document, with what is needed to understand it.
struct SchemaElement {
  const SchemaDocument* document = nullptr;  ///< Whose namespace and defaults apply.
  const xml::Element* element = nullptr;     ///< The element.
  const Definition* within = nullptr;        ///< The global definition that holds it.

  /// The site of another element of the same definition.
  SchemaElement at(const xml::Element& other) const { return {document, &other, within}; }
  /// The element.
  const xml::Element* operator->() const { return element; }
};

/// A named, global definition or declaration, not yet built.
struct Definition {
  SymbolSpace space;                     ///< Its kind.
  Name name;                             ///< Its name.
  SchemaElement site;                    ///< Where it stands.
  const Definition* original = nullptr;  ///< What it replaces, if it is in an `xs:redefine`.
};

/// The outcome of following every include, import, redefine and override.
struct Composition {
  std::deque<SchemaDocument> documents;               ///< In the order reached.
  std::deque<Definition> definitions;                 ///< Those that were redefined too.
  std::array<NameMap<const Definition*>, 6> by_name;  ///< By space.
  std::set<std::string_view> missing_namespaces;      ///< Imported, but not found.
  /// By namespace, the location of an include that was not found.
  std::map<std::string_view, std::string> missing_includes;

  /// The definition in force, or null.
  const Definition* find(SymbolSpace space, Name name) const;
  /// Whether some document is for the namespace `uri`.
  bool has_namespace(std::string_view uri) const;
};

/// Reads `sources`, then what the `hints` of a document lead to, and all that those refer to.
/// Problems go to `result`; if any is an error, nothing should be built. Throws `Failure` at a
/// limit.
void compose(std::span<const Source> sources, std::span<const ResolveRequest> hints,
             DocumentCache& cache, Composition& composition, Result& result);

}  // namespace xfac::internal
