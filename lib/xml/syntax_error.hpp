// The words for a document that is not well-formed, which both parsers share. Each function gives
// the failure at `offset` in `window`.
#pragma once

#include <string>
#include <string_view>

#include "base/failure.hpp"
#include "xml/decoder.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

/// The faults whose words need nothing from the document. An "open" thing lacks its end.
enum class Syntax {
  no_root,
  after_root,
  stray_ampersand,
  stray_less_than,
  no_attribute_name,
  after_value,
  open_tag,
  unquoted_value,
  less_than_in_value,
  cdata_end_in_text,
  hyphens_in_comment,
  open_comment,
  open_cdata,
  open_instruction,
  instruction_target,
  forbidden_reference,
  no_version,
  encoding_name,
  standalone_value,
  open_declaration,
  malformed_doctype,
  misplaced_doctype,
  unbalanced_entity,
  colons_in_name,
  empty_namespace,
  xmlns_declared,
  xml_rebound,
};

/// Whether XML 1.0 allows the character `code`.
constexpr bool is_xml_character(char32_t code) {
  return code < ' ' ? code == '\t' || code == '\n' || code == '\r'
                    : code != 0xFFFE && code != 0xFFFF;
}

/// Whether XML 1.1 allows `code` only as a reference, though XML 1.0 allows it as it is.
constexpr bool is_restricted_in_1_1(char32_t code) {
  constexpr char32_t kNextLine = 0x85;
  return code >= 0x7F && code <= 0x9F && code != kNextLine;
}

/// Whether `rest`, the end of a text, is a character that is cut short.
bool is_half_a_character(std::string_view rest);

/// For `fault`.
Failure ill_formed(const TextWindow& window, Offset offset, Syntax fault);
/// For any other.
Failure ill_formed(const TextWindow& window, Offset offset, std::string message,
                   std::string help = {});

/// For a byte that is not in the file's encoding.
Failure bad_byte(const TextWindow& window, const Decoder& decoder, Offset offset);
/// For a character that XML doesn't allow as it stands.
Failure forbidden_character(const TextWindow& window, const Decoder& decoder, Offset offset);
/// For a file that ends inside `open_element`, or if that is empty, before its root.
Failure truncated(const TextWindow& window, std::string_view open_element);

/// For an instruction whose target is "xml" in any case.
Failure misplaced_declaration(const TextWindow& window, Offset offset, bool saw_root);
/// For an end tag with the name `written`, where `open` is due.
Failure mismatched_end_tag(const TextWindow& window, Offset offset, std::string_view written,
                           std::string_view open);
/// For a reference to the entity `name`.
Failure undeclared_entity(const TextWindow& window, Offset offset, std::string_view name);
/// For a tag that uses `prefix`.
Failure undeclared_prefix(const TextWindow& window, Offset offset, std::string_view prefix);
/// For the attribute `name`, after which there is no equals sign.
Failure attribute_without_value(const TextWindow& window, Offset offset, std::string_view name);
/// For a tag with the attribute `name` twice; with a `uri`, under two prefixes for that namespace.
Failure repeated_attribute(const TextWindow& window, Offset offset, std::string_view name,
                           std::string_view uri = {});

}  // namespace xfac::internal::xml
