#include "diff/findings/document_findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "base/wording.hpp"
#include "diff/findings/findings.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

// The same for two imports that would lead to one document.
std::string address_of(const UnreadDocument& document) {
  const xml::Element& directive = *document.directive;
  if (!document.has_location) {
    return "";
  }
  const std::string address = xml::resolve_reference(directive.get("schemaLocation").value_or(""),
                                                     directive.document->name());
  return xml::is_remote(address) ? address : xml::identity_of(address);
}

bool is_imported_by(const Composition& other, const UnreadDocument& document) {
  return document.directive->is("import") &&
         std::ranges::any_of(other.unread, [&](const UnreadDocument& own) {
           return own.target_namespace == document.target_namespace &&
                  address_of(own) == address_of(document);
         });
}

}  // namespace

void add_unread_documents(const Composition& before, const Composition& after,
                          const std::set<std::string>& needed, Result& result) {
  std::set<std::string> reported;
  for (const Composition* side : {&after, &before}) {
    for (const UnreadDocument& document : side->unread) {
      const bool is_needed = needed.contains(document.title);
      const bool is_shared = is_imported_by(side == &after ? before : after, document);
      const bool may_be_ignored = document.is_replaced || !document.has_location;
      if ((may_be_ignored && !is_needed) || !reported.insert(document.title).second) {
        continue;
      }
      Diagnostic finding = finding_for(
          Certainty::doubtful,
          fmt::format("what depends on {} could not be compared, since {} did not read it: {}",
                      document.title, side == &after ? "the new schema" : "the old schema",
                      document.reason),
          document.directive);
      if (is_shared && !is_needed) {
        finding.severity = Severity::note;
        finding.rule = RuleId("unresolved-location");
        finding.message =
            document.describe() + "; both schemas import it, and no change involves it";
      }
      finding.help = document.help;
      add(result, std::move(finding));
    }
  }
}

void add_conditional_parts(const CompiledSchema& schema, XsdVersion version, Result& result) {
  const Composition& composition = schema.components().composition;
  const xml::Element* dependent = composition.version_dependent();
  const std::vector<SchemaElement> lost = composition.lost_to_conditions();
  if (schema.options().version != version && dependent != nullptr) {
    add(result,
        finding_for(Certainty::doubtful,
                    "this schema is XSD 1.0 but is compared as 1.1, like the other, and its "
                    "vc: attributes give it another meaning there",
                    dependent));
  } else if (!lost.empty()) {
    Diagnostic finding =
        finding_for(Certainty::doubtful,
                    "this document could not be compared, since its vc: attributes exclude it",
                    lost.front().document->schema);
    finding.help = "compare in the `SchemaOptions::version` that it is meant for";
    add(result, std::move(finding));
  }
}

void add_lone_definitions(const Composition& one, const Composition& other, bool is_new,
                          Result& result) {
  for (const Definition& definition : one.definitions) {
    if (definition.space != SymbolSpace::element && definition.site.document->is_users &&
        one.find(definition.space, definition.name) == &definition &&
        other.find(definition.space, definition.name) == nullptr) {
      add(result, finding_for(Certainty::harmless,
                              fmt::format("the {} {} is {}", name_of(definition.space),
                                          quote(definition.name.local), is_new ? "new" : "gone"),
                              definition.site.element));
    }
  }
}

std::vector<Diagnostic> new_warnings(const CompiledSchema& before, const CompiledSchema& after) {
  const auto identity = [](const Diagnostic& warning) {
    return std::tuple(warning.rule, warning.component, warning.message);
  };
  std::multiset<std::tuple<std::string, std::string, std::string>> known;
  for (const Diagnostic& warning : before.result().diagnostics) {
    known.insert(identity(warning));
  }
  // Which files stood in for the old schema's imports matters as much as for the new one's.
  std::vector<Diagnostic> warnings;
  std::ranges::copy_if(
      before.result().diagnostics, std::back_inserter(warnings), [&](const Diagnostic& note) {
        const auto is_same = [&](const Diagnostic& other) {
          return identity(other) == identity(note) && other.location.file == note.location.file;
        };
        return note.rule == "found-by-namespace" &&
               std::ranges::none_of(after.result().diagnostics, is_same);
      });
  for (const Diagnostic& warning : after.result().diagnostics) {
    const bool is_old =
        warning.severity == Severity::warning && !known.extract(identity(warning)).empty();
    // `add_unread_documents` speaks of those.
    if (!is_old && warning.rule != "unresolved-location") {
      warnings.push_back(warning);
    }
  }
  return warnings;
}

}  // namespace xfac::internal
