#include "value/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

bool is_hex_digit(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F');
}

constexpr auto kBase64Digits = [] {
  std::array<bool, 256> table{};
  for (std::size_t i = 0; i < 128; ++i) {
    const auto c = static_cast<char>(i);
    table[i] = is_letter(c) || is_digit(c) || c == '+' || c == '/';
  }
  return table;
}();

bool is_base64_digit(char c) {
  return kBase64Digits[static_cast<unsigned char>(c)];
}

// Removes the groups of four digits that `text` starts with, and says how many digits that was.
std::size_t skip_base64_groups(std::string_view& text) {
  std::size_t at = 0;
  while (text.size() - at >= 4 && is_base64_digit(text[at]) && is_base64_digit(text[at + 1]) &&
         is_base64_digit(text[at + 2]) && is_base64_digit(text[at + 3])) {
    at += 4;
  }
  text.remove_prefix(at);
  return at;
}

// White space may stand anywhere, so an attachment is checked without a normalized copy.
bool is_base64(std::string_view text) {
  std::size_t digits = 0;
  std::size_t padding = 0;
  char last = 'A';
  while (!text.empty()) {
    const char c = text.front();
    if (const std::size_t run = padding == 0 ? skip_base64_groups(text) : 0; run > 0) {
      digits += run;
      last = *(text.data() - 1);
      continue;
    }
    text.remove_prefix(1);
    if (is_base64_digit(c) && padding == 0) {
      ++digits;
      last = c;
    } else if (c == '=') {
      ++padding;
    } else if (!is_space(c)) {
      return false;
    }
  }
  // The bits of the last digit that belong to no octet must be zero.
  const std::string_view may_end = padding == 1 ? "AEIMQUYcgkosw048" : "AQgw";
  return (digits + padding) % 4 == 0 && padding <= 2 &&
         (padding == 0 || may_end.find(last) != std::string_view::npos);
}

// RFC 2732 allows brackets around an IPv6 host, and in a query, a fragment or an opaque part.
bool has_brackets_in_place(std::string_view text) {
  text = text.substr(0, text.find_first_of("?#"));
  if (text.find_first_of("[]") == std::string_view::npos) {
    return true;
  }
  if (const std::size_t colon = text.find(':'); colon < text.find('/')) {
    text.remove_prefix(colon + 1);
    if (!text.starts_with('/')) {
      return text.find_first_of("[]") != 0;
    }
  }
  const std::size_t open = text.find('[');
  const std::size_t close = text.find(']');
  if (!text.starts_with("//") || open > close || close == std::string_view::npos ||
      close > text.find('/', 2)) {
    return false;
  }
  const std::string_view address = text.substr(open + 1, close - open - 1);
  const std::string_view rest = text.substr(close + 1);
  return (open == 2 || text[open - 1] == '@') && std::ranges::count(address, ':') >= 2 &&
         address.find_first_not_of("0123456789abcdefABCDEF:.") == std::string_view::npos &&
         (rest.empty() || rest[0] == ':' || rest[0] == '/') &&
         rest.find_first_of("[]") == std::string_view::npos;
}

std::optional<bool> parse_boolean(std::string_view text) {
  if (text == "true" || text == "1") {
    return true;
  }
  return text == "false" || text == "0" ? std::optional(false) : std::nullopt;
}

std::optional<Name> parse_qname(std::string_view text, const PrefixResolver& prefixes) {
  const auto [prefix, local] = split_prefix(text);
  const auto uri = is_qname(text) ? prefixes.resolve(prefix) : std::nullopt;
  return uri ? std::optional(Name{*uri, local}) : std::nullopt;
}

template <typename Parsed>
bool store(Value& value, const std::optional<Parsed>& parsed) {
  if (parsed) {
    value.parsed = *parsed;
  }
  return parsed.has_value();
}

constexpr char kTypeMark = '\xFF';

void append_type(TextBuffer& key, Primitive primitive) {
  key += kTypeMark;
  key += static_cast<char>('A' + static_cast<int>(primitive));
}

void append_digits(TextBuffer& key, const Decimal& decimal) {
  if (decimal.negative) {
    key += '-';
  }
  key += decimal.whole;
  if (!decimal.fraction.empty()) {
    key += '.';
    key += decimal.fraction;
  }
}

// For all but decimals, and the values that are their own text.
[[gnu::noinline]] std::string canonical_text(const Value& value) {
  if (const auto* truth = std::get_if<bool>(&value.parsed)) {
    return *truth ? "1" : "0";
  }
  if (const auto* number = std::get_if<double>(&value.parsed)) {
    return std::isnan(*number) ? "NaN" : *number == 0 ? "0" : fmt::format("{}", *number);
  }
  if (const auto* moment = std::get_if<Moment>(&value.parsed)) {
    return canonical_key(*moment);
  }
  if (const auto* duration = std::get_if<Duration>(&value.parsed)) {
    return canonical_key(*duration);
  }
  if (const auto* name = std::get_if<Name>(&value.parsed)) {
    return fmt::format("{} {}", name->local, name->uri);
  }
  std::string digits =
      value.primitive == Primitive::hex_binary ? lowercase(value.text) : std::string(value.text);
  std::erase_if(digits, is_space);
  return digits;
}

}  // namespace

std::optional<MomentForm> moment_form(Primitive primitive) {
  switch (primitive) {
    case Primitive::date_time:
      return MomentForm{true, true, true, true};
    case Primitive::time:
      return MomentForm{false, false, false, true};
    case Primitive::date:
      return MomentForm{true, true, true, false};
    case Primitive::year_month:
      return MomentForm{true, true, false, false};
    case Primitive::year:
      return MomentForm{true, false, false, false};
    case Primitive::month_day:
      return MomentForm{false, true, true, false};
    case Primitive::day:
      return MomentForm{false, false, true, false};
    case Primitive::month:
      return MomentForm{false, true, false, false};
    default:
      return std::nullopt;
  }
}

bool parse_value(Value& value, XsdVersion version, const PrefixResolver& prefixes) {
  const std::string_view text = value.text;
  switch (value.primitive) {
    case Primitive::string:
      return true;
    case Primitive::boolean:
      return store(value, parse_boolean(text));
    case Primitive::decimal:
      return store(value, parse_decimal(text));
    case Primitive::single_float:
    case Primitive::double_float:
      return store(value,
                   parse_floating(text, value.primitive == Primitive::single_float, version));
    case Primitive::duration:
      return store(value, parse_duration(text));
    case Primitive::hex_binary:
      return text.size() % 2 == 0 && std::ranges::all_of(text, is_hex_digit);
    case Primitive::base64_binary:
      return is_base64(text);
    case Primitive::uri:
      return version == XsdVersion::v1_1 || is_uri_reference(text);
    case Primitive::qname:
    case Primitive::notation:
      return store(value, parse_qname(text, prefixes));
    default:
      return store(value, parse_moment(text, moment_form(value.primitive).value(), version));
  }
}

std::partial_ordering compare(const Value& left, const Value& right) {
  if (left.primitive != right.primitive) {
    return std::partial_ordering::unordered;
  }
  if (const auto* number = std::get_if<Decimal>(&left.parsed)) {
    return *number <=> std::get<Decimal>(right.parsed);
  }
  if (const auto* number = std::get_if<double>(&left.parsed)) {
    return *number <=> std::get<double>(right.parsed);
  }
  if (const auto* moment = std::get_if<Moment>(&left.parsed)) {
    return compare(*moment, std::get<Moment>(right.parsed));
  }
  if (const auto* duration = std::get_if<Duration>(&left.parsed)) {
    return compare(*duration, std::get<Duration>(right.parsed));
  }
  return std::partial_ordering::unordered;
}

bool is_language(std::string_view text) {
  constexpr std::size_t kLongestPart = 8;
  std::size_t length = 0;
  bool first_part = true;
  for (const char c : text) {
    if (c == '-' && length > 0) {
      length = 0;
      first_part = false;
    } else if (++length > kLongestPart || !(is_letter(c) || (is_digit(c) && !first_part))) {
      return false;
    }
  }
  return length > 0;
}

std::uint64_t length_of(const Value& value) {
  if (value.primitive == Primitive::base64_binary) {
    return static_cast<std::uint64_t>(std::ranges::count_if(value.text, is_base64_digit)) * 3 / 4;
  }
  return value.primitive == Primitive::hex_binary ? value.text.size() / 2
                                                  : count_characters(value.text);
}

// XSD 1.0 asks for a URI reference of RFC 2396 once XLink's escaping is done, which leaves only the
// scheme, the escapes, brackets and the fragment mark to go wrong.
bool is_uri_reference(std::string_view text) {
  constexpr std::size_t kNone = std::string_view::npos;
  for (std::size_t at = text.find('%'); at != kNone; at = text.find('%', at + 1)) {
    if (text.size() - at < 3 || !is_hex_digit(text[at + 1]) || !is_hex_digit(text[at + 2])) {
      return false;
    }
  }
  const auto ends_scheme = [](char c) { return c == ':' || c == '/' || c == '?' || c == '#'; };
  const auto* const colon = std::ranges::find_if(text, ends_scheme);
  if (colon != text.end() && *colon == ':') {
    const auto in_scheme = [](char c) {
      return is_letter(c) || is_digit(c) || c == '+' || c == '-' || c == '.';
    };
    if (!is_letter(text[0]) || !std::all_of(text.begin(), colon, in_scheme) ||
        colon + 1 == text.end()) {
      return false;
    }
  }
  const std::size_t fragment = text.find('#');
  const bool has_brackets = text.find('[') != kNone || text.find(']') != kNone;
  return (fragment == kNone || text.find('#', fragment + 1) == kNone) &&
         (!has_brackets || has_brackets_in_place(text));
}

void append_key(TextBuffer& key, const Value& value) {
  if (value.primitive != Primitive::string) {
    append_type(key, value.primitive);
  }
  if (value.primitive == Primitive::string || value.primitive == Primitive::uri) {
    key += value.text;
  } else if (const auto* decimal = std::get_if<Decimal>(&value.parsed)) {
    append_digits(key, *decimal);
  } else {
    key += canonical_text(value);
  }
}

bool append_key_of_digits(TextBuffer& key, std::string_view text) {
  if (text.empty() || text.front() == '0' ||
      !std::ranges::all_of(text, [](char c) { return is_digit(c); })) {
    return false;
  }
  append_type(key, Primitive::decimal);
  key += text;
  return true;
}

std::string_view text_in_key(std::string_view key) {
  return key.substr(key.starts_with(kTypeMark) ? 2 : 0);
}

}  // namespace xfac::internal
