#include "diff/comparison.hpp"

#include <algorithm>
#include <optional>
#include <span>

#include "diff/findings/document_findings.hpp"
#include "diff/findings/findings.hpp"
#include "diff/namespaces/moved_namespaces.hpp"
#include "diff/proof/schema_walker.hpp"
#include "schema/document/suppression.hpp"

namespace xfac::internal {
namespace {

// The schemas as they are compared. `first_read` is what the user's old schema didn't read, which
// another reading must not make up for.
struct Versions {
  const CompiledSchema& before;
  const CompiledSchema& after;
  const Composition& first_read;
};

Difference compare_versions(const Versions& versions, const DiffOptions& options) {
  const Components& before = versions.before.components();
  const Components& after = versions.after.components();
  const Alphabet alphabet{&before, &after};
  ComparedSchema old_side(versions.before, alphabet, "the old schema");
  ComparedSchema new_side(versions.after, alphabet, "the new schema");
  Difference difference;
  Difference notes;
  std::set<std::string> needed;
  for (const bool is_forward : {false, true}) {
    const bool is_asked =
        options.direction != (is_forward ? Direction::backward : Direction::forward);
    if (!is_asked && !options.changes) {
      continue;
    }
    ComparedSchema& narrow = is_forward ? new_side : old_side;
    ComparedSchema& wide = is_forward ? old_side : new_side;
    SchemaWalker walker(narrow, wide);
    const ChangeLog& log = walker.run();
    FindingWriter note_writer(narrow, wide, is_forward, notes);
    if (is_asked) {
      FindingWriter(narrow, wide, is_forward, difference).add_breaks(log, options.examples);
      for (const UnreadDocument* document : log.needed_documents()) {
        needed.insert(document->title);
      }
    } else {
      note_writer.add_as_harmless(log);
    }
    if (options.changes && !is_forward) {
      note_writer.add_harmless(log);
    }
    // In a library, the walk has found those.
    if (options.changes && !is_library(narrow.components())) {
      add_lone_definitions(narrow.components().composition, wide.components().composition,
                           is_forward, notes.result);
    }
  }
  const bool lost_more = before.composition.unread.size() > versions.first_read.unread.size();
  add_unread_documents(lost_more ? before.composition : versions.first_read, after.composition,
                       needed, difference.result);
  merge(difference.result, notes.result);
  return difference;
}

std::size_t count_breaks(const Difference& difference) {
  return static_cast<std::size_t>(
      std::ranges::count(difference.result.diagnostics, Severity::error, &Diagnostic::severity));
}

// The break that the move of `uri` itself causes: the first at a root in that namespace.
std::optional<std::string> example_for_move(const Difference& plain, const Composition& before,
                                            std::string_view uri) {
  for (const Example& example : plain.examples) {
    const std::string& path = plain.result.diagnostics[example.diagnostic].path;
    const std::string_view root = std::string_view(path).substr(1, path.find('/', 1) - 1);
    if (before.find(SymbolSpace::element, {uri, root}) != nullptr) {
      return example.document;
    }
  }
  return std::nullopt;
}

// A namespace that documents can't see, such as one with only simple types, may move freely.
bool shows_in_documents(const Components& components, std::string_view uri) {
  const auto is_in_it = [&](const auto& declaration) { return declaration.name.uri == uri; };
  return is_library(components) || std::ranges::any_of(components.elements, is_in_it) ||
         std::ranges::any_of(components.attributes, is_in_it);
}

// One error for each namespace that has moved, in place of one for each name in it.
Difference compare_across_moves(const Versions& versions, const CompiledSchema& original,
                                const DiffOptions& options) {
  Difference plain = compare_versions(versions, options);
  const Components& before = versions.before.components();
  const Composition& after = versions.after.components().composition;
  NamespaceMap moves = moved_namespaces(before.composition, after);
  std::erase_if(moves, [&](const auto& move) { return !shows_in_documents(before, move.first); });
  if (moves.empty() || count_breaks(plain) == 0) {
    return plain;
  }
  NamespaceMap all = options.namespaces;
  all.insert(moves.begin(), moves.end());
  const RereadSchema moved(original, before.version, std::move(all));
  if (!moved.schema().result().ok()) {
    return plain;
  }
  Difference rest =
      compare_versions({moved.schema(), versions.after, versions.first_read}, options);
  Difference difference;
  for (const auto& [from, to] : moves) {
    Diagnostic error = moved_namespace_error(before.composition, from, after, to);
    if (auto document = example_for_move(plain, before.composition, from)) {
      difference.examples.push_back({difference.result.diagnostics.size(), std::move(*document)});
    }
    add(difference.result, std::move(error));
  }
  for (Example& example : rest.examples) {
    example.diagnostic += moves.size();
    difference.examples.push_back(std::move(example));
  }
  merge(difference.result, rest.result);
  return difference;
}

// `schema` itself if it needs no change; else one that lives in `storage`.
const CompiledSchema& adapted(const CompiledSchema& schema, XsdVersion version,
                              const NamespaceMap& namespaces,
                              std::optional<RereadSchema>& storage) {
  if (schema.options().version == version && namespaces.empty()) {
    return schema;
  }
  return storage.emplace(schema, version, namespaces).schema();
}

// Examples know their findings by index, so those that follow a dropped one move up.
void drop_silenced(const CompiledSchema& new_schema, Difference& difference) {
  const Suppressions suppressions(new_schema.components().composition);
  const auto is_silenced = [&](const Diagnostic& one) { return suppressions.silences(one); };
  std::vector<Diagnostic>& findings = difference.result.diagnostics;
  for (Example& example : difference.examples) {
    example.diagnostic -= static_cast<std::size_t>(
        std::ranges::count_if(std::span(findings).first(example.diagnostic), is_silenced));
  }
  std::erase_if(findings, is_silenced);
}

}  // namespace

Difference compare_schemas(const CompiledSchema& old_schema, const CompiledSchema& new_schema,
                           const DiffOptions& options) {
  Difference difference;
  try {
    const XsdVersion version = new_schema.options().version == XsdVersion::v1_1
                                   ? XsdVersion::v1_1
                                   : old_schema.options().version;
    std::optional<RereadSchema> old_storage;
    std::optional<RereadSchema> new_storage;
    const Versions versions{.before = adapted(old_schema, version, options.namespaces, old_storage),
                            .after = adapted(new_schema, version, {}, new_storage),
                            .first_read = old_schema.components().composition};
    for (const CompiledSchema* schema : {&versions.before, &versions.after}) {
      if (!schema->result().ok()) {
        difference.result = as_unusable(schema->result());
        return difference;
      }
    }
    difference = compare_across_moves(versions, old_schema, options);
    add_conditional_parts(old_schema, version, difference.result);
    add_conditional_parts(new_schema, version, difference.result);
  } catch (const Failure& failure) {
    failure.add_to(difference.result);
  }
  drop_silenced(new_schema, difference);
  difference.new_warnings = new_warnings(old_schema, new_schema);
  return difference;
}

}  // namespace xfac::internal
