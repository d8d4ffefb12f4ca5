// What `xfac init` finds in the working directory.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli::check {

/// The documents that go with one schema.
struct DocumentSet {
  std::vector<std::string> files;  ///< Sorted.
  bool needs_dtd = false;          ///< Whether one has a verdict only with its DTD.
};

/// The schemas and documents of a repository, and how they belong together.
struct Survey {
  std::vector<std::string> exclude;  ///< Globs for the schemas and documents that a build made.
  std::vector<std::string> files;    ///< All other files, sorted.
  std::vector<std::string> schemas;  ///< The schema documents among them.
  SchemaOptions options;             ///< With the catalogs, folders and version that they need.
  std::vector<std::string> roots;    ///< The usable schemas that no other includes or imports.
  std::map<std::string, DocumentSet> documents;  ///< By the root that suits them best.
  std::map<std::string, std::string> left_out;  ///< Roots and documents without a verdict, and why.
};

/// Looks at all that is below the working directory. Schemas are first tried with `options`.
Survey survey_repository(const SchemaOptions& options);

}  // namespace xfac::cli::check
