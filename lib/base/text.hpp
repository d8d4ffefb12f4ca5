// UTF-8, XML white space and XML names.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace xfac::internal {

/// The last Unicode code point.
inline constexpr char32_t kLastCodePoint = 0x10FFFF;
/// What `next_code_point` yields for a byte that is not UTF-8.
inline constexpr char32_t kBadByte = kLastCodePoint + 1;

/// Whether `c` is XML white space.
constexpr bool is_space(char c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

/// Whether `c` is an ASCII digit.
constexpr bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

/// Whether `c` is an ASCII letter.
constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Whether `c` continues a UTF-8 sequence.
constexpr bool is_continuation(char c) {
  return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U;
}

/// Whether `text` is nothing but XML white space.
inline bool is_blank(std::string_view text) {
  for (const char c : text) {
    if (!is_space(c)) {
      return false;
    }
  }
  return true;
}

/// `text` without the white space around it.
inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

/// Removes `prefix` from `text` if it stands there, and says so.
inline bool consume(std::string_view& text, std::string_view prefix) {
  // Unlike `starts_with`, this compiles to no call for a short literal.
  const bool found =
      text.size() >= prefix.size() && std::equal(prefix.begin(), prefix.end(), text.begin());
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

/// Removes and returns the digits at the start of `text`.
inline std::string_view take_digits(std::string_view& text) {
  std::size_t count = 0;
  while (count < text.size() && is_digit(text[count])) {
    ++count;
  }
  const std::string_view digits(text.data(), count);
  text.remove_prefix(count);
  return digits;
}

/// Removes and returns the next word of `text`; empty at the end.
std::string_view take_word(std::string_view& text);
/// The words of `text`, as parted by white space.
std::vector<std::string_view> split_words(std::string_view text);
/// `text` with runs of white space made one space, and none at the ends.
std::string collapsed(std::string_view text);
/// `text` with ASCII letters in lower case.
std::string lowercase(std::string_view text);

/// The slow half of `next_code_point`.
char32_t next_multibyte(std::string_view text, std::size_t& at);

/// Decodes the character at `at` and moves past it. A bad byte is one `kBadByte`.
inline char32_t next_code_point(std::string_view text, std::size_t& at) {
  const auto byte = static_cast<unsigned char>(text[at]);
  if (byte >= 0x80) {
    return next_multibyte(text, at);
  }
  ++at;
  return byte;
}

/// Appends the UTF-8 form of `code`.
void append_utf8(std::string& text, char32_t code);
/// How many characters `text` has.
std::size_t count_characters(std::string_view text);

/// An inclusive range of code points.
struct CodeRange {
  char32_t first;  ///< Included.
  char32_t last;   ///< Included too.
};

/// The characters that may start an XML name (XML 1.0, Fifth Edition), the colon among them.
std::span<const CodeRange> name_start_characters();
/// The characters that may continue, but not start, an XML name.
std::span<const CodeRange> name_rest_characters();

/// Whether `text` matches XML's Nmtoken.
bool is_nmtoken(std::string_view text);
/// Whether `text` matches XML's Name.
bool is_name(std::string_view text);
/// Whether `text` is a Name without a colon.
bool is_ncname(std::string_view text);
/// Whether `text` is an NCName, with or without a prefix.
bool is_qname(std::string_view text);

/// The parts of a qualified name.
struct PrefixedName {
  std::string_view prefix;  ///< Empty where there is none.
  std::string_view local;   ///< What follows the colon.
};

/// Splits `name` at its first colon.
PrefixedName split_prefix(std::string_view name);

}  // namespace xfac::internal
