#include "analysis/atoms.hpp"

#include <algorithm>

#include "analysis/compact_terms.hpp"

namespace xfac::internal {
namespace {

bool clashes_in_one_round(Term term) {
  term.bounds = {};
  return has_shared_symbols(term) && !find_clashes(Tree(std::move(term)), Ranks::ignored).empty();
}

std::size_t leaves_that_meet(const Term& term, const SymbolSet& symbols) {
  std::size_t count = 0;
  for_each_term(term, [&](const Term& part) { count += part.symbols.meets(symbols) ? 1U : 0U; });
  return count;
}

}  // namespace

Atoms::Atoms(const Term& part, Granularity granularity, const Interchangeable& interchangeable,
             const IsReference& is_reference)
    : part_(part),
      granularity_(granularity),
      interchangeable_(interchangeable),
      is_reference_(is_reference) {
  term_ = divide(part);
}

Term Atoms::divide(const Term& term) {
  const bool is_whole = &term == &part_;
  const bool is_reference = is_reference_(term);
  const bool has_counts = granularity_.isolated_groups && term.bounds.counts() && !is_whole;
  const std::size_t copies =
      is_whole || (term.is_leaf() && !has_counts) ? 0 : isolated_copies(term);
  // A named group that is ambiguous by itself is to be fixed where it is defined.
  const bool is_atom =
      term.is_leaf() ||
      (is_reference ? granularity_.all_references || copies > 0 || clashes_in_one_round(term)
                    : granularity_.isolated_groups && copies > 0 && !clashes_in_one_round(term));
  if (is_atom) {
    return add_use(term, has_counts && copies == 1);
  }
  Term group = Term::group(term.kind, {}, term.bounds);
  group.source_id = term.source_id;
  for (const Term& child : term.children) {
    group.children.push_back(divide(child));
  }
  return group;
}

Term Atoms::add_use(const Term& particle, bool holds_counts) {
  const auto is_same = [&](const Term* atom) {
    return alike_but_for_bounds(*atom, particle, interchangeable_);
  };
  const auto atom = static_cast<Symbol>(std::ranges::find_if(atoms_, is_same) - atoms_.begin());
  if (atom == atoms_.size()) {
    atoms_.push_back(&particle);
  }
  Term leaf = Term::leaf(SymbolSet(atom), holds_counts ? Bounds() : particle.bounds);
  leaf.bounds.min = nullable(particle) ? 0 : leaf.bounds.min;
  leaf.source_id = static_cast<std::uint32_t>(uses_.size());
  uses_.push_back({&particle, atom, leaf.bounds, holds_counts});
  return leaf;
}

// How often `term` occurs in the part; 0 unless it is isolated.
std::size_t Atoms::isolated_copies(const Term& term) const {
  std::size_t copies = 0;
  for_each_term(part_, [&](const Term& other) {
    copies += alike_but_for_bounds(term, other, interchangeable_) ? 1U : 0U;
  });
  const SymbolSet symbols = symbols_of(term);
  return leaves_that_meet(part_, symbols) == copies * leaves_that_meet(term, symbols) ? copies : 0;
}

bool Atoms::are_disjoint() const {
  SymbolSet seen;
  return std::ranges::all_of(atoms_, [&](const Term* atom) {
    const SymbolSet symbols = symbols_of(*atom);
    const bool is_new = !seen.meets(symbols);
    seen = seen | symbols;
    return is_new;
  });
}

// A leaf that was made anew takes the uses of its atom in turn, so that few particles are lost.
Term Atoms::particle_for(const Term& leaf, std::vector<bool>& is_taken) const {
  std::size_t index = leaf.source_id;
  for (std::size_t i = 0; leaf.source_id == kNoSource && i < uses_.size(); ++i) {
    if (uses_[i].atom == leaf.symbols.front() && (index == kNoSource || is_taken[index])) {
      index = i;
    }
  }
  is_taken[index] = true;
  const Use& use = uses_[index];
  Term particle = *use.particle;
  if (leaf.bounds == use.bounds) {
    return particle;
  }
  if (use.holds_counts) {
    particle.bounds.min = std::max(particle.bounds.min, BigInt(1));
    return compact_repeat(std::move(particle), leaf.bounds);
  }
  particle.bounds = leaf.bounds;
  return particle;
}

Term Atoms::restored(Term rewritten) const {
  std::vector<Term*> leaves;
  for_each_term(rewritten, [&](Term& part) {
    if (part.is_leaf()) {
      leaves.push_back(&part);
    }
  });
  std::vector<bool> is_taken(uses_.size());
  for (Term* leaf : leaves) {
    *leaf = particle_for(*leaf, is_taken);
  }
  return rewritten;
}

}  // namespace xfac::internal
