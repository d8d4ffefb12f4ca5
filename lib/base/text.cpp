#include "base/text.hpp"

#include <algorithm>
#include <array>

namespace xfac::internal {
namespace {

constexpr auto kNameStart = std::to_array<CodeRange>({{'a', 'z'},
                                                      {'A', 'Z'},
                                                      {'_', '_'},
                                                      {':', ':'},
                                                      {0xC0, 0xD6},
                                                      {0xD8, 0xF6},
                                                      {0xF8, 0x2FF},
                                                      {0x370, 0x37D},
                                                      {0x37F, 0x1FFF},
                                                      {0x200C, 0x200D},
                                                      {0x2070, 0x218F},
                                                      {0x2C00, 0x2FEF},
                                                      {0x3001, 0xD7FF},
                                                      {0xF900, 0xFDCF},
                                                      {0xFDF0, 0xFFFD},
                                                      {0x10000, 0xEFFFF}});

constexpr auto kNameRest = std::to_array<CodeRange>(
    {{'0', '9'}, {'-', '.'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}});

constexpr bool among(std::span<const CodeRange> ranges, char32_t code) {
  return std::ranges::any_of(
      ranges, [code](CodeRange range) { return code >= range.first && code <= range.last; });
}

constexpr auto kAsciiInNames = [] {
  std::array<bool, 0x80> table{};
  for (char32_t code = 0; code < table.size(); ++code) {
    table[code] = among(kNameStart, code) || among(kNameRest, code);
  }
  return table;
}();

bool is_name_character(char32_t code) {
  return code < kAsciiInNames.size() ? kAsciiInNames[code]
                                     : among(kNameStart, code) || among(kNameRest, code);
}

}  // namespace

std::string_view take_word(std::string_view& text) {
  const auto* const begin = std::ranges::find_if_not(text, is_space);
  const auto* const end = std::find_if(begin, text.end(), is_space);
  text = {end, text.end()};
  return {begin, end};
}

std::vector<std::string_view> split_words(std::string_view text) {
  std::vector<std::string_view> words;
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
    words.push_back(word);
  }
  return words;
}

std::string collapsed(std::string_view text) {
  std::string result;
  for (auto word = take_word(text); !word.empty(); word = take_word(text)) {
    result += result.empty() ? "" : " ";
    result += word;
  }
  return result;
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return result;
}

char32_t next_multibyte(std::string_view text, std::size_t& at) {
  constexpr std::array<char32_t, 4> kSmallest{0, 0x80, 0x800, 0x10000};
  const auto lead = static_cast<unsigned char>(text[at++]);
  const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
  if (lead < 0xC0 || lead > 0xF4 || text.size() - at < more) {
    return kBadByte;
  }
  char32_t code = lead & (0x3FU >> more);
  for (const char next : text.substr(at, more)) {
    if (!is_continuation(next)) {
      return kBadByte;
    }
    code = code << 6U | (static_cast<unsigned char>(next) & 0x3FU);
  }
  if (code < kSmallest[more] || code > kLastCodePoint || (code >= 0xD800 && code <= 0xDFFF)) {
    return kBadByte;
  }
  at += more;
  return code;
}

void append_utf8(std::string& text, char32_t code) {
  constexpr std::array<char32_t, 4> kLead{0, 0xC0, 0xE0, 0xF0};
  unsigned more = code >= 0x10000 ? 3 : code >= 0x800 ? 2 : code >= 0x80 ? 1 : 0;
  text += static_cast<char>(kLead[more] | code >> (6 * more));
  while (more-- > 0) {
    text += static_cast<char>(0x80U | (code >> (6 * more) & 0x3FU));
  }
}

std::size_t count_characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, is_continuation));
}

std::span<const CodeRange> name_start_characters() {
  return kNameStart;
}

std::span<const CodeRange> name_rest_characters() {
  return kNameRest;
}

bool is_nmtoken(std::string_view text) {
  const auto is_plain = [](char c) {
    return static_cast<unsigned char>(c) < 0x80 && kAsciiInNames[static_cast<unsigned char>(c)];
  };
  for (auto at = static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain) - text.begin());
       at < text.size();) {
    if (!is_name_character(next_code_point(text, at))) {
      return false;
    }
  }
  return !text.empty();
}

bool is_name(std::string_view text) {
  std::size_t at = 0;
  return is_nmtoken(text) &&
         (is_letter(text.front()) || among(kNameStart, next_code_point(text, at)));
}

bool is_ncname(std::string_view text) {
  return is_name(text) && text.find(':') == std::string_view::npos;
}

bool is_qname(std::string_view text) {
  const auto [prefix, local] = split_prefix(text);
  return is_ncname(local) && (local.size() == text.size() || is_ncname(prefix));
}

PrefixedName split_prefix(std::string_view name) {
  const std::size_t colon = name.find(':');
  if (colon == std::string_view::npos) {
    return {{}, name};
  }
  return {name.substr(0, colon), name.substr(colon + 1)};
}

}  // namespace xfac::internal
