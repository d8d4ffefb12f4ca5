// Sixteen bytes at a time are mixed by one wide multiplication, whose halves are folded together:
// the idea of Wang Yi's wyhash. Both factors are masked by a secret, since a known mask would let a
// string make one of them zero. This is no cryptographic hash; it relies on no hash being shown.
#include "base/text_hash.hpp"

#include <array>
#include <chrono>
#include <cstring>

#include "base/platform.hpp"

namespace xfac::internal {
namespace {

using HashSecret = std::array<std::uint64_t, 3>;

// From the clocks and the layout of the address space, which cost nothing and cannot fail.
[[gnu::noinline]] HashSecret make_hash_secret() {
  constexpr std::uint64_t kOdd = 0x9E37'79B9'7F4A'7C15;
  HashSecret secret{};
  const std::array<std::uint64_t, 4> sources{
      static_cast<std::uint64_t>(std::chrono::steady_clock::now().time_since_epoch().count()),
      static_cast<std::uint64_t>(std::chrono::system_clock::now().time_since_epoch().count()),
      reinterpret_cast<std::uintptr_t>(&secret),
      reinterpret_cast<std::uintptr_t>(&make_hash_secret)};
  std::uint64_t state = kOdd;
  for (std::uint64_t& word : secret) {
    for (const std::uint64_t source : sources) {
      state = folded_product(state ^ source, kOdd);
    }
    word = state;
  }
  return secret;
}

template <typename Word>
std::uint64_t load_word(const char* bytes) {
  Word word = 0;
  std::memcpy(&word, bytes, sizeof(word));
  return word;
}

}  // namespace

std::uint64_t hash_text(std::string_view text) {
  static const HashSecret kSecret = make_hash_secret();
  const char* at = text.data();
  const char* const end = at + text.size();
  std::uint64_t state = kSecret[1];
  // The last bytes, as two words that may overlap.
  std::uint64_t first = 0;
  std::uint64_t second = 0;
  if (text.size() >= 8) {
    for (; end - at > 16; at += 16) {
      state = folded_product(load_word<std::uint64_t>(at) ^ kSecret[0],
                             load_word<std::uint64_t>(at + 8) ^ state);
    }
    first = load_word<std::uint64_t>(text.size() > 16 ? end - 16 : at);
    second = load_word<std::uint64_t>(end - 8);
  } else if (text.size() >= 4) {
    first = load_word<std::uint32_t>(at);
    second = load_word<std::uint32_t>(end - 4);
  } else if (!text.empty()) {
    first = load_word<std::uint8_t>(at) << 8U | load_word<std::uint8_t>(at + text.size() / 2);
    second = load_word<std::uint8_t>(end - 1);
  }
  return folded_product(folded_product(first ^ kSecret[0], second ^ state),
                        kSecret[2] ^ text.size());
}

}  // namespace xfac::internal
