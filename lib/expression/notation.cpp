#include "expression/notation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal {
namespace {

// Recursive descent, loosest operator first: choice, intersection, sequence, counts.
class NotationParser {
 public:
  NotationParser(std::string_view text, AtomReader& atoms, const Limits& limits)
      : scanner_(text, "syntax"), atoms_(atoms), limits_(limits) {}

  Term parse() {
    Term term = choice(false);
    if (!scanner_.done()) {
      throw scanner_.error("this ')' closes no group");
    }
    return term;
  }

 private:
  using Level = Term (NotationParser::*)(bool);

  Term choice(bool in_list) {
    const NestingGuard guard(depth_, limits_);
    return chain(TermKind::choice, "|", &NotationParser::intersection, in_list);
  }

  Term intersection(bool in_list) {
    return chain(TermKind::intersection, "&&", &NotationParser::sequence, in_list);
  }

  Term chain(TermKind kind, std::string_view separator, Level operand, bool in_list) {
    const std::uint32_t start = scanner_.offset();
    std::vector<Term> operands;
    do {
      operands.push_back((this->*operand)(in_list));
    } while (scanner_.accept(separator));
    return grouped(kind, std::move(operands), start);
  }

  Term sequence(bool in_list) {
    const std::uint32_t start = scanner_.offset();
    std::vector<Term> parts;
    for (skip_spaces(); !ends_sequence(in_list); skip_spaces()) {
      parts.push_back(with_counts(primary(), 0));
    }
    return grouped(TermKind::sequence, std::move(parts), start);
  }

  bool ends_sequence(bool in_list) const {
    return scanner_.done() || scanner_.at(")") || scanner_.at("|") || scanner_.at("&&") ||
           (in_list && scanner_.at(","));
  }

  // Each further count is a level of the tree, in addition to the groups in and around `term`.
  Term with_counts(Term term, std::uint64_t stacked) {
    skip_spaces();
    const auto bounds = scanner_.take_bounds();
    if (!bounds) {
      return term;
    }
    stacked_counts_ += stacked > 0 ? 1 : 0;
    enforce(limits_, &Limits::schema_nesting, stacked_counts_);
    const NestingGuard guard(depth_, limits_);
    const std::uint32_t start = term.source_id;
    term = repeated(std::move(term), *bounds);
    term.source_id = start;
    return with_counts(std::move(term), stacked + 1);
  }

  Term primary() {
    const std::uint32_t start = scanner_.offset();
    if (scanner_.at("?") || scanner_.at("*") || scanner_.at("+")) {
      throw scanner_.error("this count has nothing to repeat");
    }
    if (scanner_.accept("(")) {
      return closed(scanner_.accept("?<") ? binding(start) : choice(false), start);
    }
    Term term;
    if (scanner_.accept("&(")) {
      term = closed(unordered(), start);
    } else if (scanner_.accept("!(")) {
      term = Term::around(TermKind::complement, closed(choice(false), start));
    } else if (scanner_.accept("\\k<")) {
      term.kind = TermKind::reference;
      term.variable = variable();
    } else {
      term = atoms_.read(scanner_);
    }
    term.source_id = start;
    return term;
  }

  Term unordered() {
    Term term = Term::group(TermKind::unordered, {});
    do {
      term.children.push_back(choice(true));
    } while (scanner_.accept(","));
    return term;
  }

  Term binding(std::uint32_t start) {
    const std::uint16_t name = variable();
    Term term = Term::around(TermKind::binding, choice(false));
    term.variable = name;
    term.source_id = start;
    return term;
  }

  std::uint16_t variable() {
    const std::string_view name = scanner_.rest().substr(0, scanner_.rest().find('>'));
    if (!is_nmtoken(name) || name.size() == scanner_.rest().size()) {
      throw scanner_.error("expected the name of a variable, then '>'");
    }
    scanner_.rest().remove_prefix(name.size() + 1);
    const std::size_t number = variables_.insert(name).first;
    if (number > UINT16_MAX) {
      throw scanner_.error("too many variables");
    }
    return static_cast<std::uint16_t>(number);
  }

  Term closed(Term term, std::uint32_t start) {
    if (!scanner_.accept(")")) {
      throw scanner_.error_at(start, "this group is never closed");
    }
    return term;
  }

  static Term grouped(TermKind kind, std::vector<Term> parts, std::uint32_t start) {
    if (parts.size() == 1) {
      return std::move(parts.front());
    }
    Term term = Term::group(kind, std::move(parts));
    term.source_id = start;
    return term;
  }

  void skip_spaces() {
    while (atoms_.skips_spaces() && !scanner_.done() && is_space(scanner_.rest().front())) {
      scanner_.rest().remove_prefix(1);
    }
  }

  Scanner scanner_;
  AtomReader& atoms_;
  const Limits& limits_;
  KeyTable variables_;
  std::uint64_t depth_ = 0;
  std::uint64_t stacked_counts_ = 0;
};

// How tightly an operator binds, loosest first. An operand that binds more loosely needs
// parentheses.
enum class Tightness { choice, intersection, sequence, atom };

bool binds_more_loosely(Tightness left, Tightness right) {
  return left < right;
}

class NotationPrinter {
 public:
  explicit NotationPrinter(const LeafSpeller& spell) : spell_(spell) {}

  std::string print(const Term& term, Tightness needed) const {
    if (term.bounds.once()) {
      return body(term, needed);
    }
    const bool stacked = is_plain_group(term) && !term.children.front().bounds.once();
    const std::string text =
        stacked ? "(" + body(term, Tightness::choice) + ")" : body(term, Tightness::atom);
    return text + to_notation(term.bounds);
  }

 private:
  static bool is_plain_group(const Term& term) {
    return term.children.size() == 1 &&
           (term.kind == TermKind::sequence || term.kind == TermKind::choice);
  }

  std::string body(const Term& term, Tightness needed) const {
    if (is_plain_group(term)) {
      const Term& only = term.children.front();
      const bool enclose = needed == Tightness::atom && !only.bounds.once();
      return enclose ? "(" + print(only, Tightness::choice) + ")" : print(only, needed);
    }
    switch (term.kind) {
      case TermKind::symbols:
        return spell_(term);
      case TermKind::sequence:
        return term.children.empty() ? "()" : infix(term, " ", Tightness::sequence, needed);
      case TermKind::choice:
        return term.children.empty() ? "!(.*)" : infix(term, " | ", Tightness::choice, needed);
      case TermKind::intersection:
        return infix(term, " && ", Tightness::intersection, needed);
      case TermKind::unordered:
        return call("&(", term);
      case TermKind::interleave:
        return call("all(", term);
      case TermKind::complement:
        return call("!(", term);
      case TermKind::binding:
        return call(fmt::format("(?<{}>", term.variable + 1), term);
      case TermKind::reference:
        return fmt::format("\\k<{}>", term.variable + 1);
      default:
        return term.kind == TermKind::line_start ? "^" : "$";
    }
  }

  std::string infix(const Term& term, std::string_view separator, Tightness own,
                    Tightness needed) const {
    std::vector<std::string> parts;
    for (const Term& child : term.children) {
      parts.push_back(print(child, own));
    }
    return binds_more_loosely(own, needed) ? "(" + joined(parts, separator) + ")"
                                           : joined(parts, separator);
  }

  std::string call(const std::string& opening, const Term& term) const {
    return opening + infix(term, ", ", Tightness::choice, Tightness::choice) + ")";
  }

  const LeafSpeller& spell_;
};

}  // namespace

bool Scanner::accept(std::string_view token) {
  return consume(rest_, token);
}

char32_t Scanner::take_character() {
  if (done()) {
    throw error("the expression ends too early");
  }
  std::size_t size = 0;
  const char32_t code = next_code_point(rest_, size);
  if (code == kBadByte) {
    throw error("this byte is not UTF-8");
  }
  rest_.remove_prefix(size);
  return code;
}

std::optional<Bounds> Scanner::take_bounds() {
  const std::uint32_t start = offset();
  if (accept("?")) {
    return Bounds::optional();
  }
  if (accept("*")) {
    return Bounds::star();
  }
  if (accept("+")) {
    return Bounds{1, std::nullopt};
  }
  if (!accept("{")) {
    return std::nullopt;
  }
  const std::string_view low = take_digits(rest_);
  const std::string_view high = !low.empty() && accept(",") ? take_digits(rest_) : low;
  if (low.empty() || !accept("}")) {
    const std::string_view cause = at(" ") ? ", without spaces"
                                   : at(",") && low.empty()
                                       ? "; the minimum may be 0, but not left out"
                                       : "";
    throw error(fmt::format("a count is written {{n}}, {{m,n}} or {{m,}}{}", cause));
  }
  Bounds bounds{BigInt::parse(low), std::nullopt};
  if (!high.empty()) {
    bounds.max = BigInt::parse(high);
  }
  if (!bounds.reaches(bounds.min)) {
    throw error_at(start, "this count's minimum is above its maximum");
  }
  return bounds;
}

Failure Scanner::error_at(std::size_t offset, std::string message) const {
  Failure failure(Status::failed, rule_, std::move(message));
  Location& location = failure.diagnostic.location;
  location.line = 1;
  location.column = count_characters(text_.substr(0, offset)) + 1;
  location.excerpt = text_;
  location.caret = offset;
  return failure;
}

Term NameAtoms::read(Scanner& scanner) {
  std::string_view& rest = scanner.rest();
  const std::string_view name = rest.substr(0, rest.find_first_of(" \t\r\n()|&!,{}?*+\\"));
  if (name != "." && !is_nmtoken(name)) {
    throw scanner.error("expected an element's name");
  }
  rest.remove_prefix(name.size());
  if (name == ".") {
    return Term::leaf({0, kLastSymbol});
  }
  return Term::leaf(SymbolSet(static_cast<Symbol>(names_.insert(name).first)));
}

Symbol NameAtoms::symbol(std::string_view name) const {
  return static_cast<Symbol>(std::min(names_.find(name), names_.size()));
}

std::string NameAtoms::spell(const SymbolSet& symbols) const {
  const bool named = symbols.single() && symbols.front() < names_.size();
  return named ? std::string(names_[symbols.front()]) : ".";
}

Term parse_notation(std::string_view text, AtomReader& atoms, const Limits& limits) {
  enforce(limits, &Limits::pattern_size, text.size());
  return NotationParser(text, atoms, limits).parse();
}

std::string to_notation(const Term& term, const LeafSpeller& spell) {
  return NotationPrinter(spell).print(term, Tightness::choice);
}

std::string to_notation(const Bounds& bounds) {
  if (!bounds.counts() && bounds.max != 0) {
    return bounds.min == 0 ? (bounds.max ? "?" : "*") : (bounds.max ? "" : "+");
  }
  if (bounds.max == bounds.min) {
    return fmt::format("{{{}}}", bounds.min.to_string());
  }
  return fmt::format("{{{},{}}}", bounds.min.to_string(),
                     bounds.max ? bounds.max->to_string() : "");
}

}  // namespace xfac::internal
