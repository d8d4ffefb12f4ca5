#include "xml/doctype_mask.hpp"

namespace xfac::internal::xml {

std::string_view DoctypeMask::apply(std::string_view piece) {
  constexpr std::string_view kMisleading = "\"'<]";
  masked_.clear();
  for (std::size_t i = 0; i < piece.size() && state_ != State::past_prolog; ++i) {
    if (in_subset_ && state_ == State::instruction &&
        kMisleading.find(piece[i]) != std::string_view::npos) {
      if (masked_.empty()) {
        masked_ = piece;
      }
      masked_[i] = '#';  // Like those, it can't be part of the instruction's target.
    }
    advance(piece[i]);
  }
  return masked_.empty() ? piece : masked_;
}

void DoctypeMask::advance(char c) {
  constexpr std::size_t kLongestDelimiter = 4;
  recent_ += c;
  recent_.erase(0, recent_.size() > kLongestDelimiter ? 1 : 0);
  if (state_ == State::markup) {
    advance_in_markup(c);
  } else if (state_ == State::literal
                 ? c == quote_
                 : recent_.ends_with(state_ == State::comment ? "-->" : "?>")) {
    enter(State::markup);
  }
}

void DoctypeMask::advance_in_markup(char c) {
  if (recent_.ends_with("<?")) {
    enter(State::instruction);
  } else if (recent_.ends_with("<!--")) {
    enter(State::comment);
  } else if (c != '!' && recent_.ends_with(std::string{'<', c})) {
    enter(State::past_prolog);
  } else if (c == '"' || c == '\'') {
    quote_ = c;
    enter(State::literal);
  } else if (c == '[' || c == ']') {
    in_subset_ = c == '[';
  }
}

void DoctypeMask::enter(State state) {
  state_ = state;
  recent_.clear();
}

}  // namespace xfac::internal::xml
