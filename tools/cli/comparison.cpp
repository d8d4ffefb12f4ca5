#include "comparison.hpp"

#include <fmt/core.h>

namespace xfac::cli {
namespace {

// It has no documents to break, but a mistyped name or an illegal schema must not pass for one.
Result as_new_schema(const std::string& schema, const SchemaOptions& options,
                     const std::string& revision) {
  try {
    Schema::from_file(schema, options);
  } catch (const Error& error) {
    return error.result();
  }
  Result result;
  Diagnostic& note = result.diagnostics.emplace_back();
  note.severity = Severity::note;
  note.rule = "compatible-change";
  note.message = fmt::format("this schema is new: {} has no such file", revision);
  note.location.file = schema;
  return result;
}

}  // namespace

Difference compare_files(const std::string& old_file, const SchemaOptions& old_options,
                         const std::string& new_file, const SchemaOptions& new_options,
                         const DiffOptions& options) {
  try {
    const Schema old_schema = Schema::from_file(old_file, old_options);
    return diff(old_schema, Schema::from_file(new_file, new_options), options);
  } catch (const Error& error) {
    return {.result = error.result(), .examples = {}};
  }
}

Difference RevisionComparer::compare(const std::string& schema, const SchemaOptions& schema_options,
                                     const DiffOptions& options) {
  std::error_code ignored;
  if (std::filesystem::is_directory(schema, ignored)) {
    throw GitError(fmt::format("'{}' is a folder: name the schemas that documents use", schema));
  }
  const std::filesystem::path repository = Revision::repository_of(schema);
  Revision& revision = revisions_.try_emplace(repository, repository, name_).first->second;
  const std::optional<std::string> copy = revision.copy_of(schema);
  if (!copy) {
    return {.result = as_new_schema(schema, schema_options, name_), .examples = {}};
  }
  Difference difference =
      compare_files(*copy, revision.adapted(schema_options), schema, schema_options, options);
  revision.rename_copies(difference.result);
  return difference;
}

}  // namespace xfac::cli
