// Compares the attributes that two types allow.
#pragma once

#include "diff/change_log.hpp"
#include "diff/meaning.hpp"

namespace xfac::internal {

/// Goes through every name that the two types can tell apart.
class AttributeComparer {
 public:
  /// All must outlive this.
  AttributeComparer(const Side& narrow, const Side& wide, TextComparer& texts,
                    const MeaningComparer& meanings, ChangeLog& log)
      : narrow_(narrow), wide_(wide), texts_(texts), meanings_(meanings), log_(log) {}

  /// Logs how the attributes of the two types of `visit` differ.
  void compare(const Visit& visit);

 private:
  std::vector<Name> wildcard_attribute_names(const Wildcard& wildcard, const Type& other) const;
  std::string subject_for(const Visit& visit, Name name) const;
  void compare_attribute(const Visit& visit, Name name, const AttributeUse* ours,
                         const AttributeUse* theirs);
  void record_required(const Visit& visit, const AttributeUse* ours, const AttributeUse& theirs);
  void record_refused(const Visit& visit, Name name, const AttributeUse* ours,
                      const xml::Element* wide_place);

  const Side& narrow_;
  const Side& wide_;
  TextComparer& texts_;
  const MeaningComparer& meanings_;
  ChangeLog& log_;
};

}  // namespace xfac::internal
