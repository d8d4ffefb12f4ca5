// A part of a model, with whole particles as its symbols.
//
// Two terms that are equal over such *atoms* take the same children by the same declarations,
// whatever the atoms stand for. So a rewrite over atoms can't merge particles that differ, and
// leaves alone the groups that it doesn't look into.
#pragma once

#include <functional>
#include <vector>

#include "analysis/rewrite.hpp"

namespace xfac::internal {

/// Whether a term stands for a reference to a named group.
using IsReference = std::function<bool(const Term&)>;

/// Which groups are atoms, as the leaves always are. A group is *isolated* if its symbols occur
/// only in it and in copies of it. An isolated reference is always an atom.
struct Granularity {
  bool all_references = true;  ///< The other references too.
  bool isolated_groups =
      false;  ///< Isolated written groups; with their counts, if they are single.
};

/// The way from a term to its form over atoms, and back.
class Atoms {
 public:
  /// Divides `part`, which must outlive this, as must the two functions.
  Atoms(const Term& part, Granularity granularity, const Interchangeable& interchangeable,
        const IsReference& is_reference);

  /// The part, in which each leaf has the number of an atom as its one symbol.
  const Term& term() const { return term_; }
  /// Whether no child fits two atoms.
  bool are_disjoint() const;
  /// `rewritten`, a term over these atoms, with the particles put back.
  Term restored(Term rewritten) const;

 private:
  // One place where an atom stands.
  struct Use {
    const Term* particle;
    Symbol atom;
    Bounds bounds;      // Of the leaf that stands for it.
    bool holds_counts;  // Whether one atom is all the rounds of the particle.
  };

  Term divide(const Term& term);
  Term add_use(const Term& particle, bool holds_counts);
  std::size_t isolated_copies(const Term& term) const;
  Term particle_for(const Term& leaf, std::vector<bool>& is_taken) const;

  const Term& part_;
  Granularity granularity_;
  const Interchangeable& interchangeable_;
  const IsReference& is_reference_;
  std::vector<const Term*> atoms_;  // The first use of each.
  std::vector<Use> uses_;           // By the source id of its leaf.
  Term term_;
};

}  // namespace xfac::internal
