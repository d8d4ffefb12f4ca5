// Schemas that a document asks for by `xsi:schemaLocation`.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "schema/compile/compiled_schema.hpp"
#include "xml/input.hpp"

namespace xfac::internal {

/// Adds what documents hint at to one schema, for each document alone.
class HintedSchemas {
 public:
  /// Throws `Failure` if the schema's catalogs can no longer be read.
  explicit HintedSchemas(std::shared_ptr<const CompiledSchema> base)
      : base_(std::move(base)), cache_(base_->options()) {}

  /// The schema for the document `name`. Hints can stand on any element, so all of `input` is read.
  /// Problems go to `result`; if they leave no usable schema, this is null.
  std::shared_ptr<const CompiledSchema> schema_for(const std::string& name, xml::Input input,
                                                   Result& result);

 private:
  bool has_document(const std::string& identity) const;

  std::shared_ptr<const CompiledSchema> base_;
  DocumentCache cache_;
  std::map<std::vector<std::string>, std::shared_ptr<const CompiledSchema>>
      known_;  // By the files added.
};

}  // namespace xfac::internal
