// Hides the time that a large table of keys waits for memory.
#pragma once

#include <cstddef>
#include <string_view>

#include "base/key_table.hpp"
#include "base/text_buffer.hpp"
#include "validation/reporter.hpp"

namespace xfac::internal {

/// Guesses the values that one field will have next, and has their places in the table loaded. A
/// wrong guess only costs time.
class KeyPrefetcher {
 public:
  /// Whether the values are expected to be in the table already.
  enum class Values : bool { keys, references };

  /// Is told of each `text` of the field, as the reader gave it, which is looked up in `keys`.
  void note(std::string_view text, Primitive primitive, Values values, const KeyTable& keys,
            const Reporter& reporter) {
    if (keys.is_large() && guesses_left_-- == 0) [[unlikely]] {
      guess(reporter.text_around(text), text, primitive, values, keys);
    }
  }

 private:
  void guess(std::string_view document, std::string_view text, Primitive primitive, Values values,
             const KeyTable& keys);
  std::uint64_t hash_of_key(std::string_view text, Primitive primitive);

  std::size_t guesses_left_ = 0;
  TextBuffer key_;
};

}  // namespace xfac::internal
