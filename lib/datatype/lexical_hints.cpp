#include "datatype/lexical_hints.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "datatype/calendar_hints.hpp"

namespace xfac::internal {
namespace {

constexpr std::string_view kHexDigits = "0123456789abcdefABCDEF";

// The character that starts at byte `at`, as a message names it.
std::string character_at(std::string_view text, std::size_t at) {
  if (is_space(text[at])) {
    return "a space";
  }
  std::size_t end = at;
  const char32_t code = next_code_point(text, end);
  const std::string quoted = quote(text.substr(at, end - at));
  // Beyond ASCII, many look like another: a dash like a hyphen.
  return code < 0x80 || quoted.starts_with("'\\u")
             ? quoted
             : fmt::format("{} (U+{:04X})", quoted, std::uint32_t{code});
}

std::string stray_character(std::string_view text, std::size_t at, std::string_view what) {
  return fmt::format("{} cannot hold {}, which is character {}", what, character_at(text, at),
                     count_characters(text.substr(0, at)) + 1);
}

bool is_decimal_or_floating(std::string_view text) {
  return parse_floating(text, false, XsdVersion::v1_1).has_value();
}

// For digits with commas, points, apostrophes or spaces between them.
std::string separator_hint(const SimpleType& type, std::string_view text) {
  std::string pointed(text);
  std::ranges::replace(pointed, ',', '.');
  // "1,234" may be a thousand or just over one, so no spelling is offered for it.
  const bool may_be_thousands = text.size() - text.rfind(',') == 4;
  if (type.syntax == Syntax::integer) {
    return is_decimal_or_floating(pointed) && !may_be_thousands
               ? "an integer has no fraction"
               : "write numbers without spaces or thousands separators";
  }
  if (is_decimal_or_floating(pointed) && !may_be_thousands) {
    return fmt::format(
        "XML has a decimal point, not a decimal comma, and no thousands separator: write {}",
        clipped(pointed));
  }
  return text.find(',') == std::string_view::npos
             ? "write numbers without spaces or thousands separators"
             : "write numbers without thousands separators, and with a decimal point, not a comma";
}

std::string number_hint(const SimpleType& type, std::string_view text) {
  if (const auto number = parse_decimal(text)) {
    return number->fraction.empty()
               ? "an integer has no decimal point: write " + clipped(number->to_string())
               : "an integer has no decimal point";
  }
  if (type.primitive == Primitive::decimal && is_decimal_or_floating(text)) {
    return "only xs:float and xs:double take an exponent, INF or NaN";
  }
  const std::string word = lowercase(text.substr(text.find_first_of("+-") == 0 ? 1 : 0));
  if (type.primitive != Primitive::decimal &&
      (word == "inf" || word == "infinity" || word == "nan")) {
    return "the special values are spelled INF, -INF and NaN";
  }
  if (std::ranges::none_of(text, is_digit)) {
    return "it has no digits";
  }
  const std::string_view allowed =
      type.primitive == Primitive::decimal ? "0123456789+-.,' " : "0123456789+-.,' eE";
  const std::size_t stray = text.find_first_not_of(allowed);
  if (stray != std::string_view::npos && !text.substr(stray).starts_with("\u00A0") &&
      !text.substr(stray).starts_with("\u202F")) {
    return stray_character(text, stray, "a number");
  }
  if (text.find_first_of("eE") != std::string_view::npos) {
    return "with an exponent, the form is 1.5E-3";
  }
  if (text.find_first_of("+-", 1) != std::string_view::npos) {
    return "a sign stands only at the start";
  }
  return text.ends_with(',') ? "a comma follows the number" : separator_hint(type, text);
}

std::string name_hint(std::string_view text, Syntax syntax) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    next_code_point(text, at);
    const std::string_view character = text.substr(start, at - start);
    if (!is_nmtoken(character) || (character == ":" && syntax == Syntax::ncname)) {
      return stray_character(text, start, character == ":" ? "this kind of name" : "a name");
    }
    if (start == 0 && syntax != Syntax::nmtoken && !is_name(character)) {
      return fmt::format("a name begins with a letter or '_', not with {}",
                         is_digit(text[0]) ? "a digit" : character_at(text, 0));
    }
  }
  return "";
}

std::string qname_hint(std::string_view text) {
  const auto [prefix, local] = split_prefix(text);
  if (is_qname(text)) {
    return fmt::format("the prefix {} is not declared", quote(prefix));
  }
  if (text.starts_with('{') || text.find("://") != std::string_view::npos) {
    return "write prefix:name, with the prefix declared by xmlns, in place of the namespace";
  }
  if (text.starts_with(':') || local.empty() || local.find(':') != std::string_view::npos) {
    return "it may have one colon, between a prefix and a name";
  }
  const std::string hint = name_hint(text, Syntax::name);
  return hint.empty() ? name_hint(local, Syntax::ncname) : hint;
}

std::string language_hint(std::string_view text) {
  std::string hyphenated(text);
  std::ranges::replace(hyphenated, '_', '-');
  return is_language(hyphenated)
             ? "the parts of a language tag are joined by hyphens: write " + clipped(hyphenated)
             : "a language tag has parts of up to 8 letters or digits, as in en or pt-BR";
}

std::string hex_hint(std::string_view text) {
  const std::size_t stray = text.find_first_not_of(kHexDigits);
  return stray != std::string_view::npos ? stray_character(text, stray, "hexadecimal data")
                                         : "a byte takes two digits, and their number is odd";
}

std::string base64_hint(std::string_view text) {
  if (text.starts_with("data:")) {
    return "this is a data: URL; give only what follows its comma";
  }
  const auto* const stray = std::ranges::find_if(text, [](char c) {
    return !is_letter(c) && !is_digit(c) && !is_space(c) && c != '+' && c != '/' && c != '=';
  });
  if (stray != text.end()) {
    return stray_character(text, static_cast<std::size_t>(stray - text.begin()), "Base64") +
           (*stray == '-' || *stray == '_' ? "; it has + and / where base64url has - and _" : "");
  }
  const std::size_t padding = std::min(text.find('='), text.size());
  if (text.find_first_not_of("= \t\r\n", padding) != std::string_view::npos) {
    return "'=' stands only at the end";
  }
  const auto length = std::ssize(text) - std::ranges::count_if(text, is_space);
  return length % 4 != 0 ? fmt::format(
                               "its length, {}, is no multiple of 4: it is cut short, or "
                               "lacks the '=' at its end",
                               length)
                         : "its last group of four has too much padding, or bits left over";
}

std::string uri_hint(std::string_view text) {
  for (std::size_t at = text.find('%'); at != std::string_view::npos; at = text.find('%', at + 1)) {
    if (std::min(text.find_first_not_of(kHexDigits, at + 1), text.size()) < at + 3) {
      return "'%' begins an escape of two hexadecimal digits; write a percent sign as %25";
    }
  }
  if (text.find('#') != text.rfind('#')) {
    return "it has more than one '#'; write the others as %23";
  }
  if (text.substr(0, text.find_first_of("?#")).find_first_of("[]") != std::string_view::npos) {
    return "brackets stand only around an IPv6 address, or in a query or a fragment; write them "
           "as %5B and %5D";
  }
  return text.find(':') + 1 == text.size()
             ? "nothing follows the colon of its scheme"
             : "what precedes the first colon is no scheme such as https; write that colon as %3A";
}

std::string boolean_hint(std::string_view text) {
  const std::string word = lowercase(text);
  return word == "true" || word == "false" ? "write true, false, 1 or 0, in lower case"
                                           : "write true, false, 1 or 0";
}

}  // namespace

std::string lexical_hint(const SimpleType& type, std::string_view text, XsdVersion version) {
  if (text.empty()) {
    return "it is empty";
  }
  switch (type.primitive) {
    case Primitive::string:
      return type.syntax == Syntax::language ? language_hint(text) : name_hint(text, type.syntax);
    case Primitive::boolean:
      return boolean_hint(text);
    case Primitive::decimal:
    case Primitive::single_float:
    case Primitive::double_float:
      return number_hint(type, text);
    case Primitive::duration:
      return duration_hint(type, text);
    case Primitive::hex_binary:
      return hex_hint(text);
    case Primitive::base64_binary:
      return base64_hint(text);
    case Primitive::uri:
      return uri_hint(text);
    case Primitive::qname:
    case Primitive::notation:
      return qname_hint(text);
    default:
      return moment_hint(type, text, version);
  }
}

bool is_new_in_1_1(const SimpleType& type, std::string_view text) {
  const auto is_read_in = [&](XsdVersion version) {
    Value value;
    value.primitive = type.primitive;
    value.text = text;
    return parse_value(value, version, NoPrefixes());
  };
  return !is_read_in(XsdVersion::v1_0) && is_read_in(XsdVersion::v1_1);
}

}  // namespace xfac::internal
