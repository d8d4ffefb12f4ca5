// 1-unambiguity, which XSD calls Unique Particle Attribution (UPA).
#pragma once

#include <vector>

#include "analysis/words.hpp"
#include "automaton/automaton.hpp"

namespace xfac::internal {

/// A violation of UPA: after `prefix`, two leaves can take `symbol`. In `a? a`, both take the
/// first `a`.
struct Clash {
  NodeId first;   ///< The earlier leaf.
  NodeId second;  ///< The later leaf.
  Word prefix;    ///< With `symbol` after it, this is the witness.
  Symbol symbol;  ///< One that both leaves take.
  /// The exact count whose rounds can't be told apart in `prefix`, if that is the cause.
  NodeId flexible_count = kRoot;
  bool has_witness = true;  ///< False, and `prefix` is unset, after `kMostWitnesses` clashes.
};

/// How many clashes of one tree get a witness. Each witness can be as large as the tree.
inline constexpr std::size_t kMostWitnesses = 50;

/// Whether any two leaves of `term` share a symbol. Without that there is no clash.
bool has_shared_symbols(const Term& term);

/// The clashes of `tree`, such that every leaf at fault is in one. Takes time polynomial in the
/// tree and independent of its bounds. It is exact, except that an ambiguous unordered
/// concatenation inside a repetition may hide a clash: see `classify`.
std::vector<Clash> find_clashes(const Tree& tree, Ranks ranks, const Picker& pick = lowest_symbol);

}  // namespace xfac::internal
