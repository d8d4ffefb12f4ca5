// A quick hash for strings that a document chooses.
#pragma once

#include <cstdint>
#include <string_view>

namespace xfac::internal {

/// Hashes `text` under a secret that differs from process to process, so that nobody can prepare
/// strings that collide. The result must therefore not be stored, nor decide an order.
std::uint64_t hash_text(std::string_view text);

/// A string with its hash, for looking it up more than once.
struct HashedText {
  /// Hashes `text`.
  static HashedText of(std::string_view text) { return {text, hash_text(text)}; }

  std::string_view text;  ///< Not owned.
  std::uint64_t hash;     ///< From `hash_text`.
};

}  // namespace xfac::internal
