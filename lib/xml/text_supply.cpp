#include "xml/text_supply.hpp"

#include "xml/input.hpp"
#include "xml/other_formats.hpp"

namespace xfac::internal::xml {

void TextSupply::supply(std::string_view bytes, bool last) {
  has_last_bytes_ = last;
  inflater_.supply(bytes, last);
}

bool TextSupply::decode_block() {
  if (is_complete_) {
    return false;
  }
  const std::string_view bytes = inflater_.next();
  if (bytes.empty() && !has_last_bytes_) {
    return false;
  }
  is_complete_ = bytes.empty();
  window_.append(decoder_.decode(bytes, is_complete_));
  if (retention_ == Retention::keep_text) {
    enforce(limits_, &Limits::schema_bytes, window_.end());
  }
  return true;
}

bool TextSupply::should_release() const {
  return retention_ == Retention::streaming && window_.end() - window_.begin() >= Input::kBlockSize;
}

void TextSupply::explain(Failure& failure, const Location& location) const {
  failure.locate(location);
  if (window_.begin() == 0 && failure.diagnostic.location.file == window_.file()) {
    name_other_format(window_.from(0), failure);
  }
}

}  // namespace xfac::internal::xml
