#include "datatype/canonical_form.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "value/timeline.hpp"

namespace xfac::internal {
namespace {

// One digit before the point, at least one after it, and a bare exponent: "1.0E2".
std::string canonical_floating(double number, bool single) {
  if (!std::isfinite(number)) {
    return std::isnan(number) ? "NaN" : number < 0 ? "-INF" : "INF";
  }
  if (number == 0) {
    return "0.0E0";
  }
  std::array<char, 32> buffer{};
  char* const first = buffer.data();
  char* const last = first + buffer.size();
  const auto format = std::chars_format::scientific;
  const std::string text(first,
                         single ? std::to_chars(first, last, static_cast<float>(number), format).ptr
                                : std::to_chars(first, last, number, format).ptr);
  const std::size_t e = text.find('e');
  return fmt::format("{}{}E{}", text.substr(0, e), text.find('.') < e ? "" : ".0",
                     std::stoi(text.substr(e + 1)));
}

// A time is given in UTC. A date keeps a zone, but one above -12:00 and up to +12:00.
std::string canonical_moment(const Moment& moment, MomentForm form) {
  constexpr int kMinutesInDay = 24 * 60;
  DateTime value = to_date_time(moment);
  if (value.zone) {
    int shift = -*value.zone;
    if (!form.time) {
      shift = *value.zone > kMinutesInDay / 2     ? -kMinutesInDay
              : *value.zone <= -kMinutesInDay / 2 ? kMinutesInDay
                                                  : 0;
    }
    value.seconds = value.seconds + std::int64_t{shift} * 60;
    *value.zone += shift;
  }
  return to_string(value, form);
}

std::string canonical_atomic(const SimpleType& type, std::string_view text,
                             const PrefixResolver& prefixes) {
  Value value;
  value.primitive = type.primitive;
  value.text = trim(text);
  parse_value(value, XsdVersion::v1_0, prefixes);
  switch (type.primitive) {
    case Primitive::boolean:
      return std::get<bool>(value.parsed) ? "true" : "false";
    case Primitive::decimal: {
      const auto& number = std::get<Decimal>(value.parsed);
      const bool needs_point = type.syntax != Syntax::integer && number.fraction.empty();
      return number.to_string() + (needs_point ? ".0" : "");
    }
    case Primitive::single_float:
    case Primitive::double_float:
      return canonical_floating(std::get<double>(value.parsed),
                                type.primitive == Primitive::single_float);
    case Primitive::date_time:
    case Primitive::date:
    case Primitive::time: {
      const auto& moment = std::get<Moment>(value.parsed);
      const std::string result = canonical_moment(moment, moment_form(type.primitive).value());
      // The timeline counts years as XSD 1.1 does, which differs before the year 1.
      return moment.before_zero || result.starts_with("0000") ? std::string(text) : result;
    }
    case Primitive::hex_binary: {
      std::string digits(value.text);
      std::ranges::transform(digits, digits.begin(), [](char c) {
        return c >= 'a' ? static_cast<char>(c - 'a' + 'A') : c;
      });
      return digits;
    }
    case Primitive::base64_binary: {
      std::string digits(value.text);
      std::erase_if(digits, is_space);
      return digits;
    }
    default:
      return std::string(text);
  }
}

}  // namespace

// The recursion is as deep as the type's definition, which the limit on nesting has bounded.
std::string canonical_form(const SimpleType& type, std::string_view text,
                           const PrefixResolver& prefixes, ValueChecker& checker) {
  if (type.variety == Variety::atomic) {
    return canonical_atomic(type, text, prefixes);
  }
  if (type.variety == Variety::list) {
    std::vector<std::string> items;
    for (const std::string_view item : split_words(text)) {
      items.push_back(canonical_form(*type.item, item, prefixes, checker));
    }
    return joined(items, " ");
  }
  const auto takes = [&](const SimpleType* member) {
    return checker.check(*member, text, prefixes);
  };
  return canonical_form(**std::ranges::find_if(type.members, takes), text, prefixes, checker);
}

}  // namespace xfac::internal
