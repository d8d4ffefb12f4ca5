#include "pattern/posix_syntax.hpp"

#include "base/text.hpp"
#include "base/wording.hpp"
#include "pattern/unicode.hpp"

namespace xfac::internal {
namespace {

// It takes bytes that are not UTF-8 too, whose symbols lie beyond Unicode.
SymbolSet anything() {
  return {0, kLastSymbol};
}

SymbolSet escape(Scanner& scanner, std::uint32_t start) {
  const char32_t letter = scanner.take_character();
  if (letter == 't' || letter == 'n' || letter == 'r') {
    return SymbolSet(letter == 't' ? '\t' : letter == 'n' ? '\n' : '\r');
  }
  if (characters("dDsSwW").contains(letter)) {
    const char32_t lower = letter | 0x20U;
    SymbolSet set = posix_class(lower == 'd' ? "digit" : lower == 's' ? "space" : "alnum").value();
    set = lower == 'w' ? set | characters("_") : set;
    return letter == lower ? set : anything() - set;
  }
  if (letter >= '1' && letter <= '9') {
    throw scanner.error_at(
        start, "a back-reference is written \\k<x>, and refers to a group written (?<x>...)");
  }
  if (letter < 0x80 &&
      (is_letter(static_cast<char>(letter)) || letter == '<' || letter == '>' || letter == '0')) {
    throw scanner.error_at(
        start, R"(there is no such escape; those with letters are \d \s \w \D \S \W \t \n \r)");
  }
  return SymbolSet(letter);
}

SymbolSet named_class(Scanner& scanner) {
  const std::size_t end = scanner.rest().find(":]");
  const auto set =
      end == std::string_view::npos ? std::nullopt : posix_class(scanner.rest().substr(0, end));
  if (!set) {
    throw scanner.error("expected the name of a class, as in [[:alpha:]]");
  }
  scanner.rest().remove_prefix(end + 2);
  return *set;
}

// `[.a.]` and `[=a=]` are just the character, since no locale is consulted.
Symbol bracket_character(Scanner& scanner) {
  const std::string_view closing = scanner.accept("[.") ? ".]" : scanner.accept("[=") ? "=]" : "";
  const Symbol character = scanner.take_character();
  if (!scanner.accept(closing)) {
    throw scanner.error("expected " + quote(closing) + " after one character");
  }
  return character;
}

}  // namespace

SymbolSet CharacterAtoms::cased(const SymbolSet& set) const {
  return ignore_case_ ? with_other_cases(set) : set;
}

SymbolSet CharacterAtoms::bracket_expression(Scanner& scanner, std::uint32_t start) const {
  const bool negative = scanner.accept("^");
  SymbolSet set;
  for (bool first = true; first || !scanner.accept("]"); first = false) {
    const std::uint32_t here = scanner.offset();
    if (scanner.done()) {
      throw scanner.error_at(start, "this class is never closed");
    }
    if (scanner.accept("[:")) {
      set = set | named_class(scanner);
      continue;
    }
    const Symbol low = bracket_character(scanner);
    const Symbol high = !scanner.at("-]") && scanner.accept("-") ? bracket_character(scanner) : low;
    if (high < low) {
      throw scanner.error_at(here, "this range runs backwards");
    }
    set = set | SymbolSet(low, high);
  }
  return negative ? anything() - cased(set) : cased(set);
}

Term CharacterAtoms::read(Scanner& scanner) {
  const std::uint32_t start = scanner.offset();
  if (scanner.at("{")) {
    throw scanner.error("this count has nothing to repeat; the character is '\\{'");
  }
  const char32_t next = scanner.take_character();
  switch (next) {
    case '^':
      return Term::group(TermKind::line_start, {});
    case '$':
      return Term::group(TermKind::line_end, {});
    case '.':
      return Term::leaf(anything());
    case '[':
      return Term::leaf(bracket_expression(scanner, start));
    default:
      return Term::leaf(cased(next == '\\' ? escape(scanner, start) : SymbolSet(next)));
  }
}

}  // namespace xfac::internal
