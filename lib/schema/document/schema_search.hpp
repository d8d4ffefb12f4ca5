// Looks for a local schema by its target namespace, where a location leads nowhere.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "xfac/options.hpp"

namespace xfac::internal {

/// The document that a search is for.
struct WantedSchema {
  ResolveRequest request;   ///< For an include, with the namespace of the including document.
  bool is_include = false;  ///< If so, a file without a namespace will do too.
  /// Whether other files of its namespace have been read, so that only its name tells it apart.
  bool is_one_of_several = false;
};

/// The folders that a search may cover.
enum class SearchScope : bool {
  schema_paths,  ///< Only `SchemaOptions::schema_paths`.
  everywhere,    ///< With `search_schemas`, also the files given, and the folders of the schemas.
};

/// Finds candidates by the root tags of files. Each folder is listed, and each tag read, only once.
class SchemaSearch {
 public:
  /// `options` must outlive the search.
  explicit SchemaSearch(const SchemaOptions& options) : options_(options) {}

  /// Makes a file that the user named a candidate.
  void offer(const Source& source) { given_.push_back(source); }
  /// The best candidate; or several that are as good as each other; or none. `entry` is the file
  /// that the user named and that led to the request.
  std::vector<Source> find(const WantedSchema& wanted, const std::string& entry, SearchScope scope);
  /// The same anywhere in the project, for advice.
  std::vector<Source> find_in_project(const WantedSchema& wanted);

 private:
  struct Candidate;
  using Candidates = std::map<std::string, Candidate>;  // By identity.

  const std::vector<std::string>& schemas_below(const std::filesystem::path& folder, int depth);
  const std::optional<std::string>& namespace_of(const Source& source);
  void consider(const Source& source, const WantedSchema& wanted, unsigned place,
                Candidates& candidates);
  void consider_folder(const std::filesystem::path& folder, int depth, const WantedSchema& wanted,
                       unsigned place, Candidates& candidates);
  std::vector<Source> best_of(const Candidates& candidates) const;

  const SchemaOptions& options_;
  std::vector<Source> given_;
  std::map<std::pair<std::string, int>, std::vector<std::string>> folders_;
  std::map<std::string, std::optional<std::string>> namespaces_;  // Nothing for what is no schema.
};

/// Whether `location` and `path` end in the same name, in any case.
bool has_same_file_name(std::string_view location, std::string_view path);

/// The folder of `file`, then those above it up to the top of its project: the nearest that has a
/// `.git`, or else the working directory.
std::vector<std::filesystem::path> folders_up_to_project(const std::string& file);

}  // namespace xfac::internal
