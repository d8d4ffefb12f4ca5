// XSD Part 1, section 4.2. Documents are visited from a queue, so cycles and long chains are
// harmless.
#include "schema/document/composer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

std::pair<std::string_view, std::string_view> override_key(const xml::Element& element) {
  return {element.name.local, element.get("name").value_or("")};
}

std::string_view declared_namespace(const xml::Element& schema) {
  return schema.get("targetNamespace").value_or("");
}

Failure excluded_by_version(const xml::Element& schema) {
  Failure failure(Status::undecided, "excluded-document",
                  "no verdict: by its vc:minVersion this schema is XSD 1.1, and as 1.0 it is empty",
                  "use `SchemaOptions::version = 1.1`");
  failure.locate(schema.location());
  return failure;
}

}  // namespace

void Composer::add_root(const Source& source, Provenance provenance) {
  finder_.use_copies_near(source.name);
  const xml::Element* newer = cache_.read(source)->needs_1_1;
  if (newer != nullptr && cache_.options().version == XsdVersion::v1_0) {
    composition_.needs_1_1 = true;
    excluded_by_version(*newer).add_to(result_);
    return;
  }
  // A document that another overrides is in the schema as overridden, not also as it is.
  if (const File file = usable(source, nullptr); file && !overridden_.contains(file.get())) {
    add_schemas(file, provenance);
  }
  drain();
}

void Composer::finish() {
  search_for_unresolved();
  if (cache_.options().version == XsdVersion::v1_1) {
    imported_namespaces_.insert(kXsiNamespace);  // It needs no import there.
  }
  if (cache_.options().lenient) {
    imported_namespaces_.insert(kXmlNamespace);  // Its import is the one most often forgotten.
  }
  for (const std::string_view uri : {kXmlNamespace, kXsiNamespace}) {
    if (imported_namespaces_.contains(uri) && !composition_.has_namespace(uri)) {
      add_schemas(cache_.read(built_in_schema(uri)), Provenance::imported);
      drain();
    }
  }
  record_unread();
  registry_.apply_redefinitions();
}

// Null for a file with errors, which are reported once. `directive` is null for a root.
Composer::File Composer::usable(const Source& source, const xml::Element* directive) {
  File file = cache_.read(source);
  if (composition_.files.insert(file).second) {
    merge(result_, file->result);
    composition_.needs_1_1 |= file->needs_1_1 != nullptr;
    if (directive != nullptr) {
      const auto outer = composition_.read_through.find(directive->document->name());
      composition_.read_through[file->document ? file->document->name() : source.name] =
          outer != composition_.read_through.end() ? outer->second : directive;
    }
  }
  if (directive == nullptr && file->document) {
    composition_.read_through.erase(file->document->name());
  }
  return file->result.ok() ? file : nullptr;
}

void Composer::add_schemas(const File& file, Provenance provenance) {
  for (const xml::Element* schema : file->schemas) {
    use(file, *schema, declared_namespace(*schema), {}, provenance, nullptr);
  }
  if (file->is_wsdl && wsdl_seen_.insert(file.get()).second) {
    wsdl_imports_.insert(wsdl_imports_.end(), file->wsdl_imports.begin(), file->wsdl_imports.end());
  }
}

const SchemaDocument& Composer::use(const File& file, const xml::Element& schema,
                                    std::string_view uri, Overrides overrides,
                                    Provenance provenance, const SchemaDocument* entry) {
  const auto [known, added] = used_.try_emplace({&schema, uri, std::move(overrides)});
  if (added) {
    enforce(cache_.options().limits, &Limits::particles, used_.size());
    SchemaDocument& document = composition_.documents.emplace_back();
    document.file = file;
    document.schema = &schema;
    document.target_namespace = uri;
    document.chameleon = uri != declared_namespace(schema);
    document.default_open_content = schema.child("defaultOpenContent");
    document.provenance = provenance;
    document.entry = entry != nullptr ? entry : &document;
    document.is_users = finder_.was_offered(file->identity) || document.entry->is_users;
    known->second = &document;
    unvisited_.emplace_back(&document, &std::get<Overrides>(known->first));
  }
  return *known->second;
}

void Composer::drain() {
  while (!unvisited_.empty() || !wsdl_imports_.empty()) {
    if (!unvisited_.empty()) {
      const auto [document, overrides] = unvisited_.front();
      unvisited_.pop_front();
      visit(*document, *overrides);
    } else {
      const xml::Element* import = wsdl_imports_.front();
      wsdl_imports_.pop_front();
      follow({.element = import});
    }
  }
}

void Composer::visit(SchemaDocument& document, const Overrides& overrides) {
  if (document.root().get("targetNamespace") == "") {
    add_tolerable(result_,
                  error_at(document.root(), "sch-props-correct.1",
                           "targetNamespace is empty; for no namespace, leave it out"),
                  cache_.options());
  }
  for (const xml::Element* child : document.root().children) {
    const Directive directive{.document = &document, .element = child, .overrides = &overrides};
    if (child->has("name")) {
      if (extent_ == Extent::documents) {
        return;  // The grammar has all directives before the first definition.
      }
      registry_.define(document, in_force(*child, overrides));
    } else if (child->is("import") ? check_import(directive) : child->has("schemaLocation")) {
      follow(directive);
    }
  }
}

// An overriding element takes the other's place.
const xml::Element& Composer::in_force(const xml::Element& element, const Overrides& overrides) {
  const auto found = overrides.find(override_key(element));
  return found == overrides.end() ? element : *found->second;
}

// Whether the import is to be followed.
bool Composer::check_import(const Directive& import) {
  SchemaDocument& document = *import.document;
  const std::string_view uri = import.element->get("namespace").value_or("");
  const bool is_own = uri == (document.chameleon && !uri.empty() ? "" : document.target_namespace);
  if (is_own || import.element->get("namespace") == "") {
    Diagnostic error = error_at(
        *import.element, uri.empty() ? RuleId("src-import.1.2") : RuleId("src-import.1.1"),
        is_own ? fmt::format(
                     "this document is itself for {}, so it cannot import that; use xs:include",
                     describe_namespace(uri))
               : "the namespace of this import is empty; for no namespace, leave it out");
    add_tolerable(result_, std::move(error), cache_.options());
    if (!cache_.options().lenient) {
      return false;
    }
  }
  document.imports.insert(uri);
  imported_namespaces_.insert(uri);
  return true;
}

void Composer::follow(const Directive& directive) {
  const xml::Element& element = *directive.element;
  const auto location = element.has("location") ? element.get("location")  // In a WSDL.
                                                : element.get("schemaLocation");
  ResolveRequest request{.target_namespace = std::string(element.get("namespace").value_or("")),
                         .location = std::string(location.value_or("")),
                         .base = element.document->name()};
  if (const auto source = finder_.locate(request)) {
    take(directive, *source);
  } else {
    note_unresolved(directive, std::move(request));
  }
}

void Composer::take(const Directive& directive, const Source& source) {
  const File file = usable(source, directive.element);
  if (!file) {
    return;
  }
  if (directive.document == nullptr) {
    add_schemas(file, Provenance::imported);
  } else if (directive.element->is("import")) {
    take_import(directive, file);
  } else if (file->is_wsdl) {
    add(result_,
        error_at(*directive.element, "src-include.1",
                 fmt::format("'{}' is a WSDL document, which cannot be included; import it",
                             source.name)));
  } else {
    take_include(directive, file);
  }
}

void Composer::take_import(const Directive& import, const File& file) {
  const std::string_view uri = import.element->get("namespace").value_or("");
  if (!file->is_wsdl && declared_namespace(*file->schemas.front()) != uri) {
    report_wrong_namespace(*import.element, *file->schemas.front(), uri);
  } else if (!overridden_.contains(file.get())) {
    add_schemas(file, Provenance::imported);
  }
}

void Composer::take_include(const Directive& include, const File& file) {
  SchemaDocument& document = *include.document;
  const xml::Element& schema = *file->schemas.front();
  if (!declared_namespace(schema).empty() &&
      declared_namespace(schema) != document.target_namespace) {
    report_wrong_namespace(*include.element, schema, document.target_namespace);
    return;
  }
  const SchemaDocument& part = use(file, schema, document.target_namespace, passed_on(include),
                                   Provenance::included, document.entry);
  document.parts.push_back(&part);
  if (include.element->is("override")) {
    overridden_.insert(file.get());
  }
  for (const xml::Element* child : include.element->children) {
    if (extent_ == Extent::definitions && include.element->is("redefine") && child->has("name")) {
      registry_.redefine(document, in_force(*child, *include.overrides), part);
    }
  }
}

Composer::Overrides Composer::passed_on(const Directive& directive) {
  if (!directive.element->is("override")) {
    return directive.element->is("include") ? *directive.overrides : Overrides();
  }
  Overrides own;
  for (const xml::Element* child : directive.element->children) {
    if (child->has("name") && !own.emplace(override_key(*child), child).second) {
      add(result_, error_at(*child, "sch-props-correct.2",
                            quote(override_key(*child).second) + " is overridden twice"));
    }
  }
  Overrides all = *directive.overrides;
  all.merge(own);
  return all;
}

void Composer::report_wrong_namespace(const xml::Element& directive, const xml::Element& schema,
                                      std::string_view wanted) {
  std::string message = fmt::format("{} needs a schema for {}, but '{}' is for {}", directive.tag(),
                                    describe_namespace(wanted), schema.document->name(),
                                    describe_namespace(declared_namespace(schema)));
  Diagnostic error = directive.is("import")     ? error_at(directive, "src-import.3.1", message)
                     : directive.is("include")  ? error_at(directive, "src-include.2", message)
                     : directive.is("redefine") ? error_at(directive, "src-redefine.2", message)
                                                : error_at(directive, "src-override.2", message);
  relate(error, &schema, "that document");
  error.help = directive.is("include") ? "another namespace is brought in with xs:import" : "";
  add(result_, std::move(error));
}

}  // namespace xfac::internal
