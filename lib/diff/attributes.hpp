// Compares the attributes that two types allow.
#pragma once

#include "diff/change_log.hpp"
#include "diff/values/identity_effects.hpp"

namespace xfac::internal {

/// Goes through every name that the two types can tell apart.
class AttributeComparer {
 public:
  /// All must outlive this.
  AttributeComparer(const SchemaView& narrow, const SchemaView& wide, TextComparer& texts,
                    const IdentityEffects& effects, ChangeLog& log)
      : narrow_(narrow), wide_(wide), texts_(texts), effects_(effects), log_(log) {}

  /// Logs how the attributes of the two types of `pair` differ.
  void compare(const ElementPair& pair);

 private:
  std::vector<Name> wildcard_attribute_names(const Wildcard& wildcard, const Type& other) const;
  std::string subject_for(const ElementPair& pair, Name name) const;
  void compare_attribute(const ElementPair& pair, Name name, const AttributeUse* ours,
                         const AttributeUse* theirs);
  void record_required(const ElementPair& pair, const AttributeUse* ours,
                       const AttributeUse& theirs);
  void record_refused(const ElementPair& pair, Name name, const AttributeUse* ours,
                      const xml::Element* wide_place);

  const SchemaView& narrow_;
  const SchemaView& wide_;
  TextComparer& texts_;
  const IdentityEffects& effects_;
  ChangeLog& log_;
};

}  // namespace xfac::internal
