// Elements as they are spelled, for changing a little and keeping the rest. All the text here has
// been parsed, and so is well-formed.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "xml/document.hpp"

namespace xfac::internal {

/// Removes from `text`, and gives, a whole element, a comment, an instruction, or a run of text.
std::string_view take_written_node(std::string_view& text);

/// Whether `node` begins with a start tag.
bool is_written_element(std::string_view node);

/// The three parts of an element's text. `<a/>` is only a start tag.
struct WrittenElement {
  /// `text` is the whole element, and must outlive this.
  explicit WrittenElement(std::string_view text);

  /// With its prefix.
  std::string_view name() const;
  /// What stands between the quotes of the attribute `wanted`, with its references unexpanded.
  std::optional<std::string_view> value(std::string_view wanted) const;

  std::string_view start_tag;  ///< From `<` to `>`.
  std::string_view content;    ///< Between the tags.
  std::string_view end_tag;    ///< Empty for `<a/>`.
};

/// The text of `element`, as a view of its document's. Nothing if an entity supplies it.
std::optional<std::string_view> written_text(const xml::Element& element);

/// `element` with `value` for the attribute `name`; without it, if `value` is empty. A new one goes
/// ahead of the attribute `before`, or last.
std::string with_attribute(std::string_view element, std::string_view name, std::string_view value,
                           std::string_view before = {});

/// `element` with `to` in place of `from` at the start of its lines, wherever that changes no
/// value, comment or documentation.
std::string reindented(std::string_view element, std::string_view from, std::string_view to);

}  // namespace xfac::internal
