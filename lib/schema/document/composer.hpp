// Follows includes and imports. It is the inside of `compose`.
#pragma once

#include <deque>
#include <map>
#include <set>
#include <tuple>

#include "schema/document/composition.hpp"
#include "schema/document/namespace_use.hpp"
#include "schema/document/registry.hpp"

namespace xfac::internal {

/// Puts one composition together.
class Composer {
 public:
  /// All must outlive the composer.
  Composer(DocumentCache& cache, Composition& composition, Result& result, Extent extent)
      : cache_(cache),
        finder_(cache.finder()),
        composition_(composition),
        result_(result),
        extent_(extent),
        registry_(cache.options(), composition, result) {}

  /// Reads a given or hinted file, and all that its locations lead to.
  void add_root(const Source& source, Provenance provenance);
  /// Searches for what is still missing, records what stays so, and applies the redefinitions.
  void finish();

 private:
  // The children of the `xs:override` elements in force, by kind of element and name.
  using Overrides = std::map<std::pair<std::string_view, std::string_view>, const xml::Element*>;
  using Key = std::tuple<const xml::Element*, std::string_view, Overrides>;
  using File = std::shared_ptr<const SchemaFile>;

  // An import or an include, with what holds where it stands.
  struct Directive {
    SchemaDocument* document = nullptr;  // Null in a WSDL, outside its schemas.
    const xml::Element* element = nullptr;
    const Overrides* overrides = nullptr;
  };

  struct Unresolved {
    Directive directive;
    std::string_view target_namespace;
    FailedRequest failed;
    bool is_found = false;
  };

  // composer.cpp
  File usable(const Source& source, const xml::Element* directive);
  void add_schemas(const File& file, Provenance provenance);
  const SchemaDocument& use(const File& file, const xml::Element& schema, std::string_view uri,
                            Overrides overrides, Provenance provenance,
                            const SchemaDocument* entry);
  void drain();
  void visit(SchemaDocument& document, const Overrides& overrides);
  static const xml::Element& in_force(const xml::Element& element, const Overrides& overrides);
  bool check_import(const Directive& import);
  void follow(const Directive& directive);
  void take(const Directive& directive, const Source& source);
  void take_import(const Directive& import, const File& file);
  void take_include(const Directive& include, const File& file);
  Overrides passed_on(const Directive& directive);
  void report_wrong_namespace(const xml::Element& directive, const xml::Element& schema,
                              std::string_view wanted);

  // composer_search.cpp
  void note_unresolved(const Directive& directive, ResolveRequest request);
  void scan_new_documents();
  bool is_replaced(const Unresolved& import);
  bool is_needed(const Unresolved& unresolved);
  bool search_for(Unresolved& unresolved);
  void search_for_unresolved();
  void record_unread();

  DocumentCache& cache_;
  DocumentFinder& finder_;
  Composition& composition_;
  Result& result_;
  Extent extent_;
  Registry registry_;
  std::set<const SchemaFile*> wsdl_seen_;
  std::map<Key, const SchemaDocument*> used_;
  std::deque<std::pair<SchemaDocument*, const Overrides*>> unvisited_;
  std::deque<const xml::Element*> wsdl_imports_;
  std::set<const SchemaFile*> overridden_;
  std::set<std::string_view> imported_namespaces_;
  std::deque<Unresolved> unresolved_;
  NamespaceUse namespace_use_;
  std::size_t scanned_documents_ = 0;
};

}  // namespace xfac::internal
