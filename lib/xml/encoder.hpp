// The reverse of the decoder, for putting changed text back into the file that it came from.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace xfac::internal::xml {

/// A document's bytes as text that can be changed and written back.
class EncodedText {
 public:
  /// Nothing unless the text would be written back as exactly `bytes`. A compressed file would not,
  /// nor one with the line ends that only XML 1.1 has. Throws `Failure` for a wrong declaration.
  static std::optional<EncodedText> read(std::string_view bytes);

  /// In UTF-8, without a byte-order mark.
  const std::string& text() const { return text_; }
  /// `changed` with the document's mark and in its encoding; nothing if that lacks a character.
  std::optional<std::string> bytes_for(std::string_view changed) const;

 private:
  std::string text_;
  std::string encoding_;
  bool has_mark_ = false;
};

}  // namespace xfac::internal::xml
