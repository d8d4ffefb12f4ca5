// What the composer does about locations that lead nowhere. It waits until all the others have been
// followed, since one of those may well supply the same namespace.
#include <algorithm>

#include "base/failure.hpp"
#include "schema/document/composer.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

bool defines_something(const xml::Element& holder) {
  return std::ranges::any_of(holder.children,
                             [](const xml::Element* child) { return child->has("name"); });
}

}  // namespace

void Composer::note_unresolved(const Directive& directive, ResolveRequest request) {
  const bool is_include = directive.document != nullptr && !directive.element->is("import");
  const std::string_view uri = is_include ? directive.document->target_namespace
                                          : directive.element->get("namespace").value_or("");
  request.target_namespace = uri;
  const auto outer = composition_.read_through.find(request.base);
  std::string entry =
      outer != composition_.read_through.end() ? outer->second->document->name() : request.base;
  unresolved_.push_back({.directive = directive,
                         .target_namespace = uri,
                         .failed = {.wanted = {std::move(request), is_include},
                                    .entry = std::move(entry),
                                    .is_of_wsdl = directive.element->has("location")}});
}

void Composer::scan_new_documents() {
  for (; scanned_documents_ < composition_.documents.size(); ++scanned_documents_) {
    namespace_use_.scan(composition_.documents[scanned_documents_].root());
  }
}

// A namespace may be spread over several files. So one that was read stands for an unresolved
// import only if it has the same file name, or has all that is referred to.
bool Composer::is_replaced(const Unresolved& import) {
  const std::string_view uri = import.target_namespace;
  const std::string& location = import.failed.wanted.request.location;
  if (import.failed.wanted.is_include || !composition_.has_namespace(uri)) {
    return false;
  }
  const auto is_namesake = [&](const SchemaDocument& document) {
    return document.target_namespace == uri &&
           has_same_file_name(location, document.file->identity);
  };
  if (location.empty() || extent_ == Extent::documents || has_built_in_schema(uri) ||
      std::ranges::any_of(composition_.documents, is_namesake)) {
    return true;
  }
  scan_new_documents();
  return std::ranges::all_of(namespace_use_.names_in(uri), [&](std::string_view local) {
    return composition_.defines({uri, local});
  });
}

// A file that nothing needs is left alone, so that it can't break a schema that works without it.
bool Composer::is_needed(const Unresolved& unresolved) {
  scan_new_documents();
  const SchemaDocument* importer = unresolved.directive.document;
  const WantedSchema& wanted = unresolved.failed.wanted;
  if (wanted.is_include || importer == nullptr ||
      namespace_use_.refers_to(unresolved.target_namespace)) {
    return true;
  }
  // A schema that only gathers others is there for their global elements.
  return !defines_something(importer->root()) ||
         (namespace_use_.has_strict_wildcard() && unresolved.target_namespace != kXsdNamespace);
}

bool Composer::search_for(Unresolved& unresolved) {
  FailedRequest& failed = unresolved.failed;
  const ResolveRequest& request = failed.wanted.request;
  const bool is_include = failed.wanted.is_include;
  if ((!is_include && has_built_in_schema(unresolved.target_namespace)) ||
      is_replaced(unresolved)) {
    return false;
  }
  failed.wanted.is_one_of_several = composition_.has_namespace(unresolved.target_namespace);
  failed.is_needed = is_needed(unresolved);
  // A local include that is absent is the author's mistake, which no other file should hide.
  if (is_include && !xml::is_remote(xml::resolve_reference(request.location, request.base))) {
    return false;
  }
  std::vector<Source> found =
      finder_.search().find(failed.wanted, failed.entry,
                            failed.is_needed ? SearchScope::everywhere : SearchScope::schema_paths);
  if (found.size() != 1) {
    failed.ties = std::move(found);
    return false;
  }
  add(result_,
      found_by_search(request, found.front().name, unresolved.directive.element->location()));
  take(unresolved.directive, found.front());
  return true;
}

void Composer::search_for_unresolved() {
  const SchemaOptions& options = cache_.options();
  // What is found may make needed what was not, so this goes round until nothing more is.
  for (bool again = options.search_schemas || !options.schema_paths.empty(); again;) {
    again = false;
    // An import with a location says more about the file than one without.
    for (const bool with_location : {true, false}) {
      // NOLINTNEXTLINE(modernize-loop-convert): the list grows meanwhile.
      for (std::size_t i = 0; i < unresolved_.size() && result_.ok(); ++i) {
        Unresolved& unresolved = unresolved_[i];
        if (!unresolved.is_found && !unresolved.failed.is_needed &&
            unresolved.failed.wanted.request.location.empty() != with_location &&
            search_for(unresolved)) {
          unresolved.is_found = true;
          again = true;
          drain();
        }
      }
    }
  }
}

void Composer::record_unread() {
  std::stable_partition(unresolved_.begin(), unresolved_.end(), [](const Unresolved& unresolved) {
    return !unresolved.failed.wanted.request.location.empty();
  });
  std::set<std::tuple<std::string_view, std::string, bool>> seen;
  for (const Unresolved& unresolved : unresolved_) {
    const auto& [directive, uri, failed, is_found] = unresolved;
    const ResolveRequest& request = failed.wanted.request;
    if (is_found) {
      composition_.found_by_search.insert(uri);
      continue;
    }
    const bool replaced = is_replaced(unresolved);
    const std::string file =
        failed.wanted.is_include ? xml::resolve_reference(request.location, request.base) : "";
    const bool redefines =
        directive.element->is("redefine") && defines_something(*directive.element);
    if ((replaced && request.location.empty()) ||
        (!seen.emplace(uri, file, replaced).second && !redefines)) {
      continue;
    }
    UnreadDocument unread = word_unread(failed, finder_, cache_.options());
    unread.target_namespace = uri;
    unread.directive = directive.element;
    unread.is_replaced = replaced;
    if (redefines) {
      Diagnostic error = error_at(*directive.element, "src-redefine.1", unread.describe());
      error.help = std::move(unread.help);
      add(result_, std::move(error));
    } else {
      composition_.unread.push_back(std::move(unread));
    }
  }
}

}  // namespace xfac::internal
