#include "value/usual_forms.hpp"

#include <array>
#include <bit>
#include <cstring>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

using EightBytes = std::array<unsigned char, 8>;

// Eight characters, each of which lies in a range of its own. All are compared at once.
class Shape {
 public:
  consteval Shape(std::string_view least, std::string_view most) {
    EightBytes starts{};
    EightBytes headroom{};
    for (std::size_t i = 0; i < starts.size(); ++i) {
      starts[i] = static_cast<unsigned char>(least[i]);
      headroom[i] = static_cast<unsigned char>(0x7F - most[i]);
    }
    least_ = std::bit_cast<std::uint64_t>(starts);
    headroom_ = std::bit_cast<std::uint64_t>(headroom);
  }

  // The lowest byte that is out of its range gets its high bit set in one of the three words.
  bool fits(const char* characters) const {
    constexpr std::uint64_t kHighBits = 0x8080'8080'8080'8080;
    std::uint64_t word = 0;
    std::memcpy(&word, characters, sizeof(word));
    return ((word | (word - least_) | (word + headroom_)) & kHighBits) == 0;
  }

 private:
  std::uint64_t least_ = 0;
  std::uint64_t headroom_ = 0;
};

constexpr std::size_t kDateSize = 10;
constexpr std::size_t kTimeSize = 8;

unsigned pair_of_digits(const char* digits) {
  return static_cast<unsigned>((digits[0] - '0') * 10 + (digits[1] - '0'));
}

bool is_usual_zone(std::string_view text) {
  if (text.size() <= 1) {
    return text.empty() || text[0] == 'Z';
  }
  return text.size() == 6 && (text[0] == '+' || text[0] == '-') && is_digit(text[1]) &&
         is_digit(text[2]) && pair_of_digits(&text[1]) < 14 && text[3] == ':' &&
         (text[4] == '0' || text[4] == '3') && text[5] == '0';
}

// Of the date that `text` starts with. 29 February is declined.
std::optional<std::int64_t> month_at_start(std::string_view text) {
  static constexpr std::array<unsigned char, 20> kDays{0,  31, 28, 31, 30, 31, 30,
                                                       31, 31, 30, 31, 30, 31};
  if (text.size() < kDateSize || !Shape("0000-00-", "9999-19-").fits(text.data()) ||
      !Shape("00-00-00", "99-19-39").fits(&text[2])) {
    return std::nullopt;
  }
  const unsigned year = pair_of_digits(text.data()) * 100 + pair_of_digits(&text[2]);
  const unsigned month = pair_of_digits(&text[5]);
  const unsigned day = pair_of_digits(&text[8]);
  if (year == 0 || day == 0 || day > kDays[month]) {
    return std::nullopt;
  }
  return year * 12 + month;
}

constexpr auto kAsciiInNcNames = [] {
  std::array<unsigned char, 256> table{};
  for (std::size_t i = 0; i < 128; ++i) {
    const auto c = static_cast<char>(i);
    table[i] = is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.' ? 1 : 0;
  }
  return table;
}();

}  // namespace

std::optional<UsualDecimal> read_usual_decimal(std::string_view text) {
  const bool is_negative = consume(text, "-");
  std::uint64_t whole = 0;
  std::size_t at = 0;
  for (; at < text.size() && is_digit(text[at]); ++at) {
    whole = whole * 10 + static_cast<unsigned char>(text[at] - '0');
  }
  if (at == 0 || at > kMostUsualDigits) {
    return std::nullopt;
  }
  UsualDecimal number{static_cast<std::int64_t>(2 * whole), at, 0};
  if (at < text.size()) {
    if (text[at] != '.' || at + 1 == text.size()) {
      return std::nullopt;
    }
    number.digits = text.size() - 1;
    number.fraction_digits = number.digits - at;
    for (++at; at < text.size(); ++at) {
      if (!is_digit(text[at])) {
        return std::nullopt;
      }
      number.rank |= text[at] != '0' ? 1 : 0;
    }
  }
  number.rank = is_negative ? -number.rank : number.rank;
  return number;
}

bool is_usual_floating(std::string_view text) {
  consume(text, "-");
  if (take_digits(text).empty() || (consume(text, ".") && take_digits(text).empty())) {
    return false;
  }
  if (text.empty()) {
    return true;
  }
  if (!consume(text, "e") && !consume(text, "E")) {
    return false;
  }
  if (!consume(text, "-")) {
    consume(text, "+");
  }
  return !take_digits(text).empty() && text.empty();
}

std::optional<std::int64_t> month_of_usual_date(std::string_view text) {
  return text.size() >= kDateSize && is_usual_zone(text.substr(kDateSize)) ? month_at_start(text)
                                                                           : std::nullopt;
}

std::optional<std::int64_t> month_of_usual_date_time(std::string_view text) {
  const bool has_time = text.size() > kDateSize && text[kDateSize] == 'T' &&
                        is_usual_time(text.substr(kDateSize + 1));
  return has_time ? month_at_start(text) : std::nullopt;
}

bool is_usual_time(std::string_view text) {
  if (text.size() < kTimeSize || !Shape("00:00:00", "29:59:59").fits(text.data()) ||
      pair_of_digits(text.data()) >= 24) {
    return false;
  }
  text.remove_prefix(kTimeSize);
  return (!consume(text, ".") || !take_digits(text).empty()) && is_usual_zone(text);
}

bool is_ascii_ncname(std::string_view text) {
  const auto is_allowed = [text](std::size_t at) {
    return kAsciiInNcNames[static_cast<unsigned char>(text[at])];
  };
  if (text.empty() || !(is_letter(text[0]) || text[0] == '_')) {
    return false;
  }
  unsigned all = is_allowed(text.size() - 1);
  for (std::size_t at = 2; at < text.size(); at += 2) {
    all &= is_allowed(at - 1);
    all &= is_allowed(at);
  }
  return all != 0;
}

}  // namespace xfac::internal
