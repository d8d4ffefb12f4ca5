// A hundred small schemas often import one large one, which is then nearly all of the work. So they
// are built as one schema, and the outcome is kept if it shows that they had no effect on each
// other.
#include "lint/plan.hpp"

#include <algorithm>
#include <map>

namespace xfac::internal {
namespace {

DocumentUse use_of(const SchemaDocument& document) {
  return {document.schema, document.target_namespace};
}

bool changes_other_documents(const SchemaDocument& document) {
  return !document.parts.empty() && (document.root().child("redefine") != nullptr ||
                                     document.root().child("override") != nullptr);
}

Result compose_documents(const Source& source, DocumentCache& cache, Composition& composition) {
  Result result;
  try {
    compose({.given = {&source, 1}}, cache, composition, result, Extent::documents);
  } catch (const Failure& failure) {
    failure.add_to(result);
  }
  return result;
}

Root explore(const Source& source, const std::map<std::string, std::size_t>& by_identity,
             SchemaLoader& loader) {
  Composition older;
  Composition newer;
  Root root;
  root.can_share = compose_documents(source, loader.cache(), older).ok() && !older.needs_1_1;
  const bool is_newer = older.needs_1_1 && loader.cache().options().detect_version;
  if (is_newer) {
    compose_documents(source, loader.cache_for_1_1(), newer);
  }
  for (const SchemaDocument& document : (is_newer ? newer : older).documents) {
    root.documents.insert(use_of(document));
    root.can_share = root.can_share && !changes_other_documents(document);
    if (const auto found = by_identity.find(document.file->identity); found != by_identity.end()) {
      root.given.insert(found->second);
      if (document.provenance == Provenance::imported) {
        root.imported.insert(found->second);
      }
    }
  }
  for (const UnreadDocument& document : older.unread) {
    if (!document.is_replaced) {
      root.unread_namespaces.insert(document.target_namespace);
    }
  }
  return root;
}

// In one schema two copies of a file count as one, though their own includes may differ.
void keep_copies_apart(std::vector<Root>& roots) {
  std::map<const xml::Document*, std::size_t> text_hashes;
  std::map<std::size_t, std::size_t> files_with_hash;
  for (const Root& root : roots) {
    for (const auto& [schema, uri] : root.documents) {
      if (const auto [known, added] = text_hashes.try_emplace(schema->document); added) {
        known->second = std::hash<std::string_view>()(schema->document->text().from(0));
        ++files_with_hash[known->second];
      }
    }
  }
  const auto is_copy = [&](const DocumentUse& use) {
    return files_with_hash[text_hashes[use.first->document]] > 1;
  };
  for (Root& root : roots) {
    root.can_share = root.can_share && std::ranges::none_of(root.documents, is_copy);
  }
}

bool is_self_contained(const Root& root, const Components& joint) {
  const auto stays_inside = [&](const auto& dependency) {
    return !root.documents.contains(use_of(*dependency.first)) ||
           root.documents.contains(use_of(*dependency.second));
  };
  const auto is_still_unread = [&](std::string_view uri) {
    return joint.composition.unread_for(uri) != nullptr;
  };
  return std::ranges::all_of(joint.dependencies, stays_inside) &&
         std::ranges::all_of(root.unread_namespaces, is_still_unread);
}

}  // namespace

Plan make_plan(std::span<const Source> sources, SchemaLoader& loader) {
  if (sources.size() == 1) {
    return {.roots = std::vector<Root>(1), .imported = {}};
  }
  std::map<std::string, std::size_t> by_identity;
  std::map<const SchemaFile*, std::size_t> first_of;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    by_identity.emplace(loader.finder().identify(sources[i]), i);
    first_of.emplace(loader.cache().read(sources[i]).get(), i);
  }
  std::vector<bool> is_reached(sources.size());
  Plan plan;
  for (std::size_t i = 0; i < sources.size(); ++i) {
    if (is_reached[i] || first_of.at(loader.cache().read(sources[i]).get()) != i) {
      continue;
    }
    Root& root = plan.roots.emplace_back(explore(sources[i], by_identity, loader));
    root.source = i;
    plan.imported.insert(root.imported.begin(), root.imported.end());
    // Texts in memory may share a name, and so an identity.
    const std::size_t namesake = by_identity.at(loader.finder().identify(sources[i]));
    for (const std::size_t part : root.given) {
      is_reached[part] = is_reached[part] || part != namesake;
    }
  }
  std::erase_if(plan.roots, [&](const Root& root) { return is_reached[root.source]; });
  keep_copies_apart(plan.roots);
  return plan;
}

bool is_like_separate_builds(const CompiledSchema& joint, std::span<const Root> roots) {
  const Components& components = joint.components();
  const auto depends_on_all_names = [](const Wildcard& wildcard) {
    return wildcard.excludes_defined;
  };
  const auto is_conflict = [](const Diagnostic& finding) {
    return finding.rule == std::string_view(RuleId("conflicting-import"));
  };
  return joint.result().ok() && std::ranges::none_of(joint.result().diagnostics, is_conflict) &&
         std::ranges::none_of(components.wildcards, depends_on_all_names) &&
         std::ranges::all_of(roots,
                             [&](const Root& root) { return is_self_contained(root, components); });
}

}  // namespace xfac::internal
