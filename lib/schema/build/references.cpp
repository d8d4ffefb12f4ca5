// From a QName in a schema document to the definition that it names (XSD Part 1, section 3.15.3),
// and what is said and done where there is none.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/build/builder.hpp"

namespace xfac::internal {
namespace {

// Whether `site` belongs to the global definition that holds it, not to something nested in that.
// Of a type, only the base does.
bool is_own_reference(SchemaElement site, SymbolSpace space) {
  const xml::Element* owner = site->parent;
  if (space == SymbolSpace::type) {
    owner = owner->is("simpleType") ? owner : owner->parent;
    return site->has("base") && owner == site.within->site.element;
  }
  while (owner != site.within->site.element && owner != nullptr && !owner->is("element")) {
    owner = owner->parent;
  }
  return owner == site.within->site.element;
}

bool is_built_in_name(std::string_view local) {
  return local == "anyType" || find_built_in(local, XsdVersion::v1_1) != nullptr;
}

// The built-in type that `local` is a misspelling of, or that other languages call so.
std::optional<std::string> similar_built_in(std::string_view local) {
  constexpr auto kSynonyms =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"bool", "boolean"},
                                                                    {"number", "decimal"},
                                                                    {"text", "string"},
                                                                    {"str", "string"},
                                                                    {"uri", "anyURI"},
                                                                    {"url", "anyURI"},
                                                                    {"timestamp", "dateTime"},
                                                                    {"year", "gYear"}});
  for (const auto& [synonym, name] : kSynonyms) {
    if (synonym == lowercase(local)) {
      return std::string(name);
    }
  }
  std::vector<std::string> names = built_in_names();
  names.emplace_back("anyType");
  const auto guess = closest(local, names);
  return guess ? std::optional(names[*guess]) : std::nullopt;
}

std::string help_for_other_kind(SymbolSpace wanted, SymbolSpace found) {
  if (wanted == SymbolSpace::type && found == SymbolSpace::element) {
    return "that is an element: refer to it with 'ref', in place of 'name' and 'type'";
  }
  if (wanted == SymbolSpace::element && found == SymbolSpace::type) {
    return "that is a type: give the element a 'name', and this as its 'type'";
  }
  return fmt::format("only the {} has that name", name_of(found));
}

// The `xs:schema` in which `site` is written, if an `xs:override` has moved it to another. Its
// names mean what they do there, and its imports hold for them too.
const xml::Element* overriding_schema(SchemaElement site) {
  if (site->document == site.document->schema->document) {
    return nullptr;
  }
  const xml::Element* outer = site.element;
  while (!outer->is("schema")) {
    outer = outer->parent;
  }
  return outer;
}

bool imports(const xml::Element* schema, std::string_view uri) {
  return schema != nullptr &&
         std::ranges::any_of(schema->children, [uri](const xml::Element* child) {
           return child->is("import") && child->get("namespace").value_or("") == uri;
         });
}

}  // namespace

Name Builder::name_in(SchemaElement site, std::string_view qname) {
  const auto [prefix, local] = split_prefix(qname);
  const std::string_view uri = site->resolve_prefix(prefix).value_or("");
  const xml::Element* overriding = overriding_schema(site);
  const bool is_chameleon =
      overriding != nullptr ? !overriding->has("targetNamespace") : site.document->chameleon;
  return {uri.empty() && is_chameleon ? site.document->target_namespace : uri, local};
}

// Reports it if the document of `site` lacks the import for `name`. False if the name then can't be
// looked up. Identity constraints have no `space`.
bool Builder::may_refer_to(SchemaElement site, Name name, std::optional<SymbolSpace> space) {
  const SchemaDocument& document = *site.document;
  const bool built_in = name.uri == kXsdNamespace ||
                        (name.uri == kXsiNamespace && options_.version == XsdVersion::v1_1);
  if (built_in || name.uri == document.target_namespace || document.imports.contains(name.uri) ||
      imports(overriding_schema(site), name.uri)) {
    return true;
  }
  const bool is_defined = space && components_.composition.find(*space, name) != nullptr;
  // Where the import is forgiven, a name that isn't there is a fault of its own.
  if (!lacking_.emplace(&document, name.uri).second) {
    return is_defined || options_.lenient;
  }
  const RuleId rule = name.uri.empty() ? RuleId("src-resolve.4.1") : RuleId("src-resolve.4.2");
  std::string message = fmt::format("{} is in {}, which this document does not import",
                                    quote(name.local), describe_namespace(name.uri));
  if (is_defined) {
    tolerate(site, rule, std::move(message), help_for_missing_import(site, name, space));
  } else {
    error(site, rule, std::move(message), help_for_missing_import(site, name, space));
  }
  return is_defined;
}

std::string Builder::help_for_missing_import(SchemaElement site, Name name,
                                             std::optional<SymbolSpace> space) const {
  const Composition& composition = components_.composition;
  const std::string_view ours = site.document->target_namespace;
  const bool is_defined = space && composition.find(*space, name) != nullptr;
  if (!is_defined && space == SymbolSpace::type && is_built_in_name(name.local)) {
    return fmt::format("the built-in type is in '{}': check the prefix", kXsdNamespace);
  }
  if (name.uri.empty() && !is_defined) {
    return fmt::format(
        R"(a name without a prefix is in the default namespace: add a prefix, or xmlns="{}")",
        ours);
  }
  if (!is_defined && space && composition.find(*space, {ours, name.local}) != nullptr) {
    return ours.empty() ? fmt::format(R"(this schema defines it, but has no targetNamespace: add )"
                                      R"(targetNamespace="{}")",
                                      name.uri)
                        : fmt::format(
                              "this schema defines it, in its target namespace '{}': make "
                              "the xmlns and the targetNamespace agree",
                              ours);
  }
  return name.uri.empty() ? "add <xs:import/>"
                          : fmt::format(R"(add <xs:import namespace="{}"/>)", name.uri);
}

const Definition* Builder::look_up(SchemaElement site, SymbolSpace space, std::string_view qname) {
  const Name name = name_in(site, qname);
  if (!may_refer_to(site, name, space)) {
    return nullptr;
  }
  const Definition* found = components_.composition.find(space, name);
  const Definition* within = site.within;
  // In a redefinition, a reference to its own name means the original.
  if (within != nullptr && within->original != nullptr && within->space == space &&
      within->name == name && is_own_reference(site, space)) {
    found = within->original;
  }
  if (found == nullptr) {
    report_missing(site, space, name);
    return nullptr;
  }
  if (found != within) {
    components_.referenced.insert(found);
  }
  if (found->site.document != site.document) {
    components_.dependencies.emplace(site.document, found->site.document);
  }
  return found;
}

void Builder::report_missing(SchemaElement site, SymbolSpace space, Name name) {
  constexpr std::size_t kMostShown = 3;
  // Built-in types without their prefix are one mistake, whichever they are.
  const bool lacks_prefix =
      space == SymbolSpace::type && name.uri != kXsdNamespace && is_built_in_name(name.local);
  const auto [known, added] =
      missing_.try_emplace({space, lacks_prefix ? Name{name.uri, {}} : name},
                           Missing{.diagnostic = result_.diagnostics.size()});
  if (added) {
    error(site, "src-resolve",
          fmt::format("there is no {} {} in {}", name_of(space), quote(name.local),
                      describe_namespace(name.uri)),
          help_for_missing(space, name));
  } else if (++known->second.further_uses <= kMostShown) {
    relate(result_.diagnostics[known->second.diagnostic], site.element, "the same again");
  }
}

std::string Builder::help_for_missing(SymbolSpace space, Name name) const {
  const Composition& composition = components_.composition;
  if (space == SymbolSpace::type && is_built_in_name(name.local)) {
    return name.uri == kXsdNamespace
               ? "this is XSD 1.1: use `SchemaOptions::version = 1.1`"
               : "the built-in type needs the prefix of XML Schema's namespace";
  }
  std::vector<std::string> names;
  std::string elsewhere;
  for (const Definition& definition : composition.definitions) {
    if (definition.space == space && definition.name.local == name.local) {
      return fmt::format("there is one in {}: check the prefix",
                         describe_namespace(definition.name.uri));
    }
    if (definition.space == space && definition.name.uri == name.uri) {
      names.emplace_back(definition.name.local);
    } else if (definition.name == name) {
      elsewhere = help_for_other_kind(space, definition.space);
    }
  }
  if (name.uri == kXsdNamespace && !composition.has_namespace(kXsdNamespace)) {
    const auto built_in = space == SymbolSpace::type ? similar_built_in(name.local) : std::nullopt;
    return built_in ? fmt::format("did you mean xs:{}?", *built_in)
           : space == SymbolSpace::type
               ? "no built-in type has that name"
               : fmt::format(
                     R"(only types are built in; for more, add <xs:import namespace="{}"/>)",
                     kXsdNamespace);
  }
  if (space == SymbolSpace::element &&
      std::ranges::any_of(components_.elements, [&](const ElementDeclaration& element) {
        return element.name.local == name.local && !element.origin->has("ref");
      })) {
    return "it is declared only locally; 'ref' needs a declaration that is a child of xs:schema";
  }
  if (const auto guess = elsewhere.empty() ? closest(name.local, names) : std::nullopt) {
    return fmt::format("did you mean '{}'?", names[*guess]);
  }
  const auto other =
      std::ranges::find(composition.unread, name.uri, &UnreadDocument::target_namespace);
  if (elsewhere.empty() && other != composition.unread.end()) {
    return fmt::format("it may be in {}, which was not read; {}", other->title, other->help);
  }
  if (elsewhere.empty() && composition.found_by_search.contains(name.uri)) {
    return "the file that was found for that namespace may be the wrong one: map the import to the "
           "right one with `SchemaOptions::catalogs`, or go on without, by "
           "`SchemaOptions::search_schemas = false`";
  }
  return elsewhere;
}

void Builder::count_repeated_references() {
  for (const auto& [name, missing] : missing_) {
    if (missing.further_uses > 0) {
      result_.diagnostics[missing.diagnostic].message +=
          fmt::format(" ({} like this)",
                      counted(static_cast<std::int64_t>(missing.further_uses + 1), "reference"));
    }
  }
}

// The unread document to which `qname` leads, if it does. Each reference is to be asked for once.
const UnreadDocument* Builder::unread_for(SchemaElement site, SymbolSpace space,
                                          std::string_view qname) {
  if (components_.composition.unread.empty()) {
    return nullptr;
  }
  const Name name = name_in(site, qname);
  const bool is_misspelt = name.uri == kXsdNamespace && space == SymbolSpace::type &&
                           similar_built_in(name.local).has_value();
  if (is_misspelt || components_.composition.find(space, name) != nullptr) {
    return nullptr;
  }
  return note_if_unread(site, name_of(space), name);
}

// The same for `name`, of which it is known that no document defines it.
const UnreadDocument* Builder::note_if_unread(SchemaElement site, std::string_view kind,
                                              Name name) {
  const UnreadDocument* document = components_.composition.unread_for(name.uri);
  if (document == nullptr || !may_refer_to(site, name, std::nullopt)) {
    return nullptr;
  }
  UnreadReferences& references = components_.unread_references[document];
  if (references.count++ == 0) {
    references.first = site.element;
    references.first_target = fmt::format("the {} {}", kind, quote(name.local));
  }
  return document;
}

// It may be simple or complex. A string is the stand-in that no later check takes offence at.
const SimpleType& Builder::unread_type(const UnreadDocument& document, Name name) {
  SimpleType& type = components_.simple_types.emplace_back();
  type.name = name;
  type.origin = document.directive;
  type.unread = &document;
  type.inherit(built_in("string"));
  return type;
}

}  // namespace xfac::internal
