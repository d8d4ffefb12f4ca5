// The schemas of a git revision, as files that can be read like those of the working tree.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "xfac/xfac.hpp"

namespace xfac::cli {

/// Git could not be run, or has refused. The message is for the user.
class GitError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Copies the schemas and catalogs of one revision into a temporary folder, which it removes again.
/// The repository is only read. Its functions throw `GitError`.
class Revision {
 public:
  /// The revision `name` of the repository whose top folder is `repository`.
  Revision(std::filesystem::path repository, std::string name);
  ~Revision();
  Revision(const Revision&) = delete;
  Revision& operator=(const Revision&) = delete;

  /// The top folder of the repository that holds `file`.
  static std::filesystem::path repository_of(const std::string& file);

  /// The copy of the working tree's `file`; nothing if the revision doesn't have it.
  std::optional<std::string> copy_of(const std::string& file);
  /// `options`, with the revision's catalogs and folders in place of the working tree's. They must
  /// not be used after this is gone.
  SchemaOptions adapted(SchemaOptions options);
  /// Spells the copies in `result` as git does: `main:schemas/order.xsd`.
  void rename_copies(Result& result) const;

 private:
  struct Blob {
    std::string id;
    bool is_link = false;
  };

  void list_blobs();
  void copy(const std::vector<std::string>& paths);
  std::string path_in_repository(const std::string& file) const;
  std::optional<Source> resolve(const ResolveRequest& request);

  std::filesystem::path repository_;
  std::string name_;
  std::map<std::string, Blob> blobs_;  // Those not yet copied, by their paths from the top.
  std::filesystem::path scratch_;
  // The copy of the top folder. It lies as deep as the real one, so that `..` can lead out of it.
  std::filesystem::path top_;
};

}  // namespace xfac::cli
