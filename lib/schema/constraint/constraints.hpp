// The constraints on components that need more than one definition to check.
#pragma once

#include <optional>
#include <string>

#include "schema/model/content_model.hpp"

namespace xfac::internal {

/// What every check works with.
struct CheckContext {
  const Components& components;  ///< What is checked.
  const Alphabet& alphabet;      ///< For the terms of its content models.
  const SchemaOptions& options;  ///< The version and the limits.
  Result& result;                ///< Where errors go.
};

/// Unique Particle Attribution and Element Declarations Consistent. One cause is reported once,
/// however many types inherit it.
void check_content_models(const CheckContext& context);

/// Restrictions, redefinitions and substitution groups. It needs a schema built without errors.
void check_derivations(const CheckContext& context);

/// That `type`, which extends `base`, brings back nothing that its topmost ancestor had with
/// another type.
void check_extension(const ComplexType& type, const ComplexType& base, const CheckContext& context);

/// That the type of each alternative of `element` may stand for its declared one.
void check_alternatives(const ElementDeclaration& element, const CheckContext& context);

/// Whether the two have the same tests for the same types, in the same order.
bool have_equivalent_alternatives(const ElementDeclaration& left, const ElementDeclaration& right);

/// Why a restriction allows what its base doesn't.
struct Mismatch {
  RuleId rule;                            ///< The specification's name for the constraint.
  std::string message;                    ///< It follows "not a restriction of B: ".
  const xml::Element* derived = nullptr;  ///< The part of the restriction at fault.
  const xml::Element* base = nullptr;     ///< The part of the base that it is held against.
  std::string witness = {};               ///< Children that show it.
};

/// A particle with its open content.
struct Children {
  const Particle& particle;  ///< Always a group.
  OpenContent open = {};     ///< Only XSD 1.1 has any.
};

/// Particle Valid (Restriction) of XSD 1.0, which compares the shapes of the two.
std::optional<Mismatch> restricts_by_shape(const Particle& derived, const Particle& base);

/// Content type restricts of XSD 1.1, which compares their languages. Throws `Failure` if that is
/// undecided within the budget.
std::optional<Mismatch> restricts_by_language(Children derived, Children base,
                                              const CheckContext& context);

/// Why `derived` allows attributes that `base` doesn't.
std::optional<Mismatch> restricts_attributes(const AttributeSet& derived, const AttributeSet& base,
                                             const Components& components);

/// Whether `derived` is fixed to the same value as `base`, if that is fixed. Either may be null.
bool keeps_fixed_value(const ValueConstraint* derived, const ValueConstraint* base);

/// Why `derived` can't take the place of `base`, an element of the same name, in a restriction.
std::optional<Mismatch> restricts_element(const ElementDeclaration& derived,
                                          const ElementDeclaration& base, XsdVersion version);

}  // namespace xfac::internal
