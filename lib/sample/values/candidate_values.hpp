// Texts that are likely to be valid for a simple type, or to tell two types apart. They are only
// guesses: whoever uses one checks it.
#pragma once

#include <string>
#include <vector>

#include "sample/values/prefix_table.hpp"
#include "sample/word_chooser.hpp"

namespace xfac::internal {

/// Texts for `type` that take no search, the plainest first.
std::vector<std::string> quick_candidates(const SimpleType& type, const PrefixTable& prefixes);

/// Those, and texts of odd forms, at the edges of both types, and outside the patterns of `other`.
std::vector<std::string> all_candidates(const SimpleType& type, const SimpleType& other,
                                        const PrefixTable& prefixes, const Limits& limits);

/// Texts like `text` in which a number or the last letters have been counted on by `distance`.
std::vector<std::string> counted_on(const std::string& text, std::size_t distance);

/// A random text of the language `tree`, with letters and digits where it allows them.
std::string random_text(const Tree& tree, Random& random);

}  // namespace xfac::internal
