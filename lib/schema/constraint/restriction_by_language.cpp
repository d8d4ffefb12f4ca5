// Content type restricts, XSD 1.1 Part 1, section 3.4.6.4: every sequence of children that the
// restriction allows is one that the base allows, and the base is no stricter with any child.
#include <fmt/core.h>

#include "base/failure.hpp"
#include "base/wording.hpp"
#include "schema/component/derivation.hpp"
#include "schema/constraint/constraints.hpp"

namespace xfac::internal {
namespace {

constexpr RuleId kRule = "cos-content-act-restrict";

std::optional<Mismatch> subsumes_symbol(const Occurrence& derived, const Occurrence& base,
                                        Symbol symbol, const ModelExpander& expander,
                                        const Alphabet& alphabet) {
  const ElementDeclaration* ours = expander.declaration_for(derived, symbol);
  const ElementDeclaration* theirs = expander.declaration_for(base, symbol);
  if (ours != nullptr && theirs != nullptr) {
    return restricts_element(*ours, *theirs, XsdVersion::v1_1);
  }
  if (base.wildcard == nullptr) {
    return Mismatch{
        kRule,
        fmt::format("a wildcard takes <{}>, which the base declares", alphabet.name(symbol).local),
        derived.origin(), base.origin()};
  }
  return std::nullopt;
}

std::optional<Mismatch> subsumes(const Occurrence& derived, const Occurrence& base,
                                 const SymbolSet& symbols, const ModelExpander& expander,
                                 const Alphabet& alphabet) {
  if (derived.wildcard != nullptr && base.wildcard != nullptr) {
    if (!is_weaker(derived.wildcard->processing, base.wildcard->processing)) {
      return std::nullopt;
    }
    return Mismatch{
        kRule,
        fmt::format("a {} wildcard cannot become {}", name_of(base.wildcard->processing),
                    name_of(derived.wildcard->processing)),
        derived.origin(), base.origin()};
  }
  for (const SymbolRange range : symbols.ranges()) {
    for (Symbol symbol = range.first; symbol <= range.last; ++symbol) {
      if (auto mismatch = subsumes_symbol(derived, base, symbol, expander, alphabet)) {
        return mismatch;
      }
    }
  }
  return std::nullopt;
}

// The base holds an element to the type that it declares for the name, even in a wildcard.
std::optional<Mismatch> changed_local_type(const Particle& derived, const Particle& base) {
  const NameMap<const Type*> inherited = element_types(base);
  std::optional<Mismatch> mismatch;
  for_each_leaf(derived, [&](const Particle& leaf) {
    const auto known =
        leaf.element != nullptr ? inherited.find(leaf.element->name) : inherited.end();
    if (known != inherited.end() &&
        !derives_from(*leaf.element->type, *known->second, 0, XsdVersion::v1_1)) {
      mismatch = {"derivation-ok-restriction.4",
                  fmt::format("<{}> must have a type derived from {}", known->first.local,
                              describe(*known->second)),
                  leaf.origin, base.origin};
    }
  });
  return mismatch;
}

}  // namespace

std::optional<Mismatch> restricts_by_language(Children derived, Children base,
                                              const CheckContext& context) {
  ModelExpander expander(context.components, context.alphabet);
  const ContentModel narrow = expander.expand(derived.particle, derived.open);
  const ContentModel wide = expander.expand(base.particle, base.open);
  const Comparison how{Ranks::decide, context.options.limits, context.alphabet.picker()};
  const Inclusion inclusion = check_inclusion(narrow.language, wide.language, how);
  if (inclusion.answer == Inclusion::Answer::no) {
    const std::string witness = context.alphabet.spell(inclusion.witnesses.front());
    return Mismatch{kRule,
                    fmt::format("the base does not allow the children '{}'", clipped(witness, 120)),
                    derived.particle.origin, base.particle.origin, witness};
  }
  const LeafPairs leaf_pairs = pair_leaves(narrow.language, wide.language, how);
  std::optional<Mismatch> mismatch;
  for (auto pair = leaf_pairs.pairs.begin(); pair != leaf_pairs.pairs.end() && !mismatch; ++pair) {
    mismatch = subsumes(narrow.occurrences[pair->narrow], wide.occurrences[pair->wide],
                        pair->symbols, expander, context.alphabet);
  }
  if (mismatch ? !leaf_pairs.exact : inclusion.answer == Inclusion::Answer::undecided) {
    throw exceeded(context.options.limits, &Limits::search_steps);
  }
  return mismatch ? mismatch : changed_local_type(derived.particle, base.particle);
}

}  // namespace xfac::internal
