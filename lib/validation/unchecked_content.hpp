// Remembers what could not be checked, so that references into it are not reported as dangling.
#pragma once

#include <string_view>

#include "base/key_table.hpp"

namespace xfac::internal {

/// The values in those parts of one document that were passed over.
class UncheckedContent {
 public:
  /// Forgets the last document.
  void reset() { *this = {}; }
  /// Takes a value from a part that has an error. The document is invalid whatever it is.
  void note_value(std::string_view text);
  /// Says that some part could not be judged at all, so that it may hold any ID or key.
  void note_unknown_part() { holds_anything_ = true; }
  /// Whether an ID or a key's field that is written `text` may be in such a part.
  bool may_hold(std::string_view text) const;

 private:
  KeyTable values_;
  bool holds_anything_ = false;
};

}  // namespace xfac::internal
