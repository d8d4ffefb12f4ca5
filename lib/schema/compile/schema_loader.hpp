// Makes schemas under one set of options, each in the version of XSD that suits it.
#pragma once

#include <memory>

#include "schema/compile/compiled_schema.hpp"

namespace xfac::internal {

/// What becomes of a schema that names no version, is illegal as XSD 1.0, and legal as 1.1.
enum class Undeclared11 : bool {
  refused,   ///< Its errors stand, and say that 1.1 would accept it.
  accepted,  ///< Under `SchemaOptions::detect_version` it is read as 1.1, with a note.
};

/// Owns the files that its schemas have in common. One thread may use it at a time.
class SchemaLoader {
 public:
  /// Throws `Failure` if a catalog can't be read.
  explicit SchemaLoader(SchemaOptions options);
  SchemaLoader(const SchemaLoader&) = delete;
  SchemaLoader& operator=(const SchemaLoader&) = delete;

  /// What leads from one file to the next.
  DocumentFinder& finder() { return finder_; }
  /// The files as they are read in the version of the options.
  DocumentCache& cache() { return cache_; }
  /// The files as they are read in XSD 1.1.
  DocumentCache& cache_for_1_1() {
    return options_.version == XsdVersion::v1_1 ? cache_ : newer_cache_;
  }

  /// The schema, whose result says whether it is usable.
  std::shared_ptr<const CompiledSchema> load(SchemaRoots roots, Undeclared11 undeclared);

 private:
  SchemaOptions options_;
  DocumentFinder finder_;
  DocumentCache cache_;
  DocumentCache newer_cache_;
};

/// The result of `schema`, in which each error says through which file it was reached.
Result traced_result(const CompiledSchema& schema);

}  // namespace xfac::internal
