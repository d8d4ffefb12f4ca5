// Turns a document's bytes into the pieces of UTF-8 that libxml2 gets.
#pragma once

#include <string>
#include <string_view>

#include "xml/decoder.hpp"
#include "xml/inflater.hpp"
#include "xml/text_window.hpp"

namespace xfac::internal::xml {

/// libxml2's push parser looks for the end of the internal DTD subset without regard to processing
/// instructions, so a quote or a bracket in one misleads it. This blanks those characters out;
/// nobody is told of an instruction in the DTD anyway.
class DoctypeMask {
 public:
  /// The next `piece` of the document, masked and of the same size. Valid until the next call.
  std::string_view apply(std::string_view piece);

 private:
  enum class State { markup, literal, comment, instruction, past_prolog };

  void advance(char c);
  void advance_in_markup(char c);
  void enter(State state);

  State state_ = State::markup;
  bool in_subset_ = false;
  char quote_ = 0;
  std::string recent_;  // The last few characters since the state was entered.
  std::string masked_;
};

/// Bytes go through the inflater and the decoder into a window, and from there to the parser.
class TextSupply {
 public:
  /// `name` goes into the locations. `limits` must outlive this.
  TextSupply(std::string name, const Limits& limits)
      : window_(std::move(name)), inflater_(limits) {}

  /// Hands over more bytes, which must stay valid until `decode_block` has returned false.
  void supply(std::string_view bytes, bool last);
  /// Adds some text to the window. False if that needs more bytes, or there are no more. Throws
  /// `Failure`.
  bool decode_block();
  /// Up to `most` bytes that the parser has not had, valid until the next call. The last few wait
  /// for what follows them, if that could matter.
  std::string_view next_piece(std::size_t most);

  /// The recent text.
  TextWindow& window() { return window_; }
  /// The same, to look at.
  const TextWindow& window() const { return window_; }
  /// How the bytes were decoded.
  const Decoder& decoder() const { return decoder_; }
  /// How much text the parser has had.
  Offset given() const { return given_; }
  /// Whether the window ends where the document does.
  bool is_complete() const { return is_complete_; }

 private:
  TextWindow window_;
  Inflater inflater_;
  Decoder decoder_;
  DoctypeMask mask_;
  Offset given_ = 0;
  bool has_last_bytes_ = false;
  bool is_complete_ = false;
};

}  // namespace xfac::internal::xml
