// Derivation Valid (Extension), XSD Part 1, section 3.4.6, clause 1.5: a chain of derivations must
// be possible as one extension of its topmost type, and then one restriction. So what a restriction
// has removed from that type may come back only with a type that fits the one it had. What was
// added further down and removed again leaves no trace.
#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "schema/component/derivation.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {
namespace {

using Types = NameMap<const Type*>;

Types attribute_types(const ComplexType& type) {
  Types types;
  for (const AttributeUse* use : type.attributes.uses) {
    types.emplace(use->declaration->name, use->declaration->type);
  }
  return types;
}

Types child_types(const ComplexType& type) {
  return element_types(type.particle);
}

void check_returns(const ComplexType& type, const ComplexType& ancestor,
                   Types (*types_of)(const ComplexType&), const CheckContext& context) {
  const Types inherited = types_of(*as_complex(type.base));
  const Types former = types_of(ancestor);
  for (const auto& [name, own] : types_of(type)) {
    const auto known = former.find(name);
    if (known == former.end() || inherited.contains(name) || own->unread != nullptr ||
        known->second->unread != nullptr ||
        derives_from(*own, *known->second, 0, context.options.version)) {
      continue;
    }
    Diagnostic error = error_at(
        *type.origin, "cos-ct-extends.1.5",
        fmt::format(
            "a restriction of {} has removed {}; it can come back only with a type derived from {}",
            describe(ancestor), quote(name.local), describe(*known->second)));
    error.component = component_name(type);
    relate(error, ancestor.origin, "the type that has it");
    add_tolerable(context.result, std::move(error), context.options);
  }
}

}  // namespace

void check_extension(const ComplexType& type, const ComplexType& base,
                     const CheckContext& context) {
  const ComplexType* top = &base;
  bool is_restricted = false;
  for (; as_complex(top->base) != nullptr && !is_any_type(*top->base);
       top = as_complex(top->base)) {
    is_restricted = is_restricted || top->method == kRestriction;
  }
  if (is_restricted) {
    check_returns(type, *top, attribute_types, context);
    check_returns(type, *top, child_types, context);
  }
}

}  // namespace xfac::internal
