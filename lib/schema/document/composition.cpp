// XSD Part 1, section 4.2. Documents are visited from a queue, so cycles and long chains are
// harmless.
#include "schema/document/composition.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "schema/document/registry.hpp"
#include "xml/uri.hpp"

namespace xfac::internal {
namespace {

// The children of the `xs:override` elements in force, by kind of element and name.
using Overrides = std::map<std::pair<std::string_view, std::string_view>, const xml::Element*>;

Overrides::key_type override_key(const xml::Element& element) {
  return {element.name.local, element.get("name").value_or("")};
}

std::string_view declared_namespace(const SchemaFile& file) {
  return file.document->root().get("targetNamespace").value_or("");
}

class Composer {
 public:
  Composer(DocumentCache& cache, Composition& composition, Result& result)
      : cache_(cache),
        composition_(composition),
        result_(result),
        registry_(cache.options(), composition, result) {}

  void add_source(const Source& source, Provenance provenance) {
    // A document that another overrides is in the schema as overridden, not also as it is.
    if (const auto file = usable(source); file && !overridden_.contains(file.get())) {
      use(file, declared_namespace(*file), {}, provenance, nullptr);
    }
    drain();
  }

  void add_hint(const ResolveRequest& hint) {
    if (const auto source = cache_.locate(hint)) {
      add_source(*source, Provenance::hinted);
    }
  }

  void finish() {
    if (cache_.options().version == XsdVersion::v1_1) {
      wanted_.insert(kXsiNamespace);  // It needs no import there.
    }
    for (const std::string_view uri : {kXmlNamespace, kXsiNamespace}) {
      if (wanted_.contains(uri) && !is_loaded(uri)) {
        add_source(built_in_schema(uri).value(), Provenance::imported);
      }
    }
    // A namespace that another document supplies is not missed.
    for (auto& [uri, warning] : unresolved_imports_) {
      if (!is_loaded(uri) && uri != kXsdNamespace) {
        add(result_, std::move(warning));
      }
    }
    std::ranges::copy_if(
        wanted_,
        std::inserter(composition_.missing_namespaces, composition_.missing_namespaces.end()),
        [this](std::string_view uri) { return !is_loaded(uri); });
    registry_.apply_redefinitions();
  }

 private:
  using Key = std::tuple<const SchemaFile*, std::string_view, Overrides>;

  bool is_loaded(std::string_view uri) const { return composition_.has_namespace(uri); }

  // Null for a document with errors, which are reported once.
  std::shared_ptr<const SchemaFile> usable(const Source& source) {
    auto file = cache_.read(source);
    if (reported_.insert(file).second) {
      merge(result_, file->result);
    }
    return file->result.ok() ? file : nullptr;
  }

  const SchemaDocument& use(const std::shared_ptr<const SchemaFile>& file, std::string_view uri,
                            Overrides overrides, Provenance provenance,
                            const SchemaDocument* entry) {
    const auto [known, added] = used_.try_emplace({file.get(), uri, std::move(overrides)});
    if (added) {
      enforce(cache_.options().limits, &Limits::particles, used_.size());
      SchemaDocument& document = composition_.documents.emplace_back();
      document.file = file;
      document.target_namespace = uri;
      document.chameleon = uri != declared_namespace(*file);
      document.default_open_content = document.root().child("defaultOpenContent");
      document.provenance = provenance;
      document.entry = entry != nullptr ? entry : &document;
      known->second = &document;
      queue_.emplace_back(&document, &std::get<Overrides>(known->first));
    }
    return *known->second;
  }

  void drain() {
    while (!queue_.empty()) {
      const auto [document, overrides] = queue_.front();
      queue_.pop_front();
      visit(*document, *overrides);
    }
  }

  void visit(SchemaDocument& document, const Overrides& overrides) {
    if (document.root().get("targetNamespace") == "") {
      add(result_, error_at(document.root(), "sch-props-correct.1",
                            "targetNamespace is empty; for no namespace, leave it out"));
    }
    for (const xml::Element* child : document.root().children) {
      if (child->is("import")) {
        import(document, *child);
      } else if (child->is("include") || child->is("redefine") || child->is("override")) {
        include(document, *child, overrides);
      } else if (child->has("name")) {
        registry_.define(document, in_force(document, *child, overrides));
      }
    }
  }

  // An overriding element takes the other's place, and brings the imports of its own document.
  static const xml::Element& in_force(SchemaDocument& document, const xml::Element& element,
                                      const Overrides& overrides) {
    const auto found = overrides.find(override_key(element));
    if (found == overrides.end()) {
      return element;
    }
    for (const xml::Element* sibling : found->second->document->root().children) {
      if (sibling->is("import")) {
        document.imports.insert(sibling->get("namespace").value_or(""));
      }
    }
    return *found->second;
  }

  void import(SchemaDocument& document, const xml::Element& directive) {
    const std::string_view uri = directive.get("namespace").value_or("");
    const std::string location(directive.get("schemaLocation").value_or(""));
    if (uri == (document.chameleon && !uri.empty() ? "" : document.target_namespace) ||
        directive.get("namespace") == "") {
      add(result_,
          error_at(
              directive, uri.empty() ? RuleId("src-import.1.2") : RuleId("src-import.1.1"),
              fmt::format(
                  "this imports {}, which is the document's own or empty; use xs:include for that",
                  describe_namespace(uri))));
      return;
    }
    document.imports.insert(uri);
    wanted_.insert(uri);
    const ResolveRequest request{std::string(uri), location, directive.document->name()};
    const auto source = cache_.locate(request);
    if (!source && !location.empty()) {
      unresolved_imports_.try_emplace(uri, cache_.not_found(request, directive.location()));
    }
    const auto file = source ? usable(*source) : nullptr;
    if (file && declared_namespace(*file) != uri) {
      wrong_namespace(directive, "src-import.3.1", *file, uri);
    } else if (file) {
      use(file, uri, {}, Provenance::imported, nullptr);
    }
  }

  void include(SchemaDocument& document, const xml::Element& directive,
               const Overrides& overrides) {
    const std::string location(directive.get("schemaLocation").value_or(""));
    const ResolveRequest request{"", location, directive.document->name()};
    const auto source = cache_.locate(request);
    if (!source) {
      composition_.missing_includes.try_emplace(document.target_namespace, location);
      Diagnostic problem = cache_.not_found(request, directive.location());
      const auto defines = [](const xml::Element* child) { return child->has("name"); };
      if (directive.is("redefine") && std::ranges::any_of(directive.children, defines)) {
        problem.severity = Severity::error;
        problem.rule = "src-redefine.1";
      }
      add(result_, std::move(problem));
    }
    const auto file = source ? usable(*source) : nullptr;
    if (!file) {
      return;
    }
    if (!declared_namespace(*file).empty() &&
        declared_namespace(*file) != document.target_namespace) {
      const RuleId rule = directive.is("include")    ? RuleId("src-include.2")
                          : directive.is("redefine") ? RuleId("src-redefine.2")
                                                     : RuleId("src-override.2");
      wrong_namespace(directive, rule, *file, document.target_namespace);
      return;
    }
    const SchemaDocument& part =
        use(file, document.target_namespace, passed_on(directive, overrides), Provenance::included,
            document.entry);
    document.parts.push_back(&part);
    if (directive.is("override")) {
      overridden_.insert(file.get());
    }
    for (const xml::Element* child : directive.children) {
      if (directive.is("redefine") && child->has("name")) {
        registry_.redefine(document, in_force(document, *child, overrides), part);
      }
    }
  }

  Overrides passed_on(const xml::Element& directive, const Overrides& outer) {
    if (!directive.is("override")) {
      return directive.is("include") ? outer : Overrides();
    }
    Overrides own;
    for (const xml::Element* child : directive.children) {
      if (child->has("name") && !own.emplace(override_key(*child), child).second) {
        add(result_, error_at(*child, "sch-props-correct.2",
                              quote(override_key(*child).second) + " is overridden twice"));
      }
    }
    Overrides all = outer;
    all.merge(own);
    return all;
  }

  void wrong_namespace(const xml::Element& directive, RuleId rule, const SchemaFile& file,
                       std::string_view wanted) {
    Diagnostic error =
        error_at(directive, rule,
                 fmt::format("{} needs a schema for {}, but '{}' is for {}", directive.tag(),
                             describe_namespace(wanted), file.document->name(),
                             describe_namespace(declared_namespace(file))));
    relate(error, &file.document->root(), "that document");
    error.help = directive.is("include") ? "another namespace is brought in with xs:import" : "";
    add(result_, std::move(error));
  }

  DocumentCache& cache_;
  Composition& composition_;
  Result& result_;
  Registry registry_;
  std::set<std::shared_ptr<const SchemaFile>> reported_;
  std::map<Key, const SchemaDocument*> used_;
  std::deque<std::pair<SchemaDocument*, const Overrides*>> queue_;
  std::set<const SchemaFile*> overridden_;
  std::set<std::string_view> wanted_;
  std::map<std::string_view, Diagnostic> unresolved_imports_;
};

}  // namespace

std::string_view name_of(SymbolSpace space) {
  constexpr std::array<std::string_view, 6> kNames{"type",  "element",         "attribute",
                                                   "group", "attribute group", "notation"};
  return kNames[static_cast<std::size_t>(space)];
}

const Definition* Composition::find(SymbolSpace space, Name name) const {
  const auto& table = by_name[static_cast<std::size_t>(space)];
  const auto found = table.find(name);
  return found == table.end() ? nullptr : found->second;
}

bool Composition::has_namespace(std::string_view uri) const {
  return std::ranges::find(documents, uri, &SchemaDocument::target_namespace) != documents.end();
}

void compose(std::span<const Source> sources, std::span<const ResolveRequest> hints,
             DocumentCache& cache, Composition& composition, Result& result) {
  Composer composer(cache, composition, result);
  // All are read first, so that each has the name given even if another includes it.
  std::vector<Source> ordered(sources.begin(), sources.end());
  std::stable_partition(ordered.begin(), ordered.end(), [&](const Source& source) {
    const auto file = cache.read(source);
    return file->document && file->document->root().child("override") != nullptr;
  });
  for (const Source& source : ordered) {
    composer.add_source(source, Provenance::given);
  }
  for (const ResolveRequest& hint : hints) {
    composer.add_hint(hint);
  }
  composer.finish();
}

}  // namespace xfac::internal
