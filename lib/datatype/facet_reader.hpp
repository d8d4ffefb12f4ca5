// Reads the facets of an `xs:restriction`, and checks them against those of the base type.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "datatype/value_checker.hpp"

namespace xfac::internal {

/// Restricts the simple types of one schema.
class FacetReader {
 public:
  /// New facets go to `facets`, and errors to `result`. All must outlive the reader.
  FacetReader(const SchemaOptions& options, std::deque<Facet>& facets, Result& result)
      : options_(options),
        facets_(facets),
        result_(result),
        checker_(options.version, options.limits) {}

  /// Makes `type` the restriction of `base` by the facets among the children of `restriction`.
  void restrict(SimpleType& type, const SimpleType& base, const xml::Element& restriction);

 private:
  std::vector<Facet*> read_facets(const xml::Element& restriction, const SimpleType& base);
  Facet* facet_for(FacetKind kind, const xml::Element& element, std::vector<Facet*>& own);
  bool read_value(Facet& facet, const xml::Element& element, const SimpleType& base);
  bool read_bound(Facet& facet, const SimpleType& base);
  bool read_enumeration(Facet& facet, const xml::Element& element, const SimpleType& base);
  bool read_pattern(Facet& facet, const xml::Element& element);
  bool may_restrict(const Facet& facet, const SimpleType& base);
  Diagnostic not_of_base(const xml::Element& element, FacetKind kind) const;

  const SchemaOptions& options_;
  std::deque<Facet>& facets_;
  Result& result_;
  ValueChecker checker_;
  std::size_t patterns_ = 0;
};

}  // namespace xfac::internal
