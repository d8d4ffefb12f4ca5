#include "validation/undeclared_wording.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "validation/root_choice.hpp"

namespace xfac::internal {
namespace {

constexpr Name kSchemaRoot{kXsdNamespace, "schema"};
constexpr std::string_view kHelpForXInclude =
    "`ValidatorOptions::xinclude` replaces each xi:include by the file that it names";

bool has_no_schema(const Components& components) {
  return std::ranges::all_of(components.composition.documents, [](const SchemaDocument& document) {
    return document.file->document->name() == kBuiltInFile;
  });
}

Diagnostic no_schema(const Context& context) {
  Diagnostic error =
      context.reporter.error("no-schema", "no schema was given, and the document leads to none");
  error.help = context.stack.top().name->name == kSchemaRoot
                   ? "this file is itself a schema: name it with `Source::name`"
                   : "name one with `Source::name`";
  if (context.reporter.has_unread_dtd() && !context.options.load_dtd) {
    add_help(error, "if its DTD names the schema, `ValidatorOptions::load_dtd` reads that");
  }
  return error;
}

// The document is neither valid nor invalid if its schema was left out, as meant for another
// version.
void throw_if_excluded(const Context& context) {
  const Name name = context.stack.top().name->name;
  for (const SchemaElement& lost : context.components.composition.lost_to_conditions()) {
    if (lost->is("element") && Name{lost.document->target_namespace, *lost->get("name")} == name) {
      throw Failure(
          Status::undecided, "excluded-document",
          fmt::format("no verdict: {} is declared in '{}', which its vc: attributes exclude",
                      tag_of(name), lost->document->name()));
    }
  }
}

std::string help_for_pattern(std::string_view pattern) {
  return !pattern.starts_with('{') && pattern.find(':') != std::string_view::npos
             ? "write the name without its prefix, or as {uri}local"
             : "";
}

// A fragment needs its type named. What wraps a payload needs the payload named.
std::string help_for_root(Name name, std::span<const Name> globals, const Context& context) {
  if (name == kSchemaRoot) {
    return "this file is itself a schema: check that with `xfac lint`; or were the schema and the "
           "document swapped?";
  }
  if (std::string help = help_for_xinclude(context); !help.empty()) {
    return help;
  }
  const auto& elements = context.components.elements;
  const auto local = std::ranges::find(elements, name, &ElementDeclaration::name);
  if (local != elements.end()) {
    return fmt::format(
        "{} is declared only inside another element; to judge it alone, use "
        "`ValidatorOptions::type = {}`",
        tag_of(name), pattern_for(*local->type, context.components));
  }
  if (context.version == XsdVersion::v1_0 &&
      context.components.composition.version_dependent() != nullptr) {
    return "vc: attributes keep a part of the schema for XSD 1.1: try `SchemaOptions::version = "
           "1.1`";
  }
  if (globals.empty()) {
    return "the schema declares no element; `ValidatorOptions::type = NAME` judges by a type";
  }
  if (!context.options.select.empty()) {
    return "`ValidatorOptions::type = NAME` judges it by a type, whatever its name";
  }
  return fmt::format(
      "if this is an envelope, `ValidatorOptions::select = {}` judges only that element in it",
      globals.size() == 1 ? globals.front().local : "NAME");
}

void add_suggestion(Diagnostic& error, bool is_root, std::span<const Name> globals,
                    const Context& context) {
  const Name name = context.stack.top().name->name;
  std::vector<std::string> spellings;
  std::vector<std::string> tags;
  for (const Name known : globals) {
    spellings.emplace_back(known.local);
    tags.push_back(tag_of(known));
  }
  const auto& elements = context.components.elements;
  const bool is_local = std::ranges::count(elements, name, &ElementDeclaration::name) > 0;
  if (const auto guess = is_local ? std::nullopt : closest(name.local, spellings)) {
    error.message += fmt::format("; did you mean {}?", tags[*guess]);
  } else if (is_root) {
    error.message += tags.empty() || name == kSchemaRoot ? "" : "; expected " + listed(tags);
    error.help = help_for_root(name, globals, context);
  } else {
    error.help = help_for_xinclude(context);
    if (error.help.empty()) {
      error.help =
          "a strict wildcard takes it, which demands a declaration: name the schema for its "
          "namespace too, with `Source::name`";
    }
  }
}

}  // namespace

std::string wrong_namespace(Name found, Name wanted) {
  return fmt::format("right name, wrong namespace: {} is in {}, but must be in {}", tag_of(found),
                     describe_namespace(found.uri), describe_namespace(wanted.uri));
}

std::string namespace_help(Name wanted) {
  return wanted.uri.empty() ? "write xmlns=\"\" on it; or, if the schema should qualify its local "
                              "elements, give it elementFormDefault=\"qualified\""
                            : fmt::format("write xmlns=\"{}\" on it or on an ancestor", wanted.uri);
}

std::vector<Name> global_names(const Components& components) {
  std::vector<Name> names;
  for (const Definition& definition : components.composition.definitions) {
    if (definition.space == SymbolSpace::element &&
        !components.find_element(definition.name)->abstract) {
      names.push_back(definition.name);
    }
  }
  return names;
}

std::string help_for_xinclude(const Context& context) {
  constexpr Name kInclude{"http://www.w3.org/2001/XInclude", "include"};
  return context.stack.top().name->name == kInclude && !context.options.xinclude
             ? std::string(kHelpForXInclude)
             : "";
}

void report_undeclared(Context& context, const Wildcard* wildcard) {
  throw_if_excluded(context);
  if (has_no_schema(context.components)) {
    context.reporter.report(no_schema(context));
    return;
  }
  const Name name = context.stack.top().name->name;
  Diagnostic error = context.reporter.error(
      wildcard == nullptr ? RuleId("cvc-elt.1") : RuleId("cvc-complex-type.2.4"),
      fmt::format("the schema has no global element {} in {}", tag_of(name),
                  describe_namespace(name.uri)));
  const std::vector<Name> globals = global_names(context.components);
  const auto namesake = std::ranges::find(globals, name.local, &Name::local);
  if (namesake == globals.end()) {
    add_suggestion(error, wildcard == nullptr, globals, context);
  } else {
    error.message = wrong_namespace(name, *namesake);
    error.help = namesake->uri.empty() ? "remove its xmlns, or give the schema a targetNamespace"
                 : name.uri.empty()
                     ? namespace_help(*namesake)
                     : "is the document for another version of the schema? If not, " +
                           namespace_help(*namesake);
    relate(error, context.components.find_element(*namesake)->origin, "declared here");
  }
  relate(error, wildcard != nullptr ? wildcard->origin : nullptr, "the wildcard");
  context.reporter.report(std::move(error), namesake != globals.end()
                                                ? context.namespace_may_be_defaulted()
                                                : DtdMayCure::no);
}

void report_other_root(Context& context) {
  const Name name = context.stack.top().name->name;
  const std::string& wanted = context.options.root;
  Diagnostic error = context.reporter.error(
      "cvc-elt.1", fmt::format("the root must be {}, but is {} in {}", quote(wanted), tag_of(name),
                               describe_namespace(name.uri)));
  error.help = help_for_pattern(wanted);
  const bool is_namesake = wanted.ends_with("}" + std::string(name.local));
  context.reporter.report(std::move(error),
                          is_namesake ? context.namespace_may_be_defaulted() : DtdMayCure::no);
}

void warn_of_typed_root(Context& context) {
  const Name name = context.stack.top().name->name;
  Diagnostic warning = context.reporter.error(
      "undeclared-root", fmt::format("the schema has no global element {} in {}, so it is checked "
                                     "only against its own xsi:type",
                                     tag_of(name), describe_namespace(name.uri)));
  warning.severity = Severity::warning;
  context.reporter.report(std::move(warning));
}

void report_nothing_selected(Context& context) {
  const std::string& wanted = context.options.select;
  Diagnostic error = context.reporter.error(
      "nothing-selected", fmt::format("the document has no element {} to judge", quote(wanted)));
  error.help = context.has_seen_xinclude ? std::string(kHelpForXInclude) : help_for_pattern(wanted);
  context.reporter.report(std::move(error),
                          wanted.starts_with('{') ? DtdMayCure::yes : DtdMayCure::no);
}

}  // namespace xfac::internal
