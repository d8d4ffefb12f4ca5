#include "schema/document/registry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"

namespace xfac::internal {
namespace {

using Documents = std::set<const SchemaDocument*>;

Definition definition_at(const SchemaDocument& document, const xml::Element& element) {
  const SymbolSpace space = element.is("element")          ? SymbolSpace::element
                            : element.is("attribute")      ? SymbolSpace::attribute
                            : element.is("group")          ? SymbolSpace::group
                            : element.is("attributeGroup") ? SymbolSpace::attribute_group
                            : element.is("notation")       ? SymbolSpace::notation
                                                           : SymbolSpace::type;
  return {
      space, {document.target_namespace, element.get("name").value_or("")}, {&document, &element}};
}

// Whether both are the same place in one file, or in two copies of it.
bool same_source(const xml::Element& left, const xml::Element& right) {
  return left.offset == right.offset &&
         (left.document == right.document
              ? &left == &right
              : left.document->text().from(0) == right.document->text().from(0));
}

// Under different overrides, one file is several documents.
bool has_copy_of(const Documents& documents, const SchemaDocument& wanted) {
  return std::ranges::any_of(documents, [&](const SchemaDocument* document) {
    return document->file == wanted.file && document->target_namespace == wanted.target_namespace;
  });
}

Documents reachable_from(const SchemaDocument& start) {
  Documents seen{&start};
  std::vector<const SchemaDocument*> pending{&start};
  while (!pending.empty()) {
    const SchemaDocument* document = pending.back();
    pending.pop_back();
    std::ranges::copy_if(document->parts, std::back_inserter(pending),
                         [&](auto* part) { return seen.insert(part).second; });
  }
  return seen;
}

}  // namespace

void Registry::enter(const Definition& definition) {
  Definition& stored = composition_.definitions.emplace_back(definition);
  stored.site.within = &stored;
  composition_.by_name[static_cast<std::size_t>(stored.space)][stored.name] = &stored;
}

void Registry::define(const SchemaDocument& document, const xml::Element& element) {
  const Definition added = definition_at(document, element);
  // The schema for schemas spells out the built-in types, in ways that no other schema may.
  if (added.space == SymbolSpace::type && added.name.uri == kXsdNamespace &&
      (added.name.local == "anyType" ||
       find_built_in(added.name.local, options_.version) != nullptr)) {
    return;
  }
  const Definition* known = composition_.find(added.space, added.name);
  if (known == nullptr) {
    enter(added);
  } else if (!same_source(*known->site.element, element)) {
    report_duplicate(added, *known);
  }
}

void Registry::report_duplicate(const Definition& added, const Definition& known) {
  const SchemaDocument* entry = added.site.document->entry;
  Diagnostic problem = error_at(
      *added.site.element, "sch-props-correct.2",
      fmt::format("the {} {} is defined twice", name_of(added.space), quote(added.name.local)));
  relate(problem, known.site.element, "the first definition");
  // The location of a hint or an import is only advice, which may be passed over (section 4.2.3).
  if (entry != known.site.document->entry && entry->provenance != Provenance::given) {
    if (!shadowed_.insert(entry).second) {
      return;
    }
    problem.severity = Severity::warning;
    problem.rule = RuleId("conflicting-import");
    problem.message += ", by two different documents for its namespace; the first is used";
    problem.help = "import the same file everywhere, or map both locations to one with a catalog";
  }
  add(result_, std::move(problem));
}

void Registry::redefine(const SchemaDocument& document, const xml::Element& element,
                        const SchemaDocument& target) {
  if (redefining_.emplace(&element, document.target_namespace).second) {
    redefinitions_.push_back({definition_at(document, element), &target});
  }
}

void Registry::apply_redefinitions() {
  std::map<const SchemaDocument*, Documents> reach;
  for (const Redefinition& redefinition : redefinitions_) {
    if (!reach.contains(redefinition.target)) {
      reach[redefinition.target] = reachable_from(*redefinition.target);
    }
  }
  // Of two redefinitions in a chain, the inner one reaches fewer documents.
  std::ranges::stable_sort(redefinitions_, {},
                           [&](const Redefinition& one) { return reach[one.target].size(); });
  for (auto& [definition, target] : redefinitions_) {
    const Definition* original = composition_.find(definition.space, definition.name);
    if (original != nullptr && original->site.document != definition.site.document &&
        has_copy_of(reach[target], *original->site.document) &&
        original->site->name == definition.site->name) {
      definition.original = original;
      enter(definition);
      continue;
    }
    Diagnostic error =
        error_at(*definition.site.element, "src-redefine",
                 fmt::format("'{}' has no {} {} to redefine", target->file->document->name(),
                             definition.site->name.local, quote(definition.name.local)));
    relate(error, original != nullptr ? original->site.element : nullptr,
           "the name is taken by this");
    add(result_, std::move(error));
  }
}

}  // namespace xfac::internal
