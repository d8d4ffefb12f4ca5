// Tells whether a change to a schema breaks existing documents.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "xfac/schema.hpp"

namespace xfac {

/// Whose documents must stay valid.
enum class Direction {
  backward,  ///< Those of the old schema, under the new one.
  forward,   ///< Those of the new schema, under the old one.
  both,      ///< Each under the other.
};

/// How two schemas are compared.
struct DiffOptions {
  Direction direction = Direction::backward;  ///< Whose documents must stay valid.
  bool examples = false;                      ///< Whether to return a document for each break.
  /// Compares as if the old schema had each second namespace in place of the first. Neither may be
  /// empty. Examples then have the second.
  std::map<std::string, std::string> namespaces = {};
  /// Whether the changes that break nothing are listed too, as `compatible-change` notes.
  bool changes = false;
};

/// A document that xfac has found valid under one schema and invalid under the other.
struct Example {
  std::size_t diagnostic;  ///< The index of the `breaking-change` that it shows.
  std::string document;    ///< Its text, in UTF-8.
};

/// The outcome of a comparison.
struct Difference {
  /// A `breaking-change` error for each cause that is proved, and a `possibly-breaking` warning
  /// for each that is not. Without either, the schemas are compatible.
  Result result;
  std::vector<Example> examples;  ///< If they were asked for.
  /// What `Schema::warnings` has for the new schema, without the warnings that the old one has too
  /// or that a comment silences.
  std::vector<Diagnostic> new_warnings = {};
};

/// Compares by meaning: renaming or regrouping is no change. The limits are those of `old_schema`.
/// Both schemas must be of one version of XSD, unless `SchemaOptions::detect_version` chose theirs:
/// then the one in 1.0 is read again, as 1.1. The old one is also read again to change a namespace.
XFAC_API Difference diff(const Schema& old_schema, const Schema& new_schema,
                         const DiffOptions& options = {});

}  // namespace xfac
