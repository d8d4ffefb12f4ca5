// Lets a handler that matters for speed have its functions inlined into both parsers.
#pragma once

#include "xml/sax.hpp"
#include "xml/scanner/content.hpp"

namespace xfac::internal::xml {

/// The code that runs for every element, compiled for one type of handler.
struct InlinedHandler {
  void (*install_in_libxml2)(xmlSAXHandler&);  ///< Sets libxml2's callbacks for content.
  Scanner::ContentLoop scan_content;           ///< The scanner's inner loop.
};

/// For `ReaderOptions::inlined`. `HandlerType` is the handler's own type, or a base of it.
template <typename HandlerType>
inline constexpr InlinedHandler kInlined{SaxState::install<HandlerType>,
                                         ContentScanner<HandlerType>::scan};

}  // namespace xfac::internal::xml
