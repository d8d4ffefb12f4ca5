#include "validation/hints.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

// What was validated before such a hint could have come out differently (Part 1, section 4.3.2).
Diagnostic late_hint(const Hint& hint) {
  Diagnostic error;
  error.rule = RuleId("late-hint");
  error.message =
      fmt::format("this names a new schema for {}, which earlier elements have already used",
                  describe_namespace(hint.request.target_namespace));
  error.location = hint.location;
  error.help = "move the hint to the root element";
  return error;
}

bool is_same_finding(const Diagnostic& one, const Diagnostic& other) {
  return std::tie(one.rule, one.location.file, one.location.line, one.location.column) ==
         std::tie(other.rule, other.location.file, other.location.line, other.location.column);
}

std::size_t size_of(const CompiledSchema& schema) {
  const Components& components = schema.components();
  return components.elements.size() + components.complex_types.size() +
         components.simple_types.size() + components.attributes.size();
}

}  // namespace

std::shared_ptr<const CompiledSchema> HintedSchemas::schema_for(const DocumentHints& found,
                                                                Result& result) {
  if (found.unpaired) {
    add(result, *found.unpaired);
  }
  unread_.clear();
  Additions additions;
  for (const Hint& hint : found.hints) {
    const auto source = find(hint, result);
    if (source && is_xml(*source, result) && add_if_new(*source, hint, additions) && hint.is_late) {
      add(result, late_hint(hint));
    }
  }
  for (const Hint& root : found.roots) {
    const std::string& uri = root.request.target_namespace;
    const bool is_served = uri.empty() || std::ranges::count(additions.namespaces, uri) > 0 ||
                           base_->components().composition.has_namespace(uri);
    if (const auto source = is_served ? std::nullopt : find(root, result)) {
      add_if_new(*source, root, additions);
    }
  }
  if (additions.sources.empty()) {
    const bool needs_advice = base_->sources().empty() && !found.roots.empty();
    const auto error = needs_advice ? suggest_schema(found.roots.front()) : std::nullopt;
    if (error) {
      for (Diagnostic& warning : result.diagnostics) {
        warning.help.clear();  // The error has better.
      }
      add(result, *error);
    }
    return error ? nullptr : base_;
  }
  auto schema = schema_with(additions);
  Result own = as_unusable(traced_result(*schema));
  std::erase_if(own.diagnostics, [this](const Diagnostic& finding) {  // The caller has had these.
    return std::ranges::any_of(base_->result().diagnostics, [&](const Diagnostic& known) {
      return is_same_finding(finding, known);
    });
  });
  merge(result, own);
  return own.ok() ? schema : nullptr;
}

std::optional<Source> HintedSchemas::find(const Hint& hint, Result& result) {
  const ResolveRequest& request = hint.request;
  DocumentFinder& finder = loader_.finder();
  finder.use_copies_near(request.base);
  if (auto source = finder.locate(request)) {
    return source;
  }
  if (base_->components().composition.has_namespace(request.target_namespace) ||
      has_built_in_schema(request.target_namespace)) {
    return std::nullopt;
  }
  // A document that names no schema gets none from its own folder unasked.
  std::vector<Source> found = finder.search().find(
      {.request = request}, request.base,
      request.location.empty() ? SearchScope::schema_paths : SearchScope::everywhere);
  if (found.size() == 1) {
    add(result, found_by_search(request, found.front().name, hint.location));
    return found.front();
  }
  if (!request.location.empty() || !found.empty() || finder.broken_mapping(request)) {
    add(result, not_found(hint, found));
  }
  return std::nullopt;
}

// A hint may fail (Part 1, section 4.3.2), and one that leads to what is not even XML has.
bool HintedSchemas::is_xml(const Source& source, Result& result) {
  const auto file = loader_.cache().read(source);
  if (file->document || file->result.status != Status::findings) {
    return true;
  }
  Diagnostic warning = file->result.diagnostics.back();
  warning.severity = Severity::warning;
  warning.rule = RuleId("unresolved-location");
  warning.message = "a document names this as its schema, but it is not XML: " + warning.message;
  add(result, std::move(warning));
  return false;
}

bool HintedSchemas::add_if_new(const Source& source, const Hint& hint, Additions& additions) {
  const std::string identity = loader_.finder().identify(source);
  const auto is_it = [&](const SchemaDocument& used) { return used.file->identity == identity; };
  additions.namespaces.push_back(hint.request.target_namespace);
  if (std::ranges::any_of(base_->components().composition.documents, is_it) ||
      std::ranges::count(additions.identities, identity) > 0) {
    return false;
  }
  additions.sources.push_back(source);
  additions.identities.push_back(identity);
  return true;
}

Diagnostic HintedSchemas::not_found(const Hint& hint, const std::vector<Source>& ties) {
  UnreadDocument unread = word_unread({.wanted = {.request = hint.request}, .entry = ""},
                                      loader_.finder(), base_->options());
  Diagnostic warning;
  warning.severity = Severity::warning;
  warning.rule = RuleId("unresolved-location");
  warning.message =
      hint.request.location.empty() && !ties.empty()
          ? "several schemas are for " + describe_namespace(hint.request.target_namespace)
          : unread.describe();
  warning.location = hint.location;
  if (!ties.empty()) {
    warning.help = list_files(ties) + " fit equally well: name one with `Source::name`";
  } else if (xml::is_remote(hint.request.location)) {
    warning.help = "get a local copy, and name it with `Source::name`";
  } else {
    warning.help = unread.help;
  }
  if (xml::is_remote(hint.request.location)) {
    unread.target_namespace = hint.request.target_namespace;
    unread.help = warning.help;
    unread_.push_back(std::move(unread));
  }
  return warning;
}

// The error for a document without a schema, if the project has one that would suit it.
std::optional<Diagnostic> HintedSchemas::suggest_schema(const Hint& root) {
  const auto files = loader_.finder().search().find_in_project({.request = root.request});
  if (files.empty()) {
    return std::nullopt;
  }
  Diagnostic error;
  error.rule = RuleId("no-schema");
  error.message = "no schema was given, and the document leads to none";
  error.location = root.location;
  error.help =
      fmt::format("{} would fit the root's namespace: {} `Source::name = {}`", list_files(files),
                  files.size() > 1 ? "choose, as with" : "use", files.front().name);
  return error;
}

// Each schema is kept for the documents after it, until there are too many to be worth the memory.
std::shared_ptr<const CompiledSchema> HintedSchemas::schema_with(const Additions& additions) {
  constexpr std::size_t kAlwaysKept = 4;
  constexpr std::size_t kMostKept = 200;
  constexpr std::size_t kMostComponents = 80'000;
  const auto known = std::ranges::find(known_, additions.identities, &Known::identities);
  if (known != known_.end()) {
    known_.splice(known_.begin(), known_, known);
    return known_.front().schema;
  }
  known_.push_front(
      {additions.identities, loader_.load({.given = base_->sources(), .hinted = additions.sources},
                                          Undeclared11::accepted)});
  std::size_t kept = 0;
  std::size_t components = 0;
  known_.remove_if([&](const Known& entry) {
    components += size_of(*entry.schema);
    return ++kept > kMostKept || (kept > kAlwaysKept && components > kMostComponents);
  });
  return known_.front().schema;
}

}  // namespace xfac::internal
