#include "sample/values/prefix_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace xfac::internal {

bool has_qnames(const SimpleType& type) {
  if (type.variety == Variety::atomic) {
    return type.primitive == Primitive::qname || type.primitive == Primitive::notation;
  }
  return type.item != nullptr ? has_qnames(*type.item)
                              : std::ranges::any_of(type.members, [](const SimpleType* member) {
                                  return has_qnames(*member);
                                });
}

PrefixTable::PrefixTable(const Composition& composition) {
  bind("xml", kXmlNamespace);
  bind("xsi", kXsiNamespace);
  std::vector<std::string_view> without_prefix;
  for (const SchemaDocument& document : composition.documents) {
    collect(document.root(), without_prefix);
  }
  for (const std::string_view uri : without_prefix) {
    prefix_for(uri);
  }
}

void PrefixTable::collect(const xml::Element& element,
                          std::vector<std::string_view>& without_prefix) {
  for (const auto& [name, uri] : element.declarations) {
    if (!uri.empty() && (name.local.empty() || !bind(std::string(name.local), uri))) {
      without_prefix.push_back(uri);
    }
  }
  for (const xml::Element* child : element.children) {
    collect(*child, without_prefix);
  }
}

// Whether `uri` has a prefix now.
bool PrefixTable::bind(const std::string& prefix, std::string_view uri) {
  if (!prefixes_.contains(uri) && uris_.emplace(prefix, uri).second) {
    prefixes_.emplace(uri, prefix);
  }
  return prefixes_.contains(uri);
}

std::optional<std::string_view> PrefixTable::resolve(std::string_view prefix) const {
  const auto found = uris_.find(prefix);
  return found != uris_.end() ? found->second : implicit_binding(prefix);
}

const std::string& PrefixTable::prefix_for(std::string_view uri) {
  for (int number = 1; !prefixes_.contains(uri); ++number) {
    bind(fmt::format("n{}", number), uri);
  }
  return prefixes_.at(uri);
}

std::vector<std::string> PrefixTable::spellings(std::string_view qname) const {
  const std::string_view local = split_prefix(trim(qname)).local;
  std::vector<std::string> texts{std::string(local)};
  for (const auto& entry : uris_) {
    texts.push_back(fmt::format("{}:{}", entry.first, local));
  }
  return texts;
}

}  // namespace xfac::internal
