// Turns the changes of one direction into diagnostics and examples.
#pragma once

#include "diff/change_log.hpp"
#include "xfac/diff.hpp"

namespace xfac::internal {

/// Words the changes from `narrow` to `wide`, always at their place in the new schema.
class FindingWriter {
 public:
  /// All must outlive this.
  FindingWriter(ComparedSchema& narrow, const ComparedSchema& wide, bool narrow_is_new,
                Difference& difference)
      : narrow_(narrow), wide_(wide), narrow_is_new_(narrow_is_new), difference_(difference) {}

  /// Tries each change that isn't harmless on a document, and adds it as a break or as a doubt.
  void add_breaks(const ChangeLog& log, bool with_examples);
  /// Adds the harmless changes as notes.
  void add_harmless(const ChangeLog& log);
  /// Adds the other changes as notes, for the direction that the user has not asked about.
  void add_as_harmless(const ChangeLog& log);

 private:
  Diagnostic worded(const Change& change, Certainty certainty) const;
  std::string path_of(const ElementPair& pair) const;

  ComparedSchema& narrow_;
  const ComparedSchema& wide_;
  bool narrow_is_new_;
  Difference& difference_;
};

/// A finding of the rule and the severity that go with `certainty`.
Diagnostic finding_for(Certainty certainty, std::string message, const xml::Element* place);

}  // namespace xfac::internal
