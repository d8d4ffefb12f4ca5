// The changes that one comparison has found.
#pragma once

#include <set>
#include <vector>

#include "diff/values.hpp"

namespace xfac::internal {

/// Keeps the first change of each cause.
class ChangeLog {
 public:
  /// Both must outlive this.
  ChangeLog(const Side& narrow, const Side& wide) : narrow_(narrow), wide_(wide) {}

  /// Adds `change`, unless its cause is known.
  void record(Change change);
  /// Adds that the texts of `subject` differ.
  void record_text(const Visit& visit, const TextChange& change, const std::string& subject,
                   Exhibit exhibit);
  /// Adds that `subject` may break for `reason`, unless that is empty. The narrow place comes
  /// first.
  void record_doubt(const Visit& visit, const std::string& subject, const std::string& reason,
                    std::pair<const xml::Element*, const xml::Element*> places, Exhibit exhibit);
  /// Gives up the changes.
  std::vector<Change> take() { return std::move(changes_); }

  /// "<line>", for a message.
  std::string tag_of(const Visit& visit) const;

 private:
  const Side& narrow_;
  const Side& wide_;
  std::set<std::pair<const void*, std::string>> causes_;
  std::vector<Change> changes_;
};

}  // namespace xfac::internal
