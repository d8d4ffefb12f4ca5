// Turns a document in any encoding into UTF-8 (XML 1.0, appendix F).
//
// libxml2 could do this, but then its byte offsets would mean nothing to us, and it has no cheap
// way to map them back.
#pragma once

#include <memory>
#include <string>
#include <string_view>

struct UConverter;

namespace xfac::internal::xml {

/// Decodes one document, block by block. A byte-order mark outranks the declaration.
class Decoder {
 public:
  /// A decoder for text that is not XML, and so declares nothing. It is in `encoding`, or if that
  /// is empty, in UTF-8. Throws `Failure` for an unknown one.
  static Decoder for_plain_text(std::string_view encoding);

  /// The UTF-8 for the next `bytes`, valid until the next call. Where the input is not in its
  /// encoding, the output has a byte that is not UTF-8. Throws `Failure` for a wrong declaration.
  std::string_view decode(std::string_view bytes, bool last);

  /// The name of the encoding, once some output has been returned.
  const std::string& encoding() const { return encoding_; }
  /// Whether a mark or a declaration gave the encoding.
  bool encoding_was_given() const { return given_; }
  /// Whether a byte-order mark did.
  bool has_mark() const { return has_mark_; }
  /// Whether the declaration says XML 1.1.
  bool is_xml_1_1() const { return xml_1_1_; }

 private:
  struct ConverterCloser {
    void operator()(UConverter* converter) const;
  };

  std::string_view detect(std::string_view head);
  void use(std::string_view encoding);
  std::string_view convert(std::string_view bytes, bool last);
  std::string_view as_xml_1_0(std::string_view text, bool last);

  std::string head_;
  bool is_plain_text_ = false;
  bool detected_ = false;
  bool given_ = false;
  bool has_mark_ = false;
  bool xml_1_1_ = false;
  bool is_past_declaration_ = false;
  std::string encoding_ = "UTF-8";
  std::unique_ptr<UConverter, ConverterCloser> converter_;  // Null for UTF-8.
  std::u16string units_;
  std::string output_;
  std::string undecided_;  // In XML 1.1: the end of the last block, which may begin a line end.
  std::string translated_;
};

}  // namespace xfac::internal::xml
