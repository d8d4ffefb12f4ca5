// Turns a document's bytes into the UTF-8 that a parser reads.
#pragma once

#include <string>
#include <string_view>

#include "base/failure.hpp"
#include "xml/decoder.hpp"
#include "xml/inflater.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

/// Whether a reader lets go of the text that it has parsed.
enum class Retention : bool { streaming, keep_text };

/// Bytes go through the inflater and the decoder into a window, and from there to the parser.
class TextSupply {
 public:
  /// `name` goes into the locations. `limits` must outlive this.
  TextSupply(std::string name, const Limits& limits, Retention retention)
      : limits_(limits), retention_(retention), window_(std::move(name)), inflater_(limits) {}

  /// Hands over more bytes, which must stay valid until `decode_block` has returned false.
  void supply(std::string_view bytes, bool last);
  /// Adds some text to the window. False if that needs more bytes, or there are no more. Throws
  /// `Failure`.
  bool decode_block();
  /// Whether the window has grown enough to let go of what has been parsed.
  bool should_release() const;

  /// Gives `failure` the place `location`, unless it has one, and says so if this is not XML at
  /// all.
  void explain(Failure& failure, const Location& location) const;

  /// The recent text.
  TextWindow& window() { return window_; }
  /// The same, to look at.
  const TextWindow& window() const { return window_; }
  /// How the bytes were decoded.
  const Decoder& decoder() const { return decoder_; }
  /// Whether the window ends where the document does.
  bool is_complete() const { return is_complete_; }

 private:
  const Limits& limits_;
  Retention retention_;
  TextWindow window_;
  Inflater inflater_;
  Decoder decoder_;
  bool has_last_bytes_ = false;
  bool is_complete_ = false;
};

}  // namespace xfac::internal::xml
