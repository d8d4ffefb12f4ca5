// Keeps libxml2 from misreading a DOCTYPE that arrives in pieces.
#pragma once

#include <string>
#include <string_view>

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

}  // namespace xfac::internal::xml
