// Words for libxml2's errors that name the cause.
#pragma once

#include <libxml/xmlerror.h>

#include <optional>
#include <string_view>

#include "base/failure.hpp"
#include "xml/decoder.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

/// Where the parser stood when it complained.
struct ParserState {
  const TextWindow& window;       ///< The text that it was in.
  const Decoder& decoder;         ///< How it was decoded.
  Offset offset;                  ///< How far the parser had come.
  bool is_complete;               ///< Whether the window ends where the document does.
  bool saw_root;                  ///< Whether an element has begun.
  std::string_view open_element;  ///< The name of the innermost one that has not ended.
};

/// The failure that `error` amounts to; nothing for a mere complaint.
std::optional<Failure> explain_error(const xmlError& error, const ParserState& state);

/// Whether XML 1.0 allows the character `code`.
constexpr bool is_xml_character(char32_t code) {
  return code < ' ' ? code == '\t' || code == '\n' || code == '\r'
                    : code != 0xFFFE && code != 0xFFFF;
}

/// The failure for the byte at `offset`, which is not in the file's encoding.
Failure bad_byte(const TextWindow& window, const Decoder& decoder, Offset offset);

/// The failure for the character at `offset`, which XML 1.0 doesn't allow.
Failure forbidden_character(const TextWindow& window, const Decoder& decoder, Offset offset);

}  // namespace xfac::internal::xml
