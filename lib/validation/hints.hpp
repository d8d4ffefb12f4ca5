// Schemas that a document asks for: by a hint, or just by the namespace of its root.
#pragma once

#include <list>
#include <memory>
#include <string>
#include <vector>

#include "schema/compile/schema_loader.hpp"
#include "validation/hint_scanner.hpp"

namespace xfac::internal {

/// Adds what documents hint at to one schema, for each document alone.
class HintedSchemas {
 public:
  /// Throws `Failure` if the schema's catalogs can no longer be read.
  explicit HintedSchemas(std::shared_ptr<const CompiledSchema> base)
      : base_(std::move(base)), loader_(base_->options()) {}

  /// The schema for a document with the hints `found`. Problems go to `result`; if they leave no
  /// usable schema, this is null.
  std::shared_ptr<const CompiledSchema> schema_for(const DocumentHints& found, Result& result);
  /// The remote schemas that the last document has named in vain. They live as long as its hints.
  std::span<const UnreadDocument> unread() const { return unread_; }

 private:
  // The files that one document adds.
  struct Additions {
    std::vector<Source> sources;
    std::vector<std::string> identities;
    std::vector<std::string> namespaces;  // Those that were asked for with success.
  };

  struct Known {
    std::vector<std::string> identities;
    std::shared_ptr<const CompiledSchema> schema;
  };

  std::optional<Source> find(const Hint& hint, Result& result);
  bool is_xml(const Source& source, Result& result);
  bool add_if_new(const Source& source, const Hint& hint, Additions& additions);
  Diagnostic not_found(const Hint& hint, const std::vector<Source>& ties);
  std::optional<Diagnostic> suggest_schema(const Hint& root);
  std::shared_ptr<const CompiledSchema> schema_with(const Additions& additions);

  std::shared_ptr<const CompiledSchema> base_;
  SchemaLoader loader_;
  std::vector<UnreadDocument> unread_;
  std::list<Known> known_;  // The last used is first.
};

}  // namespace xfac::internal
