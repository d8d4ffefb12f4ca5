// One look-up in a table that the cache can't hold takes longer than reading a whole record, but
// the processor can wait for dozens at once. Records mostly spell a field alike, so the next values
// are found by searching the text ahead for what stands before this one, such as ` id="` or `<Id>`.
#include "validation/key_prefetcher.hpp"

#include <array>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

constexpr std::size_t kMostGuesses = 32;
constexpr std::size_t kBytesSearched = 8192;

// The end of `before`, from the blank before an attribute's name or from the `<` of a tag.
std::string_view markup_at_end(std::string_view before) {
  constexpr std::size_t kLongest = 64;
  before.remove_prefix(before.size() - std::min(before.size(), kLongest));
  const std::size_t start = before.find_last_of(" \t\n<");
  return start != std::string_view::npos ? before.substr(start) : std::string_view();
}

// Moves `ahead`, which is not empty, to the next value between `markup` and `delimiter`, and gives
// that; or nothing. Two bytes at either end of the markup are enough to know it by.
std::optional<std::string_view> take_value_after(std::string_view markup, char delimiter,
                                                 std::string_view& ahead) {
  const std::size_t name_end = markup.size() - 2;  // At the `=`, or the last letter of a tag.
  for (std::size_t at = ahead.find(markup[name_end], name_end); at < ahead.size() - 1;
       at = ahead.find(markup[name_end], at + 1)) {
    const char* const begin = &ahead[at - name_end];
    if (begin[0] == markup[0] && begin[1] == markup[1] && ahead[at + 1] == markup.back()) {
      ahead.remove_prefix(at + 2);
      const std::size_t end = ahead.find(delimiter);
      return end != std::string_view::npos ? std::optional(ahead.substr(0, end)) : std::nullopt;
    }
  }
  return std::nullopt;
}

}  // namespace

// `document` is empty, or has `text` in it.
[[gnu::noinline]] void KeyPrefetcher::guess(std::string_view document, std::string_view text,
                                            Primitive primitive, Values values,
                                            const KeyTable& keys) {
  guesses_left_ = kMostGuesses - 1;
  if (document.empty() || (primitive != Primitive::string && primitive != Primitive::decimal)) {
    return;
  }
  const auto start = static_cast<std::size_t>(text.data() - document.data());
  const std::string_view markup = markup_at_end(document.substr(0, start));
  std::string_view ahead = document.substr(start + text.size(), kBytesSearched);
  if (markup.size() < 2 || ahead.empty()) {
    return;
  }
  const char delimiter = ahead.front();
  std::array<std::uint64_t, kMostGuesses> hashes{};
  std::size_t count = 0;
  for (; count < kMostGuesses; ++count) {
    const std::optional<std::string_view> value = take_value_after(markup, delimiter, ahead);
    if (!value) {
      break;
    }
    hashes[count] = hash_of_key(*value, primitive);
    keys.prefetch(hashes[count]);
  }
  if (values == Values::references) {
    for (const std::uint64_t hash : std::span(hashes).first(count)) {
      keys.prefetch_string(hash);
    }
  }
  guesses_left_ = std::max(count, kMostGuesses / 4) - 1;
}

std::uint64_t KeyPrefetcher::hash_of_key(std::string_view text, Primitive primitive) {
  key_.truncate();
  const bool is_number = primitive == Primitive::decimal && append_key_of_digits(key_, text);
  return hash_text(is_number ? key_.view() : text);
}

}  // namespace xfac::internal
