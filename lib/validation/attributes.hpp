// Checks the attributes of an element (XSD Part 1, section 3.4.4, clauses 3 to 5).
#pragma once

#include <span>
#include <vector>

#include "validation/context.hpp"

namespace xfac::internal {

/// Checks the attributes of one element after another.
class AttributeChecker {
 public:
  /// `context` must outlive this.
  explicit AttributeChecker(Context& context) : context_(context) {}

  /// Checks the attributes of the innermost element, which has its type.
  void check(std::span<const AttributeEvent> attributes);

 private:
  const AttributeUse* find_use(KnownName& name);
  void check_undeclared(const AttributeEvent& attribute);
  void check_without_declaration(const AttributeEvent& attribute, const Wildcard& wildcard);
  void check_as_text(const AttributeEvent& attribute);
  void check_value(const AttributeDeclaration& declaration, const ValueConstraint* constraint,
                   std::string_view text, const PrefixResolver& prefixes);
  void check_absent(const AttributeUse& use);
  void check_second_id();
  void check_inherited_type(const AttributeDeclaration& declaration);
  std::string help_for_unknown(const AttributeEvent& attribute);
  void report_unknown(const AttributeEvent& attribute);

  Context& context_;
  std::vector<std::uint64_t> seen_;  // By use: the serial number of the last element that had it.
  std::vector<const AttributeUse*> misspelled_;
  std::uint64_t wild_id_on_ = 0;  // The last element on which a wildcard took an ID.
};

}  // namespace xfac::internal
