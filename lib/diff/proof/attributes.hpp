// Compares the attributes that two types allow.
#pragma once

#include <string>
#include <vector>

#include "diff/change_log.hpp"
#include "diff/values/identity_effects.hpp"

namespace xfac::internal {

/// Goes through every attribute name that the two types can tell apart.
class AttributeComparer {
 public:
  /// All must outlive this.
  AttributeComparer(const ComparedSchema& narrow, const ComparedSchema& wide, TextComparer& texts,
                    const IdentityEffects& effects, ChangeLog& log);

  /// Records how the attributes of the two types of `pair` differ.
  void compare(const ElementPair& pair);

 private:
  std::vector<Name> names_to_compare(const AttributeSet& ours, const AttributeSet& theirs) const;
  std::string subject_for(const ElementPair& pair, Name name) const;
  void compare_attribute(const ElementPair& pair, Name name, const AttributeUse* ours,
                         const AttributeUse* theirs);
  void compare_values(const ElementPair& pair, Name name, const TextPair& texts, bool is_optional);
  bool becomes_second_id(const ElementPair& pair, const TextPair& texts) const;
  void record_required(const ElementPair& pair, const AttributeUse* ours,
                       const AttributeUse& theirs);
  void record_refused(const ElementPair& pair, Name name, const AttributeUse* ours,
                      const xml::Element* wide_place);

  const ComparedSchema& narrow_;
  const ComparedSchema& wide_;
  TextComparer& texts_;
  const IdentityEffects& effects_;
  ChangeLog& log_;
  std::string undeclared_name_;       // A local name that no attribute of either schema has.
  std::vector<Name> wildcard_names_;  // That one in each namespace, and all global attributes.
};

}  // namespace xfac::internal
