// Decides which definition a name stands for, where several have it.
#pragma once

#include <set>
#include <utility>
#include <vector>

#include "schema/document/composition.hpp"

namespace xfac::internal {

/// Enters the global definitions of a composition.
class Registry {
 public:
  /// All must outlive the registry.
  Registry(const SchemaOptions& options, Composition& composition, Result& result)
      : options_(options), composition_(composition), result_(result) {}

  /// Enters a child of `xs:schema`.
  void define(const SchemaDocument& document, const xml::Element& element);
  /// Notes a child of an `xs:redefine` that names the document `target`.
  void redefine(const SchemaDocument& document, const xml::Element& element,
                const SchemaDocument& target);
  /// Puts the redefinitions in the place of their originals, once all documents are read.
  void apply_redefinitions();

 private:
  struct Redefinition {
    Definition definition;
    const SchemaDocument* target;
  };

  void enter(const Definition& definition);
  void report_duplicate(const Definition& added, const Definition& known);

  const SchemaOptions& options_;
  Composition& composition_;
  Result& result_;
  std::vector<Redefinition> redefinitions_;
  std::set<std::pair<const xml::Element*, std::string_view>> redefining_;
  std::set<const SchemaDocument*> shadowed_;
};

}  // namespace xfac::internal
