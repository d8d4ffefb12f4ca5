// The results of all the jobs of one check, which become one report.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "baseline.hpp"
#include "config.hpp"

namespace xfac::cli::check {

/// Whether an error of `rule` says that something was not judged. Nothing can accept that.
bool withholds_verdict(std::string_view rule);

/// Gathers findings, drops those that are ignored, repeated or accepted, and works out what status
/// the rest leave each file.
class Findings {
 public:
  /// The working directory is the configuration's folder. Reports name files from `user_folder`.
  explicit Findings(std::filesystem::path user_folder) : user_folder_(std::move(user_folder)) {}

  /// Adds what `job` found for `file`, which is empty for a schema's warnings. `revision` is the
  /// one that it was compared with, if any.
  void add(const Job& job, const std::string& file, Result result,
           const std::string& revision = {});

  /// Whether some job couldn't run.
  bool has_failure() const;
  /// Drops the findings that `baseline` accepts, and gives their number.
  std::size_t drop_accepted(Baseline& baseline);
  /// Moves all findings that can be accepted into `baseline`, and gives their number.
  std::size_t move_into(Baseline& baseline);
  /// The files in which findings may be hidden: by an error that is left, or for want of a verdict.
  std::set<std::string> unsettled_files() const;

  /// Adds what is left to `report`, with each file once.
  void write(Report& report) const;

 private:
  struct Finding {
    Diagnostic diagnostic;
    Identity identity;
    bool is_acceptable = true;
  };

  struct File {
    std::string name;
    Status status = Status::ok;  // Before any finding was dropped.
    bool had_error = false;
    std::vector<Finding> findings = {};
  };

  template <typename Predicate>
  std::size_t drop_if(const Predicate& is_dropped);
  static Status status_left(const File& file, bool are_errors_all_dropped);
  std::string from_top(const std::string& file) const;
  std::string from_user_folder(const std::string& file) const;

  std::filesystem::path top_ = std::filesystem::current_path();
  std::filesystem::path user_folder_;
  std::vector<File> files_;
  std::map<std::string, std::size_t> index_;  // In `files_`, by name.
  std::set<std::pair<std::string, bool>> seen_;
  std::set<std::string> revisions_;
};

}  // namespace xfac::cli::check
