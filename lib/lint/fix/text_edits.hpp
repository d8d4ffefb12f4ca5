// Makes the edits of a finding, and applies them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "xml/document.hpp"

namespace xfac::internal {

/// The smallest edit that puts `instead` in place of `part`, a view of the text of `document`.
TextEdit edit_of(const xml::Document& document, std::string_view part, std::string_view instead);

/// What stands between the quotes of the attribute `name` of `element`, as a view for `edit_of`.
/// Nothing if an entity or a DTD supplies it.
std::optional<std::string_view> written_value(const xml::Element& element, std::string_view name);

/// Whether two edits of one file overlap or touch.
bool edits_collide(const TextEdit& one, const TextEdit& other);

/// `text` with `edits`, none of which collide, applied.
std::string with_edits(std::string_view text, std::vector<TextEdit> edits);

}  // namespace xfac::internal
