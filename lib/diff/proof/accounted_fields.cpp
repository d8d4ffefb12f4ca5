// `diff` says "compatible" only if it has accounted for every property of both schemas. This file
// holds it to that: it stops compiling when a component gets a field. A new kind of facet stops
// type_inclusion.cpp in the same way.
//
// If it has stopped your build, ask whether the new field can change a document's verdict.
//  - If it can't, as a place, a cache or a text for messages can't: raise the count, and name the
//    field under "no say" in the comment.
//  - If it can: compare it in a file that the comment names. The least that will do is to record
//    a `Certainty::doubtful` change wherever either side has it, which gives `possibly-breaking`.
//    Then add a case to tests/diff/breaks_test.cpp, and raise the count.
#include <cstddef>

#include "schema/component/components.hpp"

namespace xfac::internal::accounted_fields {

struct AnyField {
  template <typename Field>
  operator Field() const;  // NOLINT(google-explicit-constructor): it is never called.
};

// The most initialisers that the aggregate takes. A base class counts as one.
template <typename Aggregate, typename... Fields>
constexpr std::size_t field_count() {
  if constexpr (requires { Aggregate{Fields{}..., AnyField{}}; }) {
    return field_count<Aggregate, Fields..., AnyField>();
  } else {
    return sizeof...(Fields);
  }
}

template <typename Component, std::size_t kAccountedFor>
struct Accounted {
  static_assert(field_count<Component>() == kAccountedFor,
                "a component has a field that `diff` doesn't know: see the top of "
                "lib/diff/proof/accounted_fields.cpp, which says what to do");
};

// schema_walker.cpp: is_simple, name, base, method, unread. libraries.cpp: final.
// No say: origin, depth.
template struct Accounted<Type, 8>;

// type_inclusion.cpp: variety, primitive, white_space, syntax, item, members, facets, built_in,
// assertions.
// identity_effects.cpp: role, has_roles. No say: is_special, atomic_members, summary, shortcut.
template struct Accounted<SimpleType, 1 + 15>;

// type_inclusion.cpp: kind, text, number, bound, alternatives, keys, term.
// No say: origin, fixed, spellings, pattern_number, automaton, alternative_origins.
template struct Accounted<Facet, 13>;

// schema_walker.cpp: abstract, block, content, value_type. children.cpp: particle, open.
// attributes.cpp: attributes. assertions.cpp: assertions. No say: number.
template struct Accounted<ComplexType, 1 + 9>;

// schema_walker.cpp: name, type, value, global, nillable, abstract, block, final, unread_head.
// children.cpp, as the symbols of a leaf: heads, substitutes. constraints.cpp: constraints.
// alternatives.cpp: alternatives. No say: origin.
template struct Accounted<ElementDeclaration, 14>;

// alternatives.cpp: test, type. No say: origin.
template struct Accounted<TypeAlternative, 3>;

// text_comparer.cpp: fixed, text, key, canonical, and origin for its prefixes.
template struct Accounted<ValueConstraint, 5>;

// attributes.cpp: name, type, value. assertions.cpp: inheritable. No say: origin.
template struct Accounted<AttributeDeclaration, 5>;

// attributes.cpp: declaration, required, own_value. assertions.cpp: inheritable. No say: origin.
template struct Accounted<AttributeUse, 5>;

// attributes.cpp: uses, wildcard, unread.
template struct Accounted<AttributeSet, 3>;

// children.cpp and attributes.cpp: negated, namespaces, excluded, excludes_defined,
// excludes_siblings, processing. No say: origin, target_namespace.
template struct Accounted<Wildcard, 8>;

// children.cpp: bounds, element, wildcard, group. No say: origin, form.
template struct Accounted<Particle, 6>;

// children.cpp: compositor, particles. libraries.cpp: unread. No say: size, depth, origin.
template struct Accounted<ModelGroup, 6>;

// children.cpp: wildcard, interleaved.
template struct Accounted<OpenContent, 2>;

// constraints.cpp: category, selector, fields, referenced. No say: name, origin, field_texts.
template struct Accounted<IdentityConstraint, 7>;

// constraints.cpp: anywhere, steps, attribute.
template struct Accounted<Path, 3>;

}  // namespace xfac::internal::accounted_fields
