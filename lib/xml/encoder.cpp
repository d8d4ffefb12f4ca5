#include "xml/encoder.hpp"

#include <unicode/ucnv.h>

#include "xml/decoder.hpp"

namespace xfac::internal::xml {

std::optional<EncodedText> EncodedText::read(std::string_view bytes) {
  Decoder decoder;
  EncodedText encoded;
  encoded.text_ = decoder.decode(bytes, true);
  encoded.encoding_ = decoder.encoding();
  encoded.has_mark_ = decoder.has_mark();
  return encoded.bytes_for(encoded.text_) == bytes ? std::optional(std::move(encoded))
                                                   : std::nullopt;
}

std::optional<std::string> EncodedText::bytes_for(std::string_view changed) const {
  const std::string text = std::string(has_mark_ ? "\uFEFF" : "").append(changed);
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer converter(ucnv_open(encoding_.c_str(), &status));
  ucnv_setFromUCallBack(converter.getAlias(), UCNV_FROM_U_CALLBACK_STOP, nullptr, nullptr, nullptr,
                        &status);
  if (U_FAILURE(status) != 0 || text.size() > INT32_MAX) {
    return std::nullopt;
  }
  const auto encode = [&](char* target, std::int32_t room) {
    return ucnv_fromAlgorithmic(converter.getAlias(), UCNV_UTF8, target, room, text.data(),
                                static_cast<std::int32_t>(text.size()), &status);
  };
  const std::int32_t size = encode(nullptr, 0);
  std::string bytes(static_cast<std::size_t>(size), '\0');
  status = status == U_BUFFER_OVERFLOW_ERROR ? U_ZERO_ERROR : status;
  encode(bytes.data(), size);
  return U_FAILURE(status) != 0 ? std::nullopt : std::optional(std::move(bytes));
}

}  // namespace xfac::internal::xml
