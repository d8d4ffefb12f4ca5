// Changes that keep every text valid, but alter what IDs and keys make of it.
#pragma once

#include <set>
#include <string>

#include "sample/schema_view.hpp"

namespace xfac::internal {

/// Knows what the wide schema's IDs and keys look at. It goes by local names, so it may doubt too
/// much but never too little. Each function gives the reason for a doubt, or an empty string.
class IdentityEffects {
 public:
  /// Reads the components of both.
  IdentityEffects(const Components& narrow, const Components& wide);

  /// For the text of the attribute or element `name`, all of whose narrow values are wide ones.
  std::string doubt_about_text(const AllowedText& narrow, const AllowedText& wide, Name name) const;
  /// For the attribute `name`, which only the wide type has.
  std::string doubt_about_new_attribute(const AllowedText& wide, Name name) const;
  /// For the element `name`, with its declarations and types on both sides.
  std::string doubt_about_element(const ElementDeclaration& narrow, const Type& narrow_type,
                                  const ElementDeclaration& wide, const Type& wide_type) const;
  /// For an element that only the narrow schema checks.
  std::string doubt_about_skipping() const;

  /// Whether an attribute or element called `name` may be a field of a wide constraint. An
  /// empty name stands for any.
  bool is_field(Name name, bool is_attribute) const;

 private:
  std::set<std::string_view> attribute_fields_;
  std::set<std::string_view> element_fields_;
  bool has_ids_ = false;             // Whether the narrow schema uses xs:ID.
  bool has_references_ = false;      // Whether the wide one uses xs:IDREF.
  bool needs_keys_ = false;          // Whether it has a key or a keyref.
  bool has_lost_notations_ = false;  // Whether it lacks a notation of the narrow one.
};

}  // namespace xfac::internal
