// Reads each file of a schema once.
#pragma once

#include <map>
#include <memory>
#include <string>

#include "schema/document/document_finder.hpp"
#include "schema/document/schema_file.hpp"

namespace xfac::internal {

/// The files read under one set of options. Several schemas can be made from one cache.
class DocumentCache {
 public:
  /// `finder` must outlive the cache.
  DocumentCache(SchemaOptions options, DocumentFinder& finder, TreeEditor edit = {})
      : options_(std::move(options)), finder_(finder), edit_(std::move(edit)) {}

  /// The options that the files are read under.
  const SchemaOptions& options() const { return options_; }
  /// What leads from one file to the next.
  DocumentFinder& finder() { return finder_; }
  /// Reads `source`, or remembers it.
  std::shared_ptr<const SchemaFile> read(const Source& source);
  /// Reads `bytes` in place of the file `name`, by whatever way that is reached.
  void overlay(const std::string& name, std::string bytes);

 private:
  SchemaOptions options_;
  DocumentFinder& finder_;
  TreeEditor edit_;
  std::map<std::string, std::shared_ptr<const SchemaFile>> files_;  // By identity.
  std::map<std::string, std::string> overlays_;                     // By identity.
};

}  // namespace xfac::internal
