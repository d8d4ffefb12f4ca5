// Walks two schemas in step from their global elements.
#pragma once

#include <deque>
#include <set>
#include <tuple>
#include <vector>

#include "diff/meaning.hpp"
#include "diff/values.hpp"

namespace xfac::internal {

/// Finds what the narrow schema allows and the wide one may not. Each pair of declarations or types
/// is compared once, so recursive types end; the walk is breadth first, so examples are shallow.
class SchemaWalker {
 public:
  /// Both must outlive this.
  SchemaWalker(Side& narrow, Side& wide)
      : narrow_(narrow),
        wide_(wide),
        texts_(narrow, wide),
        meanings_(narrow.components(), wide.components()) {}

  /// The changes, one for each cause. They point into this walker.
  std::vector<Change> run();

 private:
  void visit_element(Visit visit);
  void compare_declarations(const Visit& visit);
  void compare_constraints(const Visit& visit);
  void queue_derived_types(const Visit& visit);
  void follow_derived_type(const Visit& visit);
  void compare_types(const Visit& visit);
  void compare_local_type(const Visit& child);
  void compare_text(const Visit& visit);
  void compare_attributes(const Visit& visit);
  void compare_attribute(const Visit& visit, Name name, const AttributeUse* ours,
                         const AttributeUse* theirs);
  std::vector<Name> wildcard_attribute_names(const Wildcard& wildcard, const Type& other) const;
  void follow_children(const Visit& visit, const Attributions& attributions);
  void record_text(const Visit& visit, const TextChange& change, const std::string& subject,
                   Exhibit exhibit);
  void record_doubt(const Visit& visit, const std::string& subject, const std::string& reason,
                    std::pair<const xml::Element*, const xml::Element*> places, Exhibit exhibit);
  void record(Change change);
  std::string tag_of(const Visit& visit) const;

  Side& narrow_;
  Side& wide_;
  TextComparer texts_;
  MeaningComparer meanings_;
  std::deque<Visit> visits_;
  std::deque<const Visit*> pending_;
  std::deque<const Visit*> by_xsi_type_;  // Left for last, since a plain way to a type is better.
  std::set<std::pair<const void*, const void*>> seen_;
  std::set<std::tuple<const Type*, const Type*, Methods, Methods>> seen_families_;
  std::set<std::pair<const Type*, const Type*>> differing_children_;
  std::set<std::pair<const void*, std::string>> causes_;
  std::vector<Change> changes_;
  std::vector<Change> last_resorts_;  // Symptoms that say little, for a cause that has no other.
};

}  // namespace xfac::internal
