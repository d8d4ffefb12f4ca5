// The changes that one comparison has found.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "diff/values/text_comparer.hpp"

namespace xfac::internal {

/// The two sides of one attribute's value, or of one element's text.
struct TextPair {
  std::string subject;  ///< "the attribute 'a' of <r>".
  AllowedText narrow;   ///< What the narrow schema allows there.
  AllowedText wide;     ///< What the wide one does.
};

/// Keeps the first change of each cause.
class ChangeLog {
 public:
  /// Both must outlive this.
  ChangeLog(const ComparedSchema& narrow, const ComparedSchema& wide)
      : narrow_(narrow), wide_(wide) {}

  /// Adds `change`, unless its cause is known.
  void record(Change change);
  /// Adds that the texts of `subject` differ; `traits` put the witness in its place.
  void record_text(const ElementPair& pair, const std::string& subject, const TextChange& change,
                   Traits traits);
  /// Adds that `texts` may break for `reason`, unless that is empty.
  void record_doubt(const ElementPair& pair, const TextPair& texts, const std::string& reason,
                    Traits traits = {});
  /// Adds a harmless change, if `texts` have different defaults.
  void record_default(const ElementPair& pair, const TextPair& texts);
  /// Adds that something could not be compared, since it depends on `document`, if that isn't null.
  /// Says whether it wasn't.
  bool record_unread(const UnreadDocument* document);
  /// Adds that documents which the narrow schema didn't read may have a say here, if it has any.
  void record_all_unread();

  /// The changes, in the order found.
  const std::vector<Change>& changes() const { return changes_; }
  /// The unread documents, of either schema, on which something depends.
  const std::set<const UnreadDocument*>& needed_documents() const { return needed_; }

  /// "<line>" or "the type 'Line'", for a message.
  std::string title_of(const ElementPair& pair) const;

 private:
  const ComparedSchema& narrow_;
  const ComparedSchema& wide_;
  std::set<std::pair<Cause, Certainty>> causes_;
  std::vector<Change> changes_;
  std::set<const UnreadDocument*> needed_;
};

}  // namespace xfac::internal
