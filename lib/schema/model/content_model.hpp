// Content models as terms, with a way back from each term to its particle.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/inclusion.hpp"
#include "schema/model/alphabet.hpp"

namespace xfac::internal {

/// A particle at one place in an expanded model. Two references to one group make two of each.
struct Occurrence {
  const Particle* particle;  ///< Null for the wildcard of open content.
  const Wildcard* wildcard;  ///< That of the particle, or of open content, or null.
  std::uint32_t parent;      ///< The source id of the group around it, or `kNoSource`.

  /// The declaration, if this is an element.
  const ElementDeclaration* element() const {
    return particle != nullptr ? particle->element : nullptr;
  }
  /// Where it stands in the schema; may be null.
  const xml::Element* origin() const {
    return particle != nullptr ? particle->origin : wildcard->origin;
  }
};

/// The children that a type allows. Elements have the rank 0, wildcards 1 and open content 2.
struct ContentModel {
  Language language;                    ///< Its tags index `occurrences`.
  std::vector<Occurrence> occurrences;  ///< In preorder.

  /// "<a>", "any element", "(a | b)" for a group: the part with `source_id`, for a message.
  std::string describe(std::uint32_t source_id) const;
  /// The part `term` of this model in the notation, with a dot for a wildcard.
  std::string spell(const Term& term) const;
};

/// Whether element particles win over wildcards in `version`.
inline Ranks ranks_in(XsdVersion version) {
  return version == XsdVersion::v1_1 ? Ranks::decide : Ranks::ignored;
}

/// Expands the particles of one schema. A substitution group is one leaf with a set of symbols.
class ModelExpander {
 public:
  /// Both must outlive this.
  ModelExpander(const Components& components, const Alphabet& alphabet)
      : components_(components), alphabet_(alphabet) {}

  /// The model of `type`.
  ContentModel expand(const ComplexType& type) { return expand(type.particle, type.open); }
  /// The model of a particle, which must outlive it.
  ContentModel expand(const Particle& particle, OpenContent open = {});

  /// The declaration that governs a child with `symbol` at `occurrence`, or null.
  const ElementDeclaration* declaration_for(const Occurrence& occurrence, Symbol symbol) const;

 private:
  Term term_for(const Particle& particle, std::uint32_t parent, ContentModel& model);
  const SymbolSet& symbols_for(const ElementDeclaration& element);
  SymbolSet symbols_for(const Wildcard& wildcard, const Particle& whole);

  const Components& components_;
  const Alphabet& alphabet_;
  std::unordered_map<const ElementDeclaration*, SymbolSet> element_symbols_;
};

}  // namespace xfac::internal
