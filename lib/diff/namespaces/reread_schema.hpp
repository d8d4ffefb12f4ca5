// A schema compiled again from its files, in another version of XSD or with other namespaces.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// For each namespace that changes, the one that takes its place.
using NamespaceMap = std::map<std::string, std::string>;

/// The names change in the parsed files, so places and excerpts stay those of the text.
class RereadSchema {
 public:
  /// `original` must outlive this. Throws `Failure` if a catalog can't be read.
  RereadSchema(const CompiledSchema& original, XsdVersion version, NamespaceMap namespaces);
  RereadSchema(const RereadSchema&) = delete;
  RereadSchema& operator=(const RereadSchema&) = delete;

  /// The new schema, whose result says whether it is usable.
  const CompiledSchema& schema() const { return *schema_; }

 private:
  std::optional<Source> locate(ResolveRequest request);
  void rename_in(xml::Element& element);
  std::string_view renamed(std::string_view uri) const;

  const CompiledSchema& original_;
  NamespaceMap namespaces_;
  DocumentFinder original_finder_;
  StringPool strings_;
  std::deque<std::vector<xml::Attribute>> attributes_;
  std::unique_ptr<const CompiledSchema> schema_;
};

}  // namespace xfac::internal
