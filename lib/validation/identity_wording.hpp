// Pieces of the messages about keys.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "schema/component/components.hpp"

namespace xfac::internal {

/// "the key 'line-number'".
std::string title_of(const IdentityConstraint& constraint);

/// "'a'" for one value, "('a', 'b')" for several.
std::string quote_tuple(std::span<const std::string_view> values);

/// Why no value of a keyref with the field types `own` can equal one of the key, which has the
/// types `wanted`. Empty if the types are not the reason.
std::string word_type_mismatch(const IdentityConstraint& keyref,
                               std::span<const SimpleType* const> own,
                               std::span<const SimpleType* const> wanted);

/// Why the selector of `key` picks nothing, if it names an element in no namespace that the schema
/// has only in one. Otherwise empty.
std::string word_missing_prefix(const IdentityConstraint& key, const Components& components);

}  // namespace xfac::internal
