#include "value/decimal.hpp"

#include <charconv>
#include <limits>

#include "base/text.hpp"

namespace xfac::internal {
namespace {

std::strong_ordering compare_magnitudes(const Decimal& left, const Decimal& right) {
  if (left.whole.size() != right.whole.size()) {
    return left.whole.size() <=> right.whole.size();
  }
  const auto order = left.whole <=> right.whole;
  return std::is_eq(order) ? left.fraction <=> right.fraction : order;
}

std::optional<Decimal> parse_digits(std::string_view text, bool allow_point) {
  const bool minus = consume(text, "-");
  if (!minus) {
    consume(text, "+");
  }
  std::string_view whole = take_digits(text);
  std::string_view fraction = allow_point && consume(text, ".") ? take_digits(text) : "";
  if (!text.empty() || (whole.empty() && fraction.empty())) {
    return std::nullopt;
  }
  while (whole.starts_with('0')) {
    whole.remove_prefix(1);
  }
  fraction = significant_fraction(fraction);
  return Decimal{minus && !(whole.empty() && fraction.empty()), whole, fraction};
}

// For a number that no floating-point value is near: whether it is huge, not tiny.
bool overflows(const Decimal& mantissa, const Decimal& exponent) {
  constexpr std::size_t kDigitsInWord = 18;
  if (exponent.whole.size() > kDigitsInWord) {
    return !exponent.negative;
  }
  std::int64_t power = 0;
  std::from_chars(exponent.whole.data(), exponent.whole.data() + exponent.whole.size(), power);
  const auto zeros = static_cast<std::int64_t>(mantissa.fraction.find_first_not_of('0'));
  const std::int64_t scale = mantissa.whole.empty() ? -zeros : std::ssize(mantissa.whole);
  return scale + (exponent.negative ? -power : power) > 0;
}

template <typename Number>
std::optional<double> nearest(std::string_view text) {
  Number value = 0;
  consume(text, "+");
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
  return result.ec == std::errc() ? std::optional<double>(value) : std::nullopt;
}

}  // namespace

std::strong_ordering Decimal::operator<=>(const Decimal& other) const {
  if (negative != other.negative) {
    return negative ? std::strong_ordering::less : std::strong_ordering::greater;
  }
  return negative ? compare_magnitudes(other, *this) : compare_magnitudes(*this, other);
}

std::string Decimal::to_string() const {
  std::string text = negative ? "-" : "";
  text += whole.empty() ? "0" : whole;
  text += fraction.empty() ? "" : ".";
  text += fraction;
  return text;
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  return parse_digits(text, true);
}

std::optional<Decimal> parse_integer(std::string_view text) {
  return parse_digits(text, false);
}

std::optional<double> parse_floating(std::string_view text, bool single, XsdVersion version) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  if (text == "INF" || text == "-INF" || (text == "+INF" && version == XsdVersion::v1_1)) {
    return text.front() == '-' ? -kInfinity : kInfinity;
  }
  if (text == "NaN") {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const std::size_t mark = std::min(text.find('e'), text.find('E'));
  const auto mantissa = parse_decimal(text.substr(0, mark));
  const auto exponent =
      mark == std::string_view::npos ? Decimal() : parse_integer(text.substr(mark + 1));
  if (!mantissa || !exponent) {
    return std::nullopt;
  }
  if (const auto value = single ? nearest<float>(text) : nearest<double>(text)) {
    return value;
  }
  return !overflows(*mantissa, *exponent) ? 0 : mantissa->negative ? -kInfinity : kInfinity;
}

}  // namespace xfac::internal
