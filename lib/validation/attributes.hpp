// Checks the attributes of an element (XSD Part 1, section 3.4.4, clauses 3 to 5).
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/address_map.hpp"
#include "validation/context.hpp"

namespace xfac::internal {

/// Checks the attributes of one element after another.
class AttributeChecker {
 public:
  /// `context` must outlive this.
  explicit AttributeChecker(Context& context) : context_(context) {}

  /// Checks the attributes of the innermost element, which has its type.
  void check(std::span<const AttributeEvent> attributes);
  /// Forgets what it knows by the addresses of names.
  void forget_names() { uses_.clear(); }

 private:
  // What one complex type says of one attribute.
  struct KnownUse {
    const AttributeUse* use = nullptr;  // Null if it has none.
    std::size_t index = 0;              // Among the type's uses.
    const SimpleType* type = nullptr;
    const ValueConstraint* fixed = nullptr;
    bool needs_key = false;  // Whether its value is fixed, or has a role.
  };

  std::unique_ptr<KnownUse> find_use(KnownName& name);
  void check_declared(const KnownUse& known, const AttributeEvent& attribute);
  bool take_by_key(const KnownUse& known, const AttributeEvent& attribute, bool is_field);
  [[gnu::noinline]] void check_undeclared(const AttributeEvent& attribute);
  void check_without_declaration(const AttributeEvent& attribute, const Wildcard& wildcard);
  void check_as_text(const AttributeEvent& attribute);
  [[gnu::noinline]] void check_value(const AttributeDeclaration& declaration,
                                     const ValueConstraint* constraint,
                                     const AttributeEvent& attribute);
  [[gnu::noinline]] void check_absent(const AttributeUse& use);
  std::optional<std::string_view> check_text(const AttributeDeclaration& declaration,
                                             const ValueConstraint* constraint,
                                             std::string_view text, const PrefixResolver& prefixes);
  void check_default(const AttributeDeclaration& declaration, const ValueConstraint& value);
  void check_second_id();
  void check_inherited_type(const AttributeDeclaration& declaration);
  std::string help_for_unknown(const AttributeEvent& attribute);
  void report_unknown(const AttributeEvent& attribute);

  Context& context_;
  AddressMap<2, KnownUse> uses_;     // By name and compiled type.
  std::vector<std::uint64_t> seen_;  // By use: the serial number of the last element that had it.
  std::vector<const AttributeUse*> misspelled_;
  std::uint64_t wild_id_on_ = 0;  // The last element on which a wildcard took an ID.
};

}  // namespace xfac::internal
