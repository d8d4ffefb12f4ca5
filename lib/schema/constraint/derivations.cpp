// XSD Part 1, sections 3.3.6 and 3.4.6.
#include <fmt/core.h>

#include <algorithm>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "schema/component/derivation.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {
namespace {

using Verdict = std::optional<Mismatch>;

// No check of a derivation is made where a stand-in could decide it.
bool has_unread_part(const ModelGroup& group) {
  bool found = group.unread != nullptr;
  for_each_leaf({.group = &group}, [&](const Particle& leaf) {
    found = found || (leaf.element != nullptr && (leaf.element->type->unread != nullptr ||
                                                  leaf.element->unread_head != nullptr));
  });
  return found;
}

bool has_unread_part(const AttributeSet& attributes) {
  return attributes.unread != nullptr ||
         std::ranges::any_of(attributes.uses, [](const AttributeUse* use) {
           return use->declaration->type->unread != nullptr;
         });
}

class DerivationChecker {
 public:
  explicit DerivationChecker(const CheckContext& context)
      : context_(context), version_(context.options.version) {}

  void check_all() {
    const Components& components = context_.components;
    for (const ComplexType& type : components.complex_types) {
      const ComplexType* base = type.unread == nullptr ? as_complex(type.base) : nullptr;
      if (base != nullptr && type.method == kRestriction && !is_any_type(*base)) {
        check_restriction(type, *base);
      } else if (base != nullptr && type.method == kExtension) {
        check_extension(type, *base, context_);
      }
    }
    for (const ElementDeclaration& element : components.elements) {
      check_element(element);
      check_alternatives(element, context_);
    }
    for (const AttributeDeclaration& attribute : components.attributes) {
      check_notation(attribute.type, *attribute.origin);
    }
    for (const auto& [origin, derived, original] : components.restricted_groups) {
      if (can_compare(*derived, *original)) {
        const Particle own{.group = derived, .origin = origin};
        const Particle base{.group = original};
        report(restricts_children({own}, {base}, *origin), *origin, "the original group");
      }
    }
    for (const auto& [origin, derived, original] : components.restricted_attribute_groups) {
      if (can_compare(*derived, *original)) {
        report(restricts_attributes(*derived, *original, components), *origin,
               "the original group");
      }
    }
  }

 private:
  template <typename Group>
  bool can_compare(const Group& derived, const Group& base) const {
    return context_.components.unread_references.empty() ||
           !(has_unread_part(derived) || has_unread_part(base));
  }

  void check_restriction(const ComplexType& type, const ComplexType& base) {
    const std::string name = quote(component_name(base));
    if (can_compare(type.attributes, base.attributes)) {
      report(restricts_attributes(type.attributes, base.attributes, context_.components),
             *type.origin, name, component_name(type));
    }
    if (can_compare(*type.particle.group, *base.particle.group)) {
      report(restricts_content(type, base), *type.origin, name, component_name(type));
    }
  }

  void report(const Verdict& mismatch, const xml::Element& origin, std::string_view base,
              std::string component = {}) {
    if (!mismatch) {
      return;
    }
    Diagnostic error =
        error_at(mismatch->derived != nullptr ? *mismatch->derived : origin, mismatch->rule,
                 fmt::format("not a restriction of {}: {}", base, mismatch->message));
    error.component = std::move(component);
    error.witness = mismatch->witness;
    relate(error, mismatch->base, "in the base");
    add_tolerable(context_.result, std::move(error), context_.options);
  }

  Verdict restricts_content(const ComplexType& type, const ComplexType& base) {
    const auto mismatch = [&](RuleId rule, std::string problem) {
      return Mismatch{rule, std::move(problem), nullptr, base.origin};
    };
    if (type.content == Content::simple) {
      const bool derived = base.value_type == nullptr ||
                           derives_from(*type.value_type, *base.value_type, 0, version_);
      return derived ? Verdict()
                     : mismatch("derivation-ok-restriction.5.2",
                                "the content must have a type derived from " +
                                    describe(*base.value_type));
    }
    if (base.content == Content::simple) {
      return mismatch("derivation-ok-restriction.5.1", "the base has simple content");
    }
    if (type.content == Content::empty) {
      return emptiable(base.particle)
                 ? Verdict()
                 : mismatch("derivation-ok-restriction.5.3", "the base cannot be empty");
    }
    if (base.content == Content::empty) {
      return mismatch("derivation-ok-restriction.5.4", "the base must be empty");
    }
    if (type.content == Content::mixed && base.content != Content::mixed) {
      return mismatch("derivation-ok-restriction.5.4.1", "the base is not mixed");
    }
    return restricts_children({type.particle, type.open}, {base.particle, base.open}, *type.origin);
  }

  Verdict restricts_children(Children derived, Children base, const xml::Element& origin) {
    if (version_ == XsdVersion::v1_0) {
      return restricts_by_shape(derived.particle, base.particle);
    }
    try {
      return restricts_by_language(derived, base, context_);
    } catch (Failure& failure) {
      failure.locate(origin.location());
      failure.add_to(context_.result);
      return std::nullopt;
    }
  }

  void check_element(const ElementDeclaration& element) {
    check_notation(value_type_of(*element.type), *element.origin);
    for (const ElementDeclaration* head : element.heads) {
      if (element.type->unread != nullptr || head->type->unread != nullptr ||
          derives_from(*element.type, *head->type, head->final, version_)) {
        continue;
      }
      const bool is_final = derives_from(*element.type, *head->type, 0, version_);
      Diagnostic error =
          error_at(*element.origin, "e-props-correct.4",
                   fmt::format("<{}> cannot stand for <{}>: its type is {} {}", element.name.local,
                               head->name.local,
                               is_final ? "derived in a way that the head's 'final' forbids, from"
                                        : "not derived from",
                               describe(*head->type)));
      relate(error, head->origin, "the head");
      add_tolerable(context_.result, std::move(error), context_.options);
    }
  }

  void check_notation(const SimpleType* type, const xml::Element& origin) {
    if (version_ == XsdVersion::v1_0 && type != nullptr && type->variety == Variety::atomic &&
        type->primitive == Primitive::notation && type->facet(FacetKind::enumeration) == nullptr) {
      add(context_.result,
          error_at(origin, "enumeration-required-notation",
                   "xs:NOTATION can only be used with an enumeration of notations"));
    }
  }

  const CheckContext& context_;
  XsdVersion version_;
};

}  // namespace

bool keeps_fixed_value(const ValueConstraint* derived, const ValueConstraint* base) {
  return base == nullptr || !base->fixed ||
         (derived != nullptr && derived->fixed && derived->key == base->key);
}

std::optional<Mismatch> restricts_element(const ElementDeclaration& derived,
                                          const ElementDeclaration& base, XsdVersion version) {
  const auto mismatch = [&](RuleId rule, std::string_view problem) {
    return Mismatch{rule, fmt::format("<{}> {}", base.name.local, problem), derived.origin,
                    base.origin};
  };
  // In 1.0 a restriction may add no identity constraint, and in 1.1 it may drop none.
  const auto& fewer = version == XsdVersion::v1_0 ? derived.constraints : base.constraints;
  const auto& more = version == XsdVersion::v1_0 ? base.constraints : derived.constraints;
  if (&derived == &base) {
    return std::nullopt;
  }
  if (derived.nillable && !base.nillable) {
    return mismatch("rcase-NameAndTypeOK.2", "cannot become nillable");
  }
  if (!keeps_fixed_value(derived.value ? &*derived.value : nullptr,
                         base.value ? &*base.value : nullptr)) {
    return mismatch("rcase-NameAndTypeOK.4", "must stay fixed to " + quote(base.value->text));
  }
  if (!std::ranges::all_of(
          fewer, [&](const auto* one) { return std::ranges::find(more, one) != more.end(); })) {
    return mismatch("rcase-NameAndTypeOK.5", version == XsdVersion::v1_0
                                                 ? "may add no identity constraint"
                                                 : "must keep its identity constraints");
  }
  if ((base.block & ~derived.block) != 0) {
    return mismatch("rcase-NameAndTypeOK.6", "must block all that it blocks in the base");
  }
  if (!derives_from(*derived.type, *base.type, kExtension, version)) {
    return mismatch("rcase-NameAndTypeOK.7",
                    "must have a type that restricts " + describe(*base.type));
  }
  if (!have_equivalent_alternatives(derived, base)) {
    return mismatch("rcase-NameAndTypeOK.7", "must have the same alternatives as in the base");
  }
  return std::nullopt;
}

void check_derivations(const CheckContext& context) {
  DerivationChecker(context).check_all();
}

}  // namespace xfac::internal
