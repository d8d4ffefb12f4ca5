#include "validation/unchecked_content.hpp"

#include "base/text.hpp"

namespace xfac::internal {
namespace {

// So that memory stays flat.
constexpr std::size_t kMostValues = 20'000;
constexpr std::size_t kLongestValue = 100;

std::string_view as_stored(std::string_view text) {
  return trim(text).substr(0, kLongestValue);
}

}  // namespace

void UncheckedContent::note_value(std::string_view text) {
  holds_anything_ = holds_anything_ || values_.size() == kMostValues;
  if (!holds_anything_ && !is_blank(text)) {
    values_.insert(as_stored(text));
  }
}

bool UncheckedContent::may_hold(std::string_view text) const {
  return holds_anything_ || values_.contains(as_stored(text));
}

}  // namespace xfac::internal
