// Puts libxml2's errors into the words that both parsers share.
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

}  // namespace xfac::internal::xml
