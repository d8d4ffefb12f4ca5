#include "xpath/regex/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <string>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "pattern/unicode.hpp"
#include "pattern/xsd_syntax.hpp"
#include "value/dynamic_error.hpp"

namespace xfac::internal::xpath {
namespace {

// For the flag `x`, which spares the white space in classes.
std::string without_spaces(std::string_view pattern) {
  std::string text;
  int depth = 0;
  bool escaped = false;
  for (const char c : pattern) {
    if (is_space(c) && depth == 0) {
      continue;
    }
    text += c;
    depth += escaped ? 0 : c == '[' ? 1 : c == ']' ? -1 : 0;
    escaped = !escaped && c == '\\';
  }
  return text;
}

class RegexCompiler {
 public:
  RegexCompiler(std::string_view pattern, std::string_view flags, const Limits& limits)
      : pattern_(pattern),
        text_(has(flags, 'x') ? without_spaces(pattern) : std::string(pattern)),
        rest_(text_),
        limits_(limits),
        dot_takes_all_(has(flags, 's')),
        multiline_(has(flags, 'm')) {
    program_.ignores_case = has(flags, 'i');
  }

  RegexProgram compile() {
    program_.code = group().code;
    if (!rest_.empty()) {
      throw error("a ')' closes no group");
    }
    return std::move(program_);
  }

 private:
  using Kind = RegexInstruction::Kind;

  struct Fragment {
    std::vector<RegexInstruction> code;
    bool can_be_empty = true;

    std::int32_t size() const { return static_cast<std::int32_t>(code.size()); }
  };

  static bool has(std::string_view flags, char flag) {
    return flags.find(flag) != std::string_view::npos;
  }

  DynamicError error(std::string_view why) const {
    return {"FORX0002", fmt::format("{} is no regular expression: {}", quote(pattern_), why)};
  }

  void append(Fragment& to, const Fragment& more) const {
    enforce(limits_, &Limits::pattern_size, to.code.size() + more.code.size());
    to.code.insert(to.code.end(), more.code.begin(), more.code.end());
    to.can_be_empty = to.can_be_empty && more.can_be_empty;
  }

  Fragment group() {
    const NestingGuard guard(depth_, limits_);
    const std::size_t number = program_.groups.size();
    const std::uint32_t start = program_.registers;
    program_.registers += 2;
    program_.groups.push_back(start);
    closed_.push_back(false);
    Fragment result{{{Kind::save, start}}};
    append(result, alternatives());
    result.code.push_back({Kind::save, start + 1});
    closed_[number] = true;
    return result;
  }

  Fragment alternatives() {
    Fragment result;
    std::vector<std::int32_t> exits;
    bool can_be_empty = false;
    for (bool more = true; more;) {
      const Fragment next = branch();
      can_be_empty = can_be_empty || next.can_be_empty;
      more = consume(rest_, "|");
      if (more) {
        result.code.push_back({Kind::prefer_next, 0, next.size() + 2});
      }
      append(result, next);
      if (more) {
        exits.push_back(result.size());
        result.code.push_back({Kind::jump});
      }
    }
    for (const std::int32_t exit : exits) {
      result.code[static_cast<std::size_t>(exit)].target = result.size() - exit;
    }
    result.can_be_empty = can_be_empty;
    return result;
  }

  Fragment branch() {
    Fragment result;
    while (!rest_.empty() && rest_[0] != '|' && rest_[0] != ')') {
      const Fragment body = atom();
      const std::optional<Bounds> bounds = quantifier();
      append(result, bounds ? repeat(body, *bounds, consume(rest_, "?")) : body);
    }
    return result;
  }

  std::optional<Bounds> quantifier() {
    if (consume(rest_, "?")) {
      return Bounds::optional();
    }
    if (rest_.starts_with('*') || rest_.starts_with('+')) {
      const bool is_star = rest_[0] == '*';
      rest_.remove_prefix(1);
      return Bounds{is_star ? 0 : 1, std::nullopt};
    }
    if (!consume(rest_, "{")) {
      return std::nullopt;
    }
    const std::string_view least = take_digits(rest_);
    const std::string_view most = consume(rest_, ",") ? take_digits(rest_) : least;
    const Bounds bounds{BigInt::parse(least),
                        most.empty() ? std::nullopt : std::optional(BigInt::parse(most))};
    if (least.empty() || !consume(rest_, "}") || !bounds.reaches(bounds.min)) {
      throw error("a count is written {2}, {2,} or {2,5}");
    }
    return bounds;
  }

  Fragment repeat(const Fragment& body, const Bounds& bounds, bool reluctant) {
    const auto least = static_cast<std::uint64_t>(bounds.min.clamped());
    if (!body.can_be_empty && least > limits_.pattern_size) {
      return {{{Kind::too_long,
                static_cast<std::uint32_t>(std::min<std::uint64_t>(least, UINT32_MAX))}},
              false};
    }
    Fragment result;
    for (std::uint64_t i = 0; i < least; ++i) {
      append(result, body);
    }
    const Kind fork = reluctant ? Kind::prefer_target : Kind::prefer_next;
    append(result, bounds.max ? up_to(body, (*bounds.max - bounds.min).clamped(), fork)
                              : any_number_of(body, fork));
    return result;
  }

  Fragment up_to(const Fragment& body, std::int64_t count, Kind fork) const {
    enforce(limits_, &Limits::pattern_size,
            static_cast<std::uint64_t>((BigInt(count) * (body.size() + 1)).clamped()));
    Fragment result;
    for (auto left = static_cast<std::int32_t>(count); left > 0; --left) {
      result.code.push_back({fork, 0, left * (body.size() + 1)});
      append(result, body);
    }
    result.can_be_empty = true;
    return result;
  }

  // A round that reads nothing is the last.
  Fragment any_number_of(const Fragment& body, Kind fork) {
    Fragment result{{{fork}}};
    const std::uint32_t start = body.can_be_empty ? program_.registers++ : 0;
    if (body.can_be_empty) {
      result.code.push_back({Kind::save, start});
    }
    append(result, body);
    if (body.can_be_empty) {
      result.code.push_back({Kind::leave_if_idle, start, 2});
    }
    result.code.push_back({Kind::jump, 0, -result.size()});
    result.code.front().target = result.size();
    result.can_be_empty = true;
    return result;
  }

  Fragment atom() {
    if (consume(rest_, "(")) {
      Fragment inner = group();
      if (!consume(rest_, ")")) {
        throw error("a group is never closed");
      }
      return inner;
    }
    if (rest_[0] == '^' || rest_[0] == '$') {
      const Kind anchor = rest_[0] == '^' ? Kind::text_start : Kind::text_end;
      rest_.remove_prefix(1);
      return {{{anchor, multiline_ ? 1U : 0U}}};
    }
    if (rest_.size() > 1 && rest_[0] == '\\' && is_digit(rest_[1])) {
      return back_reference();
    }
    program_.sets.push_back(consume(rest_, "[") ? character_class() : single_class());
    return {{{Kind::character, static_cast<std::uint32_t>(program_.sets.size() - 1)}}, false};
  }

  // A further digit belongs to the number as long as there is such a group.
  Fragment back_reference() {
    auto number = static_cast<std::size_t>(rest_[1] - '0');
    for (rest_.remove_prefix(2); !rest_.empty() && is_digit(rest_[0]); rest_.remove_prefix(1)) {
      const std::size_t longer = number * 10 + static_cast<std::size_t>(rest_[0] - '0');
      if (number == 0 || longer >= closed_.size()) {
        break;
      }
      number = longer;
    }
    if (number >= closed_.size() || !closed_[number]) {
      throw error(fmt::format("no group {} ends before '\\{}'", number, number));
    }
    program_.has_back_references = true;
    return {{{Kind::back_reference, program_.groups[number]}}};
  }

  // Reads a character or an escape, and spells it as `xs:pattern` would.
  std::string_view take_character() {
    std::size_t length = rest_.size() > 1 && rest_[0] == '\\' ? 1 : 0;
    next_code_point(rest_, length);
    if (rest_.starts_with("\\p") || rest_.starts_with("\\P")) {
      length = std::min(rest_.find('}'), rest_.size() - 1) + 1;
    }
    const std::string_view text = rest_.substr(0, length);
    rest_.remove_prefix(length);
    return text == "\\$" ? "$" : text;
  }

  static bool is_class_escape(std::string_view text) {
    return text.size() > 1 && text[0] == '\\' && has("pPsSiIcCdDwW", text[1]);
  }

  SymbolSet single_class() {
    const std::string_view text = take_character();
    if (text == "." && dot_takes_all_) {
      return all_characters();
    }
    return text == "." || is_class_escape(text) ? set_of(text) : in_any_case(set_of(text));
  }

  // Ignoring case widens characters and ranges, but no escape, and comes before any negation.
  SymbolSet character_class() {
    const NestingGuard guard(depth_, limits_);
    const bool negative = consume(rest_, "^");
    std::string whole = rest_.starts_with('^') ? "\\" : "";
    std::string cased;
    while (!rest_.empty() && rest_[0] != ']' && !rest_.starts_with("-[")) {
      const std::string_view text = take_character();
      whole += text;
      cased += is_class_escape(text) ? "\\s" : text == "^" ? "\\^" : text;
    }
    SymbolSet set = set_of("[" + whole + "]");
    if (program_.ignores_case) {
      set = set | (in_any_case(set_of("[" + cased + "]")) - characters(" \t\n\r"));
    }
    set = negative ? all_characters() - set : set;
    set = consume(rest_, "-[") ? set - character_class() : set;
    if (!consume(rest_, "]")) {
      throw error("a class is never closed");
    }
    return set;
  }

  SymbolSet in_any_case(const SymbolSet& set) const {
    return program_.ignores_case ? with_other_cases(set) : set;
  }

  SymbolSet set_of(std::string_view text) const {
    try {
      // XSD 1.1 lets an unknown block match anything, but here it is an error.
      const bool names_block = text.find("{Is") != std::string_view::npos;
      return parse_xsd_pattern(text, names_block ? XsdVersion::v1_0 : XsdVersion::v1_1, limits_)
          .symbols;
    } catch (const Failure& failure) {
      if (failure.status == Status::undecided) {
        throw;
      }
      throw error(failure.what());
    }
  }

  std::string_view pattern_;
  std::string text_;
  std::string_view rest_;
  const Limits& limits_;
  bool dot_takes_all_;
  bool multiline_;
  RegexProgram program_;
  std::vector<bool> closed_;  // By group.
  std::uint64_t depth_ = 0;
};

}  // namespace

RegexProgram compile_regex(std::string_view pattern, std::string_view flags, const Limits& limits) {
  if (flags.find_first_not_of("smix") != std::string_view::npos) {
    throw DynamicError("FORX0001", "the flags are s, m, i and x, but not " + quote(flags));
  }
  enforce(limits, &Limits::pattern_size, pattern.size());
  return RegexCompiler(pattern, flags, limits).compile();
}

}  // namespace xfac::internal::xpath
