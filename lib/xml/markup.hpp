// Quick looks at XML text that libxml2 has not parsed yet, or won't tell about. None of them
// decides whether the text is well-formed.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace xfac::internal::xml {

/// How many attributes the start tag at the end of `text` has so far; for an ATTLIST, choices.
std::uint64_t attributes_in_last_tag(std::string_view text);

/// Whether any tag in `text` has more than `most` of these.
bool has_tag_with_more_attributes(std::string_view text, std::uint64_t most);

/// Whether `text`, which is content, ends in the middle of an attribute's value.
bool ends_in_attribute_value(std::string_view text);

/// The names in the references of `text` that begin with `sign`, which is '&' or '%'.
std::vector<std::string_view> referenced_entities(std::string_view text, char sign);

/// `text` with each of XML's line ends made a line feed.
std::string with_normalized_line_ends(std::string_view text);

/// `content` spelled so that a parser doesn't take its carriage returns for line ends.
std::string with_escaped_returns(std::string_view content);

/// One `name="value"` of an XML declaration or a processing instruction.
struct PseudoAttribute {
  std::string_view name;   ///< What stands before the equals sign.
  std::string_view value;  ///< What stands between the quotes.
};

/// Removes the first of them from `text`; nothing if `text` doesn't begin with one.
std::optional<PseudoAttribute> take_pseudo_attribute(std::string_view& text);

}  // namespace xfac::internal::xml
