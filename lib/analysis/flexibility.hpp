// Which exact counts are *flexible*: after one and the same word, they can both end and go on.
// `(a{1,2}){2}` is, after `a a`. `(a b){2}` is not.
#pragma once

#include <optional>
#include <vector>

#include "analysis/words.hpp"

namespace xfac::internal {

/// The flexibility of every node of a tree.
class Flexibility {
 public:
  /// `tree` must outlive this.
  explicit Flexibility(const Tree& tree);

  /// Whether `node` has an exact count, and is flexible all the same.
  bool is_flexible(NodeId node) const;

  /// A word that is a number of rounds of a flexible node, and also one round fewer.
  struct Witness {
    NodeId top;  ///< The ancestor that the word is a word of.
    Word word;   ///< It leaves the node both complete and one round short.
  };

  /// The shortest witness for `node` after which each ancestor below `clash` that `node` fills may
  /// end too.
  Witness witness(NodeId node, NodeId clash, const Words& words) const;

 private:
  // A fraction that is at least 1. A zero denominator makes it infinite.
  struct Ratio {
    BigInt over = 1;
    BigInt under = 1;
  };

  std::optional<BigInt> rounds_to_be_flexible(NodeId node) const;

  const Tree& tree_;
  std::vector<Ratio> body_stretch_;
  std::vector<NodeId> stretching_child_;  // Where the body's stretch comes from, or the root.
  std::vector<std::optional<BigInt>> in_a_row_;  // The most rounds back to back; none if endless.
};

}  // namespace xfac::internal
