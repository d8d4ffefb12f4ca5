#include "schema/build/builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/build/values.hpp"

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

}  // namespace

Builder::Builder(const SchemaOptions& options, Components& components, Result& result)
    : options_(options),
      components_(components),
      result_(result),
      facet_reader_(options, components.facets, result) {}

void Builder::build() {
  components_.version = options_.version;
  add_any_type();
  for (const Definition& definition : components_.composition.definitions) {
    try {
      build_definition(definition);
      fill_shells();
    } catch (Failure& failure) {
      failure.locate(definition.site->location());
      throw;
    }
  }
  link_substitutes();
  link_constraints();
  evaluate_values(components_, options_, result_);
}

void Builder::add_any_type() {
  Wildcard& anything = components_.wildcards.emplace_back();
  anything.processing = Processing::lax;
  ComplexType& type = components_.complex_types.emplace_back();
  type.is_simple = false;
  type.name = {kXsdNamespace, "anyType"};
  type.content = Content::mixed;
  type.particle.group = &group_of(Compositor::sequence, {{Bounds::star(), nullptr, &anything}});
  type.attributes.wildcard = &anything;
  complex_shells_.push_back({&type, {}, Progress::done});
}

void Builder::build_definition(const Definition& definition) {
  const bool in_force =
      components_.composition.find(definition.space, definition.name) == &definition;
  switch (definition.space) {
    case SymbolSpace::type:
      if (const Type* type = type_for(definition); in_force) {
        components_.global_types.emplace(definition.name, type);
      }
      break;
    case SymbolSpace::element:
      components_.global_elements.emplace(definition.name, &global_element(definition));
      break;
    case SymbolSpace::attribute:
      components_.global_attributes.emplace(definition.name, &global_attribute(definition));
      break;
    case SymbolSpace::group:
      components_.named_groups.emplace_back(&definition, &named_group(definition, definition.site));
      break;
    case SymbolSpace::attribute_group:
      attribute_group(definition, definition.site);
      break;
    case SymbolSpace::notation:
      if (!definition.site->has("public") && !definition.site->has("system")) {
        error(definition.site, "n-props-correct",
              "a notation needs a public or a system identifier");
      }
      break;
  }
}

void Builder::fill_shells() {
  while (filled_types_ < complex_shells_.size() || filled_elements_ < element_shells_.size()) {
    if (filled_types_ < complex_shells_.size()) {
      fill(complex_shells_[filled_types_++]);
    } else {
      fill(element_shells_[filled_elements_++]);
    }
  }
}

void Builder::error(SchemaElement site, RuleId rule, std::string message, std::string help) {
  Diagnostic diagnostic = error_at(*site.element, rule, std::move(message));
  diagnostic.help = std::move(help);
  add(result_, std::move(diagnostic));
}

// Reports the first of each kind among the children of `site` that need XPath 2.0.
void Builder::note_unsupported(SchemaElement site) {
  for (const xml::Element* child : site->children) {
    const bool needs_xpath =
        child->is("assert") || child->is("assertion") || child->is("alternative");
    if (needs_xpath && unsupported_.insert(child->name.local).second) {
      Failure failure = unsupported(fmt::format("xs:{}, which needs XPath 2.0", child->name.local));
      failure.locate(child->location());
      failure.add_to(result_);
    }
  }
}

// Whether `site` is free of the attributes and children `others`, if it has `attribute`.
bool Builder::exclusive(SchemaElement site, RuleId rule, std::string_view attribute,
                        std::string_view others) {
  if (!site->has(attribute)) {
    return true;
  }
  for (auto other = take_word(others); !other.empty(); other = take_word(others)) {
    if (site->has(other) || site->child(other) != nullptr) {
      error(site, rule,
            fmt::format("{} cannot have both '{}' and '{}'", site->tag(), attribute, other));
      return false;
    }
  }
  return true;
}

Name Builder::name_in(SchemaElement site, std::string_view qname) {
  const auto [prefix, local] = split_prefix(qname);
  const std::string_view uri = site->resolve_prefix(prefix).value_or("");
  return {uri.empty() && site.document->chameleon ? site.document->target_namespace : uri, local};
}

// Reports it if the document of `site` may not name things in `uri`.
bool Builder::may_refer_to(SchemaElement site, Name name) {
  const SchemaDocument& document = *site.document;
  const bool built_in = name.uri == kXsdNamespace ||
                        (name.uri == kXsiNamespace && options_.version == XsdVersion::v1_1);
  if (built_in || name.uri == document.target_namespace || document.imports.contains(name.uri)) {
    return true;
  }
  if (!lacking_.emplace(&document, name.uri).second) {
    return false;
  }
  const bool ours = name.uri.empty() && !document.target_namespace.empty();
  error(
      site, name.uri.empty() ? RuleId("src-resolve.4.1") : RuleId("src-resolve.4.2"),
      fmt::format("{} is in {}, which this document does not import", quote(name.local),
                  describe_namespace(name.uri)),
      !name.uri.empty() ? fmt::format(R"(add <xs:import namespace="{}"/>)", name.uri)
      : ours
          ? fmt::format(
                R"(a name without a prefix is in the default namespace: add a prefix, or xmlns="{}")",
                document.target_namespace)
          : "");
  return false;
}

const Definition* Builder::look_up(SchemaElement site, SymbolSpace space, std::string_view qname) {
  const Name name = name_in(site, qname);
  if (!may_refer_to(site, name)) {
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
  } else if (found != within) {
    components_.referenced.insert(found);
  }
  return found;
}

void Builder::report_missing(SchemaElement site, SymbolSpace space, Name name) {
  const Composition& composition = components_.composition;
  const bool unread =
      name.uri != kXsdNamespace && composition.missing_namespaces.contains(name.uri);
  if (unread && !lacking_.emplace(site.document, name.uri).second) {
    return;
  }
  std::vector<std::string> names;
  std::string help;
  for (const Definition& definition : composition.definitions) {
    if (definition.space == space && definition.name.local == name.local) {
      help = fmt::format("there is one in {}: check the prefix",
                         describe_namespace(definition.name.uri));
    } else if (definition.space == space && definition.name.uri == name.uri) {
      names.emplace_back(definition.name.local);
    }
  }
  const bool is_built_in =
      space == SymbolSpace::type && find_built_in(name.local, XsdVersion::v1_1) != nullptr;
  if (is_built_in) {
    help = name.uri == kXsdNamespace
               ? "this is XSD 1.1: use `SchemaOptions::version = 1.1`"
               : "the built-in type needs the prefix of XML Schema's namespace";
  } else if (unread) {
    help = "no schema for that namespace was read: give one with -s, a schemaLocation or --catalog";
  } else if (const auto guess = help.empty() ? closest(name.local, names) : std::nullopt) {
    help = fmt::format("did you mean '{}'?", names[*guess]);
  }
  if (const auto include = composition.missing_includes.find(name.uri);
      include != composition.missing_includes.end()) {
    help = fmt::format("it may be in {}, which was not read", quote(include->second));
  }
  error(site, "src-resolve",
        fmt::format("there is no {} {} in {}", name_of(space), quote(name.local),
                    describe_namespace(name.uri)),
        help);
}

// Reads `block` or `final`, or else the document's default for it.
Methods Builder::methods(SchemaElement site, std::string_view attribute, Methods possible) {
  constexpr auto kWords =
      std::to_array<std::pair<std::string_view, Method>>({{"extension", kExtension},
                                                          {"restriction", kRestriction},
                                                          {"substitution", kSubstitution},
                                                          {"list", kList},
                                                          {"union", kUnion}});
  auto text = site->get(attribute);
  text = text ? text
              : site.document->root().get(attribute == "block" ? "blockDefault" : "finalDefault");
  Methods named = 0;
  for (const auto& [word, method] : kWords) {
    named |= text && (text == "#all" || text->find(word) != std::string_view::npos)
                 ? Methods{method}
                 : 0U;
  }
  return named & possible;
}

bool Builder::flag(const xml::Element& element, std::string_view attribute, bool otherwise) {
  const auto value = element.get(attribute);
  return value ? value == "true" || value == "1" : otherwise;
}

}  // namespace xfac::internal
