#include "diff/namespaces/moved_namespaces.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "diff/findings/findings.hpp"

namespace xfac::internal {
namespace {

using DefinitionsByNamespace = std::map<std::string_view, std::vector<const Definition*>>;

DefinitionsByNamespace lone_namespaces(const Composition& one, const Composition& other) {
  DefinitionsByNamespace definitions;
  for (const Definition& definition : one.definitions) {
    definitions[definition.name.uri].push_back(&definition);
  }
  std::erase_if(definitions, [&](const auto& entry) {
    const std::string_view uri = entry.first;
    return uri.empty() || other.has_namespace(uri) || other.unread_for(uri) != nullptr;
  });
  return definitions;
}

const xml::Element& first_document_for(const Composition& composition, std::string_view uri) {
  return std::ranges::find(composition.documents, uri, &SchemaDocument::target_namespace)->root();
}

}  // namespace

NamespaceMap moved_namespaces(const Composition& before, const Composition& after) {
  DefinitionsByNamespace arrived = lone_namespaces(after, before);
  NamespaceMap moves;
  for (const auto& gone : lone_namespaces(before, after)) {
    const auto names_kept = [&](const DefinitionsByNamespace::value_type& candidate) {
      return std::ranges::count_if(gone.second, [&](const Definition* definition) {
        return after.find(definition->space, {candidate.first, definition->name.local}) != nullptr;
      });
    };
    const auto best = std::ranges::max_element(arrived, {}, names_kept);
    if (best != arrived.end() && 2 * names_kept(*best) >= std::ssize(gone.second)) {
      moves.emplace(gone.first, best->first);
      arrived.erase(best);
    }
  }
  return moves;
}

Diagnostic moved_namespace_error(const Composition& before, const std::string& from,
                                 const Composition& after, const std::string& to) {
  Diagnostic error = finding_for(
      Certainty::breaks,
      fmt::format("the namespace '{}' of the old schema is '{}' in the new one; the rest is "
                  "compared as if it had stayed",
                  from, to),
      &first_document_for(after, to));
  error.component = from;
  error.help = fmt::format("if that is meant, use `DiffOptions::namespaces = {}={}`", from, to);
  relate(error, &first_document_for(before, from), "in the old schema");
  return error;
}

}  // namespace xfac::internal
