// The changes that one comparison has found.
#pragma once

#include <set>
#include <vector>

#include "diff/values/text_comparer.hpp"

namespace xfac::internal {

/// Keeps the first change of each cause.
class ChangeLog {
 public:
  /// Both must outlive this.
  ChangeLog(const SchemaView& narrow, const SchemaView& wide) : narrow_(narrow), wide_(wide) {}

  /// Adds `change`, unless its cause is known.
  void record(Change change);
  /// Adds that the texts of `subject` differ.
  void record_text(const ElementPair& pair, const TextChange& change, const std::string& subject,
                   Features features);
  /// Adds that `subject` may break for `reason`, unless that is empty. The narrow place comes
  /// first.
  void record_doubt(const ElementPair& pair, const std::string& subject, const std::string& reason,
                    std::pair<const xml::Element*, const xml::Element*> places, Features features);
  /// Gives up the changes.
  std::vector<Change> take() { return std::move(changes_); }

  /// "<line>", for a message.
  std::string tag_of(const ElementPair& pair) const;

 private:
  const SchemaView& narrow_;
  const SchemaView& wide_;
  std::set<std::pair<const void*, std::string>> causes_;
  std::vector<Change> changes_;
};

}  // namespace xfac::internal
