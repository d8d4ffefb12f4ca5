// Which repeating particles can, after one and the same word, both end and go on.
#pragma once

#include <optional>
#include <vector>

#include "analysis/words.hpp"

namespace xfac::internal {

/// The flexibility of every node of a tree.
class Stretches {
 public:
  /// `tree` must outlive this.
  explicit Stretches(const Tree& tree);

  /// Whether `node` has an exact count whose rounds can't always be told apart.
  bool blurs(NodeId node) const;

  /// A word that is a number of rounds of a blurring node, and also one round fewer.
  struct Blur {
    NodeId top;  ///< The ancestor that the word is a word of.
    Word word;   ///< The word.
  };

  /// The shortest such word for `node` that also ends every ancestor that it fills below `clash`.
  Blur blurred_word(NodeId node, NodeId clash, const Words& words) const;

 private:
  // A fraction that is at least 1. A zero denominator makes it infinite.
  struct Ratio {
    BigInt over = 1;
    BigInt under = 1;
  };

  std::optional<BigInt> rounds_to_blur(NodeId node) const;

  const Tree& tree_;
  std::vector<Ratio> body_stretch_;
  std::vector<NodeId> stretching_child_;  // Where the body's stretch comes from, or the root.
  std::vector<std::optional<BigInt>> in_a_row_;  // The most rounds back to back; none if endless.
};

}  // namespace xfac::internal
