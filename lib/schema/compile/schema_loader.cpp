#include "schema/compile/schema_loader.hpp"

#include <algorithm>

#include "schema/document/suppression.hpp"

namespace xfac::internal {
namespace {

SchemaOptions as_1_1(SchemaOptions options) {
  options.version = XsdVersion::v1_1;
  return options;
}

Diagnostic read_as_1_1(const Result& older) {
  const Diagnostic& error =
      *std::ranges::find(older.diagnostics, Severity::error, &Diagnostic::severity);
  Diagnostic note;
  note.severity = Severity::note;
  note.rule = RuleId("read-as-1.1");
  note.message = "the schema is read as XSD 1.1, since 1.0 refuses it: " + error.message;
  note.location = error.location;
  return note;
}

void say_that_1_1_accepts(Result& older) {
  for (Diagnostic& error : older.diagnostics) {
    if (error.severity == Severity::error && error.help.find("1.1") == std::string::npos) {
      add_help(error, "as XSD 1.1 the schema is legal: use `SchemaOptions::version = 1.1`");
    }
  }
}

// Here, so that a comment has the same effect on every user of the schema.
std::shared_ptr<const CompiledSchema> without_silenced(std::shared_ptr<CompiledSchema> schema) {
  std::vector<Diagnostic>& findings = schema->result().diagnostics;
  if (!findings.empty()) {
    const Suppressions suppressions(schema->components().composition);
    std::erase_if(findings, [&](const Diagnostic& one) { return suppressions.silences(one); });
  }
  return schema;
}

}  // namespace

SchemaLoader::SchemaLoader(SchemaOptions options)
    : options_(std::move(options)),
      finder_(options_),
      cache_(options_, finder_),
      newer_cache_(as_1_1(options_), finder_) {}

std::shared_ptr<const CompiledSchema> SchemaLoader::load(SchemaRoots roots,
                                                         Undeclared11 undeclared) {
  auto older = std::make_shared<CompiledSchema>(roots, cache_);
  const auto says_1_1 = [this](const CompiledSchema& schema) {
    return options_.detect_version && schema.components().composition.needs_1_1;
  };
  if (options_.version == XsdVersion::v1_1 ||
      (older->result().status != Status::findings && !says_1_1(*older))) {
    return without_silenced(older);
  }
  // Errors may have kept 1.0 from reaching the document that says so.
  auto newer = std::make_shared<CompiledSchema>(roots, newer_cache_);
  if (says_1_1(*older) || says_1_1(*newer)) {
    return without_silenced(newer);
  }
  // One that only 1.1 can even parse is meant as 1.1, and its errors there are the ones to fix.
  const bool is_meant = newer->result().ok() || (newer->is_built() && !older->is_built());
  if (is_meant && options_.detect_version && undeclared == Undeclared11::accepted) {
    std::vector<Diagnostic>& diagnostics = newer->result().diagnostics;
    diagnostics.insert(diagnostics.begin(), read_as_1_1(older->result()));
    return without_silenced(newer);
  }
  if (newer->result().ok()) {
    say_that_1_1_accepts(older->result());
  }
  return without_silenced(older);
}

Result traced_result(const CompiledSchema& schema) {
  Result result = schema.result();
  for (Diagnostic& diagnostic : result.diagnostics) {
    relate_entry(diagnostic, schema.components().composition);
  }
  return result;
}

}  // namespace xfac::internal
