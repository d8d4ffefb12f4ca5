// Tells whether a change to a schema breaks existing documents.
#pragma once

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
};

/// Compares by meaning: renaming or regrouping is no change. Both schemas must be of one version
/// of XSD; the limits are those of `old_schema`.
XFAC_API Difference diff(const Schema& old_schema, const Schema& new_schema,
                         const DiffOptions& options = {});

}  // namespace xfac
