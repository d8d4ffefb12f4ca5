#include "validation/identity_wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"

namespace xfac::internal {

std::string title_of(const IdentityConstraint& constraint) {
  return fmt::format("the {} {}", name_of(constraint.category), quote(constraint.name.local));
}

std::string quote_tuple(std::span<const std::string_view> values) {
  std::vector<std::string> texts;
  std::ranges::transform(values, std::back_inserter(texts), quote);
  return texts.size() == 1 ? texts.front() : "(" + joined(texts, ", ") + ")";
}

std::string word_type_mismatch(const IdentityConstraint& keyref,
                               std::span<const SimpleType* const> own,
                               std::span<const SimpleType* const> wanted) {
  for (std::size_t i = 0; i < std::min(own.size(), wanted.size()); ++i) {
    const SimpleType& ours = built_in_ancestor(*own[i]);
    const SimpleType& theirs = built_in_ancestor(*wanted[i]);
    if (own[i]->variety == Variety::atomic && wanted[i]->variety == Variety::atomic &&
        ours.primitive != theirs.primitive) {
      return fmt::format(
          "the field {} has the type {}, but the key's {} has {}, and values of these two are "
          "never "
          "equal: give both the same type in the schema",
          quote(keyref.field_texts[i]), describe(ours), quote(keyref.referenced->field_texts[i]),
          describe(theirs));
    }
  }
  return "";
}

std::string word_missing_prefix(const IdentityConstraint& key, const Components& components) {
  const auto declares = [&](std::string_view local, bool in_namespace) {
    return std::ranges::any_of(components.elements, [&](const ElementDeclaration& element) {
      return element.name.local == local && element.name.uri.empty() != in_namespace;
    });
  };
  for (const Path& path : key.selector) {
    for (const NameTest& step : path.steps) {
      if (step.local && step.uri == "" && !declares(*step.local, false) &&
          declares(*step.local, true)) {
        return fmt::format(
            "the key selects nothing, since {} in its XPath is in no namespace: give it a prefix "
            "there",
            quote(*step.local));
      }
    }
  }
  return "";
}

}  // namespace xfac::internal
