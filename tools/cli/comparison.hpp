// Compares a schema file with another, or with itself at a git revision.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <utility>

#include "git.hpp"
#include "xfac/xfac.hpp"

namespace xfac::cli {

/// Compiles and compares two schemas. If one is unusable, the result has its errors.
Difference compare_files(const std::string& old_file, const SchemaOptions& old_options,
                         const std::string& new_file, const SchemaOptions& new_options,
                         const DiffOptions& options);

/// Compares schemas with one revision, which is copied once for each repository.
class RevisionComparer {
 public:
  /// `revision` is spelled as for git.
  explicit RevisionComparer(std::string revision) : name_(std::move(revision)) {}

  /// Compares `schema` with the same path at the revision. One that is new has no breaks. Throws
  /// `GitError`.
  Difference compare(const std::string& schema, const SchemaOptions& schema_options,
                     const DiffOptions& options);

 private:
  std::string name_;
  std::map<std::filesystem::path, Revision> revisions_;  // By repository.
};

}  // namespace xfac::cli
