#include "pattern/xsd_syntax.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"
#include "expression/notation.hpp"
#include "pattern/foreign_syntax.hpp"
#include "pattern/unicode.hpp"

namespace xfac::internal {
namespace {

// Recursive descent; the functions are named after the specification's productions.
class XsdPatternParser {
 public:
  XsdPatternParser(std::string_view text, XsdVersion version, const Limits& limits,
                   std::vector<NeedlessEscape>& escapes)
      : text_(text),
        scanner_(text, "invalid-pattern"),
        version_(version),
        limits_(limits),
        escapes_(escapes) {}

  Term parse() {
    Term term = regular_expression();
    if (!scanner_.done()) {
      throw scanner_.error("this ')' closes no group");
    }
    return term;
  }

 private:
  Failure error_at(std::size_t offset, SyntaxAdvice advice) const {
    Failure failure = scanner_.error_at(offset, std::move(advice.message));
    failure.diagnostic.help = std::move(advice.help);
    return failure;
  }

  Term regular_expression() {
    const NestingGuard guard(depth_, limits_);
    Term choice = Term::group(TermKind::choice, {});
    do {
      choice.children.push_back(branch());
    } while (scanner_.accept("|"));
    return unwrapped(std::move(choice));
  }

  Term branch() {
    Term sequence;
    while (!scanner_.done() && !scanner_.at("|") && !scanner_.at(")")) {
      sequence.children.push_back(piece());
    }
    return unwrapped(std::move(sequence));
  }

  Term piece() {
    Term term = atom();
    const auto bounds = scanner_.take_bounds();
    if (bounds && at_count()) {
      throw error_at(scanner_.offset(), second_count(scanner_.rest()));
    }
    return repeated(std::move(term), bounds.value_or(Bounds()));
  }

  bool at_count() const {
    return scanner_.at("?") || scanner_.at("*") || scanner_.at("+") || scanner_.at("{");
  }

  static Term unwrapped(Term group) {
    return std::move(group.children.size() == 1 ? group.children.front() : group);
  }

  Term atom() {
    const std::uint32_t start = scanner_.offset();
    if (scanner_.accept("(")) {
      if (scanner_.accept("?")) {
        throw error_at(start, foreign_group(scanner_.rest()));
      }
      Term inner = regular_expression();
      if (!scanner_.accept(")")) {
        throw scanner_.error_at(start, "this group is never closed");
      }
      return inner;
    }
    SymbolSet set = character_class();
    // `\w` is two bytes and hundreds of ranges.
    constexpr std::size_t kRangesInByte = 16;
    ranges_ += set.ranges().size();
    enforce(limits_, &Limits::pattern_size, ranges_ / kRangesInByte);
    return Term::leaf(std::move(set));
  }

  SymbolSet character_class() {
    const char next = scanner_.rest().front();
    if (next == '[') {
      return class_expression();
    }
    if (scanner_.accept(".")) {
      return all_characters() - characters("\n\r");
    }
    if (at_count()) {
      throw scanner_.error(
          fmt::format("this '{0}' has nothing to repeat; the character is '\\{0}'", next));
    }
    if (next == '}' || next == ']') {
      throw scanner_.error(
          fmt::format("this '{0}' closes nothing; the character is '\\{0}'", next));
    }
    return character_or_escape();
  }

  SymbolSet class_expression() {
    const NestingGuard guard(depth_, limits_);
    const std::uint32_t start = scanner_.offset();
    scanner_.accept("[");
    const bool negative = scanner_.accept("^");
    SymbolSet set = positive_group(start);
    set = negative ? all_characters() - set : set;
    if (scanner_.accept("-")) {
      set = set - class_expression();
    }
    if (!scanner_.accept("]")) {
      throw scanner_.done() ? scanner_.error_at(start, "this class is never closed")
                            : scanner_.error("a subtraction must be the last thing in its class");
    }
    return set;
  }

  SymbolSet positive_group(std::uint32_t start) {
    std::vector<SymbolRange> ranges;
    SymbolSet classes;  // Apart from the ranges, since these are large and already in order.
    for (bool first = true; first || !at_group_end(); first = false) {
      if (scanner_.done()) {
        throw scanner_.error_at(start, "this class is never closed");
      }
      if (at_group_end()) {
        throw scanner_.error("this class is empty; in a class, ']' is written '\\]'");
      }
      if (scanner_.at("[")) {
        const std::uint32_t here = scanner_.offset();
        throw error_at(here, nested_class(text_.substr(0, here), scanner_.rest()));
      }
      const SymbolSet part = group_part(first);
      if (part.ranges().size() == 1) {
        ranges.push_back(part.ranges().front());
      } else {
        classes = classes | part;
      }
    }
    return classes | SymbolSet(std::move(ranges));
  }

  bool at_group_end() const { return scanner_.at("]") || scanner_.at("-["); }

  bool at_range_dash() const {
    return scanner_.at("-") && !scanner_.at("-]") && !scanner_.at("-[") && !scanner_.at("--[") &&
           scanner_.offset() + 1 < text_.size();
  }

  SymbolSet group_part(bool first) {
    const std::uint32_t start = scanner_.offset();
    const bool bare_dash = scanner_.at("-");
    if (at_range_dash() && !first && version_ == XsdVersion::v1_0) {
      throw scanner_.error("in the middle of a class, '-' is written '\\-'");
    }
    const bool single = at_single_character();
    SymbolSet low = character_or_escape();
    if (!single || !at_range_dash()) {
      return low;
    }
    scanner_.accept("-");
    if (bare_dash || scanner_.at("-") || !at_single_character()) {
      throw scanner_.error_at(
          start, "a range goes from one character to another, and '-' as either is '\\-'");
    }
    const SymbolSet high = character_or_escape();
    if (high.front() < low.front()) {
      const std::string_view range = text_.substr(start, scanner_.offset() - start);
      throw error_at(start, {fmt::format("the range {} runs backwards", quote(range)),
                             "put the lower character first; a '-' that makes no range is '\\-'"});
    }
    return {low.front(), high.front()};
  }

  bool at_single_character() {
    const std::string_view rest = scanner_.rest();
    return rest.size() < 2 || rest[0] != '\\' ||
           std::string_view("pPsSiIcCdDwW").find(rest[1]) == std::string_view::npos;
  }

  SymbolSet character_or_escape() {
    const std::uint32_t start = scanner_.offset();
    if (!scanner_.accept("\\")) {
      return SymbolSet(scanner_.take_character());
    }
    if (scanner_.done()) {
      throw scanner_.error_at(start, "this backslash escapes nothing; the character is '\\\\'");
    }
    const std::string_view escaped = scanner_.rest();
    const char32_t letter = scanner_.take_character();
    if (letter == 'p' || letter == 'P') {
      return property(letter == 'P');
    }
    if (letter == 'n' || letter == 'r' || letter == 't') {
      return SymbolSet(letter == 'n' ? '\n' : letter == 'r' ? '\r' : '\t');
    }
    if (std::u32string_view(U"\\|.?*+(){}-[]^").find(letter) != std::u32string_view::npos) {
      return SymbolSet(letter);
    }
    if (auto set = class_escape(letter)) {
      return std::move(*set);
    }
    if (letter >= 0x80 || is_letter(escaped.front()) || is_digit(escaped.front())) {
      throw error_at(start, foreign_escape(escaped));
    }
    escapes_.push_back({.offset = start, .character = escaped.front()});
    return SymbolSet(letter);
  }

  SymbolSet property(bool negative) {
    const std::uint32_t start = scanner_.offset();
    const std::size_t end = scanner_.rest().find('}');
    if (end == std::string_view::npos || !scanner_.accept("{")) {
      throw scanner_.error("expected a category or block in braces, as in \\p{Lu}");
    }
    const std::string_view name = scanner_.rest().substr(0, end - 1);
    scanner_.rest().remove_prefix(end);
    const bool is_block =
        name.size() > 2 && name.starts_with("Is") &&
        std::ranges::all_of(name, [](char c) { return is_letter(c) || is_digit(c) || c == '-'; });
    if (const auto set = is_block ? unicode_block(name.substr(2)) : unicode_category(name)) {
      return negative ? all_characters() - *set : *set;
    }
    if (is_block && version_ == XsdVersion::v1_1) {
      return all_characters();  // Section G.4.2.4: it may be a block of a later Unicode.
    }
    throw error_at(start, unknown_property(name));
  }

  std::string_view text_;
  Scanner scanner_;
  XsdVersion version_;
  const Limits& limits_;
  std::vector<NeedlessEscape>& escapes_;
  std::uint64_t depth_ = 0;
  std::size_t ranges_ = 0;
};

}  // namespace

Term parse_xsd_pattern(std::string_view text, XsdVersion version, const Limits& limits,
                       std::vector<NeedlessEscape>& escapes) {
  enforce(limits, &Limits::pattern_size, text.size());
  return XsdPatternParser(text, version, limits, escapes).parse();
}

Term parse_xsd_pattern(std::string_view text, XsdVersion version, const Limits& limits) {
  std::vector<NeedlessEscape> escapes;
  Term term = parse_xsd_pattern(text, version, limits, escapes);
  if (!escapes.empty()) {
    throw Scanner(text, "invalid-pattern")
        .error_at(escapes.front().offset,
                  fmt::format("XSD has no escape '\\{}'", escapes.front().character));
  }
  return term;
}

std::string without_escapes(std::string_view text, const std::vector<NeedlessEscape>& escapes) {
  std::string plain;
  std::size_t start = 0;
  for (const NeedlessEscape& escape : escapes) {
    plain += text.substr(start, escape.offset - start);
    start = escape.offset + 1;
  }
  return plain += text.substr(start);
}

}  // namespace xfac::internal
