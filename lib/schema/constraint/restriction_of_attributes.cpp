// Derivation Valid (Restriction, Complex), XSD Part 1, section 3.4.6: the clauses on attributes.
#include <fmt/core.h>

#include "base/wording.hpp"
#include "datatype/built_in.hpp"
#include "schema/component/derivation.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {
namespace {

// What an attribute is held to.
struct Binding {
  const SimpleType* type = nullptr;  // Null if it is refused.
  const ValueConstraint* value = nullptr;
};

class AttributeRestriction {
 public:
  explicit AttributeRestriction(const Components& components) : components_(components) {}

  std::optional<Mismatch> check(const AttributeSet& derived, const AttributeSet& base) const {
    NameMap<const AttributeUse*> inherited = base.by_name();
    for (const AttributeUse* use : derived.uses) {
      const Name name = use->declaration->name;
      const auto known = inherited.extract(name);
      if (!known &&
          (base.wildcard == nullptr || !components_.allows_attribute(*base.wildcard, name))) {
        return Mismatch{"derivation-ok-restriction.2.2",
                        fmt::format("the base has no attribute {}", quote(name.local)),
                        use->origin};
      }
      if (auto mismatch = known ? restricts_attribute(*use, *known.mapped()) : std::nullopt) {
        return mismatch;
      }
    }
    for (const AttributeUse* use : base.uses) {
      if (use->required && inherited.contains(use->declaration->name)) {
        return Mismatch{
            "derivation-ok-restriction.3",
            fmt::format("the base requires the attribute {}", quote(use->declaration->name.local)),
            nullptr, use->origin};
      }
    }
    const std::optional<Mismatch> mismatch =
        derived.wildcard != nullptr ? restricts_wildcard(*derived.wildcard, base.wildcard)
                                    : std::nullopt;
    return mismatch || components_.version == XsdVersion::v1_0 ? mismatch
                                                               : restricts_bindings(derived, base);
  }

 private:
  // What `set` holds the attribute `name` to.
  Binding binding(const AttributeSet& set, const NameMap<const AttributeUse*>& uses,
                  Name name) const {
    if (const auto use = uses.find(name); use != uses.end()) {
      return {use->second->declaration->type, use->second->value()};
    }
    if (set.wildcard == nullptr || !components_.allows_attribute(*set.wildcard, name)) {
      return {};
    }
    const AttributeDeclaration* global = components_.find_attribute(name);
    if (global != nullptr && set.wildcard->processing != Processing::skip) {
      return {global->type, global->value ? &*global->value : nullptr};
    }
    return {set.wildcard->processing == Processing::strict ? nullptr : &built_in("anySimpleType")};
  }

  // What `narrow` must do to be within `wide`; empty if it is.
  std::string demand_of(Binding wide, Binding narrow) const {
    if (narrow.type == nullptr || wide.type == nullptr) {
      return "";
    }
    if (!derives_from(*narrow.type, *wide.type, 0, components_.version)) {
      return "must have a type derived from " + describe(*wide.type);
    }
    return keeps_fixed_value(narrow.value, wide.value)
               ? ""
               : "must stay fixed to " + quote(wide.value->text);
  }

  // XSD 1.1 also compares an attribute that one side declares and a wildcard of the other takes.
  std::optional<Mismatch> restricts_bindings(const AttributeSet& derived,
                                             const AttributeSet& base) const {
    const auto ours = derived.by_name();
    const auto theirs = base.by_name();
    for (const AttributeSet* set : {&derived, &base}) {
      for (const AttributeUse* use : set->uses) {
        const Name name = use->declaration->name;
        const std::string demand =
            demand_of(binding(base, theirs, name), binding(derived, ours, name));
        if (!demand.empty()) {
          return Mismatch{"derivation-ok-restriction.3",
                          fmt::format("the attribute {} {}, also where a wildcard takes it",
                                      quote(name.local), demand),
                          set == &derived ? use->origin : nullptr,
                          set == &base ? use->origin : nullptr};
        }
      }
    }
    return std::nullopt;
  }

  std::optional<Mismatch> restricts_attribute(const AttributeUse& derived,
                                              const AttributeUse& base) const {
    const auto mismatch = [&](RuleId rule, std::string_view problem) {
      return Mismatch{
          rule, fmt::format("the attribute {} {}", quote(base.declaration->name.local), problem),
          derived.origin, base.origin};
    };
    if (base.required && !derived.required) {
      return mismatch("derivation-ok-restriction.2.1.1", "must stay required");
    }
    if (!derives_from(*derived.declaration->type, *base.declaration->type, 0,
                      components_.version)) {
      return mismatch("derivation-ok-restriction.2.1.2",
                      "must have a type derived from " + describe(*base.declaration->type));
    }
    if (!keeps_fixed_value(derived.value(), base.value())) {
      return mismatch("derivation-ok-restriction.2.1.3",
                      "must stay fixed to " + quote(base.value()->text));
    }
    return derived.inheritable == base.inheritable
               ? std::optional<Mismatch>()
               : mismatch("derivation-ok-restriction.2.1", "must keep its 'inheritable'");
  }

  static std::optional<Mismatch> restricts_wildcard(const Wildcard& derived, const Wildcard* base) {
    if (base == nullptr) {
      return Mismatch{"derivation-ok-restriction.4.1", "the base has no attribute wildcard",
                      derived.origin};
    }
    if (!base->includes(derived)) {
      return Mismatch{"derivation-ok-restriction.4.2",
                      "the base's attribute wildcard is narrower: " + describe(*base, "attribute"),
                      derived.origin, base->origin};
    }
    if (is_weaker(derived.processing, base->processing)) {
      return Mismatch{"derivation-ok-restriction.4.3",
                      fmt::format("the base's attribute wildcard is {}, and cannot become {}",
                                  name_of(base->processing), name_of(derived.processing)),
                      derived.origin, base->origin};
    }
    return std::nullopt;
  }

  const Components& components_;
};

}  // namespace

std::optional<Mismatch> restricts_attributes(const AttributeSet& derived, const AttributeSet& base,
                                             const Components& components) {
  return AttributeRestriction(components).check(derived, base);
}

}  // namespace xfac::internal
