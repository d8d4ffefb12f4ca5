#include "pattern/foreign_syntax.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "pattern/unicode.hpp"

namespace xfac::internal {
namespace {

// The digits of `\x41`, `\u0041` or `\x{41}`, from after the letter.
std::string_view code_digits(std::string_view rest, std::size_t most) {
  const std::string_view digits = consume(rest, "{") ? rest : rest.substr(0, most);
  return digits.substr(0, digits.find_first_not_of("0123456789abcdefABCDEF"));
}

std::string help_for_escape(std::string_view rest) {
  const char letter = rest.front();
  const auto is_one_of = [letter](std::string_view letters) {
    return letters.find(letter) != std::string_view::npos;
  };
  if (is_one_of("xu")) {
    const std::string_view digits = code_digits(rest.substr(1), letter == 'x' ? 2 : 4);
    return fmt::format("write the character itself, or an XML character reference such as &#x{};",
                       digits.empty() ? "E9" : digits);
  }
  if (is_one_of("AZz")) {
    return "remove it: a pattern always has to match the whole value";
  }
  if (is_one_of("bB")) {
    return "XSD has no word boundaries; a pattern always has to match the whole value";
  }
  if (is_one_of("123456789k")) {
    return "XSD has no back-references";
  }
  if (is_one_of("QE")) {
    return "put a backslash before each special character instead";
  }
  if (is_one_of("0aefv")) {
    return R"(the only control characters with an escape are \n, \r and \t)";
  }
  return R"(the escapes with letters are \n \r \t, \d \s \w \i \c \p{...} and the capitals of the )"
         R"(latter; a backslash itself is written \\)";
}

}  // namespace

SyntaxAdvice foreign_escape(std::string_view rest) {
  std::size_t size = 0;
  next_code_point(rest, size);
  return {fmt::format("XSD has no escape '\\{}'", rest.substr(0, size)), help_for_escape(rest)};
}

SyntaxAdvice foreign_group(std::string_view rest) {
  if (rest.starts_with('=') || rest.starts_with('!') || rest.starts_with("<=") ||
      rest.starts_with("<!")) {
    return {"XSD has no lookahead or lookbehind",
            "to demand two patterns, put the second in a further restriction of the type"};
  }
  if (rest.starts_with(':') || rest.starts_with('<') || rest.starts_with("P<")) {
    return {"XSD has no '(?' groups", "write a plain group, which captures nothing anyway"};
  }
  return {"XSD has no '(?' groups, and no flags such as (?i)",
          "to ignore case, list both cases, as in [Yy][Ee][Ss]"};
}

SyntaxAdvice second_count(std::string_view rest) {
  if (rest.starts_with('?')) {
    return {"XSD has no lazy counts such as '*?'",
            "remove the '?': a pattern has to match the whole value, so laziness changes nothing"};
  }
  return {rest.starts_with('+') ? "XSD has no possessive counts such as '*+'"
                                : "a count cannot follow another count",
          "to repeat a repetition, put it in a group, as in (a{2})+"};
}

SyntaxAdvice nested_class(std::string_view before, std::string_view rest) {
  if (rest.starts_with("[:")) {
    return {"XSD has no POSIX classes such as [:alpha:]",
            R"(write \p{L} for letters, \d for digits, \s for white space, or a range)"};
  }
  if (before.ends_with("&&")) {
    return {"XSD has no '&&' in a class", "subtract a class instead, as in [a-z-[aeiou]]"};
  }
  return {"in a class, '[' is written '\\['", ""};
}

SyntaxAdvice unknown_property(std::string_view name) {
  const auto intended = intended_property(name);
  return {quote(name) + " is no Unicode category or block",
          intended ? fmt::format("did you mean '{}'?", *intended)
                   : "a category is written as in \\p{Lu}, and a block as in \\p{IsBasicLatin}; "
                     "XSD has no scripts or other properties"};
}

}  // namespace xfac::internal
