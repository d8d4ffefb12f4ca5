// The spellings are those of XPath 2.0 Functions and Operators, section 17.1.2.
#include "value/atomic.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

// Both binary types spell their octets as digits of so many bits each.
struct Radix {
  std::string_view digits;
  unsigned bits;
};

Radix radix_of(Primitive primitive) {
  return primitive == Primitive::hex_binary
             ? Radix{"0123456789ABCDEF", 4}
             : Radix{"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", 6};
}

std::string encode_octets(std::string_view octets, Primitive primitive) {
  const Radix radix = radix_of(primitive);
  std::string text;
  unsigned pending = 0;
  unsigned count = 0;
  for (const char octet : octets) {
    pending = pending << 8U | static_cast<unsigned char>(octet);
    for (count += 8; count >= radix.bits; count -= radix.bits) {
      text += radix.digits[(pending >> (count - radix.bits)) % radix.digits.size()];
    }
  }
  if (count > 0) {
    text += radix.digits[(pending << (radix.bits - count)) % radix.digits.size()];
    text.append(4 - text.size() % 4, '=');
  }
  return text;
}

// The fewest digits that read back as `number`.
std::string shortest_digits(double number, bool single, std::chars_format format) {
  std::array<char, 40> buffer{};
  char* const begin = buffer.data();
  char* const end = begin + buffer.size();
  return {begin, single ? std::to_chars(begin, end, static_cast<float>(number), format).ptr
                        : std::to_chars(begin, end, number, format).ptr};
}

std::string spell_floating(double number, bool single) {
  if (!std::isfinite(number)) {
    return std::isnan(number) ? "NaN" : number > 0 ? "INF" : "-INF";
  }
  const double least_plain = single ? static_cast<double>(1e-6F) : 1e-6;
  if (number == 0 || (std::abs(number) >= least_plain && std::abs(number) < 1e6)) {
    return shortest_digits(number, single, std::chars_format::fixed);
  }
  const std::string text = shortest_digits(number, single, std::chars_format::scientific);
  const std::size_t mark = text.find('e');
  return fmt::format("{}{}E{}", text.substr(0, mark), text.find('.') < mark ? "" : ".0",
                     std::stoi(text.substr(mark + 1)));
}

std::string spell_name(const QualifiedName& name) {
  if (!name.prefix) {
    throw unsupported(fmt::format("asking for the prefix of {} where its namespace has several",
                                  quote(name.local)),
                      "in the test, use local-name() and namespace-uri()");
  }
  return name.prefix->empty() ? name.local : *name.prefix + ":" + name.local;
}

Atomic own(const Value& value, BuiltIn type) {
  if (const auto* number = std::get_if<Decimal>(&value.parsed)) {
    return Atomic::of_decimal(BigDecimal(*number), type);
  }
  if (const auto* number = std::get_if<double>(&value.parsed)) {
    return Atomic::of_floating(*number, type);
  }
  if (const auto* truth = std::get_if<bool>(&value.parsed)) {
    return Atomic::of_boolean(*truth);
  }
  if (const auto* moment = std::get_if<Moment>(&value.parsed)) {
    return Atomic::of_date_time(to_date_time(*moment), type);
  }
  if (const auto* name = std::get_if<Name>(&value.parsed)) {
    return Atomic::of_name({std::string(name->uri), std::string(split_prefix(value.text).prefix),
                            std::string(name->local)},
                           type);
  }
  return Atomic::of_text(decode_octets(value.text, value.primitive), type);
}

}  // namespace

Atomic Atomic::of_floating(double number, BuiltIn type) {
  // Converting a double beyond the floats is undefined. This is the least that rounds to infinity.
  constexpr double kBeyondFloats = 0x1.ffffffp127;
  if (type == BuiltIn::single_float) {
    number = std::abs(number) >= kBeyondFloats ? std::copysign(HUGE_VAL, number)
                                               : static_cast<double>(static_cast<float>(number));
  }
  return {type, number};
}

Atomic Atomic::of_name(QualifiedName name, BuiltIn type) {
  return {type, std::make_shared<const QualifiedName>(std::move(name))};
}

std::optional<Atomic> Atomic::read(std::string_view text, BuiltIn type,
                                   const PrefixResolver& prefixes) {
  const Primitive primitive = primitive_of(type);
  if (primitive == Primitive::string || primitive == Primitive::uri) {
    return of_text(std::string(text), type);
  }
  Value value{primitive, text, {}};
  if (!parse_value(value, XsdVersion::v1_1, prefixes)) {
    return std::nullopt;
  }
  if (const auto* duration = std::get_if<Duration>(&value.parsed)) {
    const std::optional<Period> period = to_period(*duration);
    return period ? std::optional(of_period(*period, type)) : std::nullopt;
  }
  return own(value, type);
}

bool Atomic::is_nan() const {
  return is_floating() && std::isnan(number());
}

std::string Atomic::to_string() const {
  switch (primitive_) {
    case Primitive::string:
    case Primitive::uri:
      return text();
    case Primitive::boolean:
      return boolean() ? "true" : "false";
    case Primitive::decimal:
      return decimal().to_string();
    case Primitive::single_float:
    case Primitive::double_float:
      return spell_floating(number(), primitive_ == Primitive::single_float);
    case Primitive::duration:
      return type_ == BuiltIn::year_month_duration && period().months == 0
                 ? "P0M"
                 : internal::to_string(period());
    case Primitive::hex_binary:
    case Primitive::base64_binary:
      return encode_octets(text(), primitive_);
    case Primitive::qname:
    case Primitive::notation:
      return spell_name(name());
    default:
      return internal::to_string(date_time(), moment_form(primitive_).value());
  }
}

std::string show(const Atomic& value) {
  if (value.primitive() == Primitive::qname && !value.name().prefix) {
    return value.name().local;
  }
  return value.is_string_like() ? quote(value.text()) : clipped(value.to_string());
}

std::string show_with_type(const Atomic& value) {
  return fmt::format("the {} {}", value.is_untyped() ? "untyped value" : name_of(value.type()),
                     show(value));
}

std::string decode_octets(std::string_view text, Primitive primitive) {
  const Radix radix = radix_of(primitive);
  std::string octets;
  unsigned pending = 0;
  unsigned count = 0;
  for (const char c : text) {
    const bool raise = primitive == Primitive::hex_binary && c >= 'a';
    const std::size_t digit = radix.digits.find(raise ? static_cast<char>(c - 'a' + 'A') : c);
    if (digit == std::string_view::npos) {
      continue;
    }
    pending = pending << radix.bits | static_cast<unsigned>(digit);
    count += radix.bits;
    if (count >= 8) {
      count -= 8;
      octets += static_cast<char>(pending >> count);
    }
  }
  return octets;
}

}  // namespace xfac::internal
