// The namespace prefixes of a document that is made.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// Whether a value of `type` can be, or have in it, an `xs:QName` or an `xs:NOTATION`.
bool has_qnames(const SimpleType& type);

/// One prefix for each namespace that a schema's documents declare: their own, where it is free.
/// There is no default namespace.
class PrefixTable final : public PrefixResolver {
 public:
  /// `composition` must outlive this.
  explicit PrefixTable(const Composition& composition);

  std::optional<std::string_view> resolve(std::string_view prefix) const override;

  /// The prefix of `uri`, which must outlive this. One is made up if there is none yet.
  const std::string& prefix_for(std::string_view uri);
  /// The local part of `qname` without a prefix and with each. One of them means here what `qname`
  /// means in the schema.
  std::vector<std::string> spellings(std::string_view qname) const;

 private:
  void collect(const xml::Element& element, std::vector<std::string_view>& without_prefix);
  bool bind(const std::string& prefix, std::string_view uri);

  std::map<std::string, std::string_view, std::less<>> uris_;
  std::map<std::string_view, std::string> prefixes_;
};

}  // namespace xfac::internal
