// What a simple type demands of its normalized text, as regular languages over characters.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/inclusion.hpp"
#include "datatype/simple_type.hpp"

namespace xfac::internal {

/// Whether the values of `type` are their own spellings, as strings and URIs are.
bool is_text(const SimpleType& type);

/// Languages that all hold every valid text of `type`. For a string type, nothing else is demanded.
std::vector<Term> text_languages(const SimpleType& type);

/// The texts of from `length.min` to `length.max` characters.
Term any_text(Bounds length);

/// Compares languages of characters, on a small share of the budget in `limits`.
Inclusion compare_texts(const Term& narrow, const Term& wide, const Limits& limits);

/// The most bytes of a text that is tried as a witness.
inline constexpr std::int64_t kLongestSample = 16'000'000;

/// `word` as text; nothing if it is too long to be of use.
std::optional<std::string> text_of(const Word& word);

/// The range that the length facets of `type` leave.
Bounds length_range(const SimpleType& type);

}  // namespace xfac::internal
