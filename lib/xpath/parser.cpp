// Recursive descent through the grammar of XPath 2.0, appendix A.1, with one loop for all the
// binary operators. What is defined as an abbreviation is written out: `a//b` has three steps,
// `xs:int(@n)` is a cast, and `string()` is `string(.)`.
#include "xpath/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/failure.hpp"
#include "base/text.hpp"
#include "base/wording.hpp"
#include "value/cast.hpp"
#include "xpath/functions/library.hpp"
#include "xpath/type_parser.hpp"

namespace xfac::internal::xpath {
namespace {

struct BinaryOperator {
  std::string_view text;
  int precedence;
  Op op;
  Comparator comparator = Comparator::equal;
  Operator arithmetic = Operator::add;
};

constexpr int kComparison = 3;
constexpr int kRange = 4;

constexpr auto kBinaryOperators = std::to_array<BinaryOperator>({
    {"or", 1, Op::logical_or},
    {"and", 2, Op::logical_and},
    {"=", kComparison, Op::general_comparison, Comparator::equal},
    {"!=", kComparison, Op::general_comparison, Comparator::not_equal},
    {"<", kComparison, Op::general_comparison, Comparator::less},
    {"<=", kComparison, Op::general_comparison, Comparator::less_or_equal},
    {">", kComparison, Op::general_comparison, Comparator::greater},
    {">=", kComparison, Op::general_comparison, Comparator::greater_or_equal},
    {"eq", kComparison, Op::value_comparison, Comparator::equal},
    {"ne", kComparison, Op::value_comparison, Comparator::not_equal},
    {"lt", kComparison, Op::value_comparison, Comparator::less},
    {"le", kComparison, Op::value_comparison, Comparator::less_or_equal},
    {"gt", kComparison, Op::value_comparison, Comparator::greater},
    {"ge", kComparison, Op::value_comparison, Comparator::greater_or_equal},
    {"is", kComparison, Op::node_comparison, Comparator::equal},
    {"<<", kComparison, Op::node_comparison, Comparator::less},
    {">>", kComparison, Op::node_comparison, Comparator::greater},
    {"to", kRange, Op::range},
    {"+", 5, Op::arithmetic, {}, Operator::add},
    {"-", 5, Op::arithmetic, {}, Operator::subtract},
    {"*", 6, Op::arithmetic, {}, Operator::multiply},
    {"div", 6, Op::arithmetic, {}, Operator::divide},
    {"idiv", 6, Op::arithmetic, {}, Operator::integer_divide},
    {"mod", 6, Op::arithmetic, {}, Operator::modulo},
    {"union", 7, Op::union_of},
    {"|", 7, Op::union_of},
    {"intersect", 8, Op::intersect},
    {"except", 8, Op::except},
});

class Parser {
 public:
  Parser(std::string_view text, const StaticContext& context, const Limits& limits)
      : tokens_(text), types_(tokens_, context), context_(context), limits_(limits) {}

  Expr parse() {
    Expr expr = sequence();
    if (tokens_.peek().kind != TokenKind::end) {
      throw tokens_.expected("an operator");
    }
    return expr;
  }

 private:
  // What is bound at one level: a variable, or without a name, a focus.
  using Binding = std::optional<Name>;

  std::uint32_t here() const { return tokens_.peek().offset; }

  // An expression of the text from `begin` to the last token that was read.
  Expr make(Op op, std::uint32_t begin) const {
    Expr expr;
    expr.op = op;
    expr.begin = begin;
    expr.end = std::max(begin, tokens_.end_of_last());
    return expr;
  }

  Expr make_literal(Atomic value, std::uint32_t begin) const {
    Expr expr = make(Op::literal, begin);
    expr.literal = std::move(value);
    return expr;
  }

  Expr on_focus(Op op, std::uint32_t begin) const {
    Expr expr = make(op, begin);
    expr.level = static_cast<Level>(bindings_.size() - 1);
    while (bindings_[expr.level]) {
      --expr.level;
    }
    return expr;
  }

  void add(Expr& expr, Expr&& operand) const {
    expr.height = std::max(expr.height, operand.height + 1);
    enforce_nesting(limits_, expr.height);
    expr.end = tokens_.end_of_last();
    expr.operands.push_back(std::move(operand));
  }

  // Makes `expr` the first operand of a new expression, which takes its place.
  void wrap(Expr& expr, Op op, std::uint32_t begin) const {
    Expr outer = make(op, begin);
    add(outer, std::move(expr));
    expr = std::move(outer);
  }

  Level bind(Binding binding) {
    bindings_.push_back(binding);
    return static_cast<Level>(bindings_.size() - 1);
  }

  Expr sequence() {
    const std::uint32_t begin = here();
    Expr expr = single();
    if (tokens_.at(",")) {
      wrap(expr, Op::sequence, begin);
    }
    while (tokens_.accept(",")) {
      add(expr, single());
    }
    return expr;
  }

  Expr single() {
    const NestingGuard guard(depth_, limits_);
    const std::uint32_t begin = here();
    if (tokens_.at("$", 1) && (tokens_.at("for") || tokens_.at("some") || tokens_.at("every"))) {
      const std::string_view word = tokens_.take().text;
      return loop(word == "for" ? Op::for_each : word == "some" ? Op::some : Op::every, begin);
    }
    if (tokens_.at("let") && tokens_.at("$", 1)) {
      throw StaticError("XPST0003", begin, "XPath 2.0 has no 'let'; use 'for' or 'every'");
    }
    return tokens_.at("if") && tokens_.at("(", 1) ? conditional() : binary(1);
  }

  // `for $a in A, $b in B` is two loops, one in the other.
  Expr loop(Op op, std::uint32_t begin) {
    const NestingGuard guard(depth_, limits_);
    Expr expr = make(op, begin);
    tokens_.expect("$");
    const Token variable = tokens_.expect_name("the name of a variable");
    expr.literal = Atomic::of_text(std::string(variable.text));
    tokens_.expect("in");
    add(expr, single());
    expr.inner = bind(types_.resolve(variable, ""));
    if (tokens_.accept(",")) {
      add(expr, loop(op, here()));
    } else {
      tokens_.expect(op == Op::for_each ? "return" : "satisfies");
      add(expr, single());
    }
    bindings_.pop_back();
    return expr;
  }

  Expr conditional() {
    Expr expr = make(Op::conditional, tokens_.take().offset);
    tokens_.expect("(");
    add(expr, sequence());
    tokens_.expect(")");
    for (const std::string_view keyword : {"then", "else"}) {
      tokens_.expect(keyword);
      add(expr, single());
    }
    return expr;
  }

  // Precedence climbing. Comparisons and ranges don't chain.
  Expr binary(int least) {
    const NestingGuard guard(depth_, limits_);
    const std::uint32_t begin = here();
    Expr expr = typed();
    for (int last = 0;;) {
      const auto* const next =
          std::ranges::find(kBinaryOperators, tokens_.peek().text, &BinaryOperator::text);
      if (next == kBinaryOperators.end() || next->precedence < least) {
        return expr;
      }
      if (next->precedence == last && (last == kComparison || last == kRange)) {
        throw StaticError("XPST0003", here(),
                          quote(next->text) + " cannot follow its like without parentheses");
      }
      const bool takes_many =
          next->op == Op::logical_or || next->op == Op::logical_and || next->op == Op::union_of;
      if (!takes_many || next->precedence != last) {
        wrap(expr, next->op, begin);
      }
      tokens_.take();
      last = next->precedence;
      expr.comparator = next->comparator;
      expr.arithmetic = next->arithmetic;
      add(expr, binary(last + 1));
    }
  }

  bool accept_pair(std::string_view first, std::string_view second) {
    const bool found = tokens_.accept(first);
    if (found) {
      tokens_.expect(second);
    }
    return found;
  }

  Expr typed() {
    const std::uint32_t begin = here();
    Expr expr = unary();
    if (accept_pair("cast", "as")) {
      apply_type(expr, Op::cast, types_.single_type(), begin);
    }
    if (accept_pair("castable", "as")) {
      apply_type(expr, Op::castable, types_.single_type(), begin);
    }
    if (accept_pair("treat", "as")) {
      apply_type(expr, Op::treat, types_.sequence_type(), begin);
    }
    if (accept_pair("instance", "of")) {
      apply_type(expr, Op::instance_of, types_.sequence_type(), begin);
    }
    return expr;
  }

  // A literal is cast here and now, which is the only way from a string to a QName.
  void apply_type(Expr& expr, Op op, SequenceType type, std::uint32_t begin) const {
    if (expr.op == Op::literal && (op == Op::cast || op == Op::castable)) {
      const BuiltIn target = type.atomic.value();
      auto value = target == BuiltIn::qname && expr.literal.type() == BuiltIn::string
                       ? qname_literal(collapsed(expr.literal.text()))
                       : try_cast(expr.literal, target);
      if (value) {
        expr = make_literal(op == Op::cast ? std::move(*value) : Atomic::of_boolean(true), begin);
        return;
      }
    }
    wrap(expr, op, begin);
    expr.type = std::make_shared<const SequenceType>(std::move(type));
  }

  std::optional<Atomic> qname_literal(const std::string& text) const {
    if (is_ncname(text)) {
      return Atomic::of_name({std::string(context_.default_namespace), "", text});
    }
    return Atomic::read(text, BuiltIn::qname, context_.prefixes);
  }

  Expr unary() {
    const std::uint32_t begin = here();
    bool negative = false;
    while (tokens_.at("-") || tokens_.at("+")) {
      negative = negative != (tokens_.take().text == "-");
    }
    const bool has_sign = here() != begin;
    Expr expr = path();
    if (has_sign) {
      wrap(expr, Op::sign, begin);
      expr.arithmetic = negative ? Operator::subtract : Operator::add;
    }
    return expr;
  }

  bool at_slash() const { return tokens_.at("/") || tokens_.at("//"); }

  static bool starts_step(const Token& token) {
    return token.kind == TokenKind::symbol
               ? token.text == ".." || token.text.find_first_of("*@.($") == 0
               : token.kind != TokenKind::end;
  }

  Expr path() {
    const std::uint32_t begin = here();
    if (tokens_.at("/") && !starts_step(tokens_.peek(1))) {
      return on_focus(Op::root, tokens_.take().offset);
    }
    Expr expr = at_slash() ? on_focus(Op::root, begin) : step();
    if (!at_slash()) {
      return expr;
    }
    wrap(expr, Op::path, begin);
    expr.inner = bind(std::nullopt);
    while (at_slash()) {
      if (const Token slash = tokens_.take(); slash.text == "//") {
        add(expr, on_focus(Op::step, slash.offset));
        expr.operands.back().axis = Axis::descendant_or_self;
      }
      add(expr, step());
    }
    bindings_.pop_back();
    return expr;
  }

  Expr step() {
    const NestingGuard guard(depth_, limits_);
    const std::uint32_t begin = here();
    const bool has_axis = at_axis_step();
    Expr expr = has_axis ? axis_step() : primary();
    if (!has_axis && tokens_.at("[")) {
      wrap(expr, Op::filter, begin);
    }
    while (tokens_.accept("[")) {
      expr.inner = bind(std::nullopt);
      Expr predicate = sequence();
      tokens_.expect("]");
      add(expr, std::move(predicate));
      bindings_.pop_back();
    }
    return expr;
  }

  bool at_axis_step() const {
    const TokenKind kind = tokens_.peek().kind;
    return tokens_.at("..") || tokens_.at("@") || tokens_.at("*") || kind == TokenKind::wildcard ||
           (kind == TokenKind::name && (!tokens_.at("(", 1) || types_.at_kind_test()));
  }

  Expr axis_step() {
    Expr expr = on_focus(Op::step, here());
    if (tokens_.accept("..")) {
      expr.axis = Axis::parent;
    } else {
      expr.axis = axis();
      expr.test = types_.node_test(expr.axis);
    }
    expr.end = tokens_.end_of_last();
    return expr;
  }

  Axis axis() {
    if (!tokens_.at("::", 1)) {
      const bool tests_attribute =
          types_.at_kind_test() && tokens_.peek().text.ends_with("attribute");
      return tests_attribute || tokens_.accept("@") ? Axis::attribute : Axis::child;
    }
    const std::optional<Axis> named = axis_named(tokens_.peek().text);
    if (!named) {
      throw tokens_.expected("the name of an axis");
    }
    tokens_.take();
    tokens_.take();
    return *named;
  }

  Expr primary() {
    const Token token = tokens_.peek();
    if (token.kind == TokenKind::number || token.kind == TokenKind::string) {
      return make_literal(value_of(tokens_.take()), token.offset);
    }
    if (token.kind == TokenKind::name) {
      return call();
    }
    if (tokens_.accept(".")) {
      return on_focus(Op::context_item, token.offset);
    }
    if (tokens_.accept("$")) {
      return variable(token.offset);
    }
    if (!tokens_.accept("(")) {
      throw tokens_.expected("an operand");
    }
    if (tokens_.accept(")")) {
      return make(Op::sequence, token.offset);
    }
    Expr expr = sequence();
    tokens_.expect(")");
    return expr;
  }

  static Atomic value_of(const Token& token) {
    if (token.kind == TokenKind::string) {
      return Atomic::of_text(unquoted(token.text));
    }
    const auto has = [&](const char* marks) {
      return token.text.find_first_of(marks) != std::string_view::npos;
    };
    const BuiltIn type = has("eE")  ? BuiltIn::double_float
                         : has(".") ? BuiltIn::decimal
                                    : BuiltIn::integer;
    return Atomic::read(token.text, type, NoPrefixes()).value();
  }

  Expr variable(std::uint32_t begin) {
    const Token token = tokens_.expect_name("the name of a variable");
    const Name name = types_.resolve(token, "");
    const auto found = std::find(bindings_.rbegin(), bindings_.rend(), Binding(name));
    if (found != bindings_.rend()) {
      Expr expr = make(Op::variable, begin);
      expr.level = static_cast<Level>(bindings_.rend() - found - 1);
      return expr;
    }
    if (context_.has_value && token.text == "value") {
      return make(Op::value, begin);
    }
    throw StaticError("XPST0008", begin, fmt::format("there is no variable ${} here", token.text));
  }

  Expr call() {
    const Token token = tokens_.take();
    const Name name = types_.resolve(token, kFunctionNamespace);
    Expr expr = make(Op::call, token.offset);
    tokens_.expect("(");
    for (bool more = !tokens_.at(")"); more; more = tokens_.accept(",")) {
      add(expr, single());
    }
    tokens_.expect(")");
    expr.end = tokens_.end_of_last();
    const auto type = name.uri == kXsdNamespace ? built_in_named(name.local) : std::nullopt;
    if (type && is_cast_target(*type) && expr.operands.size() == 1) {
      Expr operand = std::move(expr.operands.front());
      apply_type(operand, Op::cast, {.atomic = type, .occurrence = Occurrence::optional},
                 expr.begin);
      return operand;
    }
    expr.function = &resolve_function(name, token, expr.operands.size());
    if (name.local == "position" || name.local == "last") {
      return on_focus(name.local == "last" ? Op::last : Op::position, expr.begin);
    }
    if (name.local == "static-base-uri") {
      return context_.base_uri.empty() ? make(Op::sequence, expr.begin) : base_uri(expr.begin);
    }
    if (expr.operands.size() < expr.function->most_arguments()) {
      add_implicit_argument(expr);
    }
    return expr;
  }

  Expr base_uri(std::uint32_t begin) const {
    return make_literal(Atomic::of_text(std::string(context_.base_uri), BuiltIn::uri), begin);
  }

  void add_implicit_argument(Expr& call) const {
    const Implicit implicit = call.function->implicit;
    if (implicit == Implicit::base_uri) {
      add(call, base_uri(call.end));
    } else if (implicit != Implicit::none) {
      add(call, on_focus(Op::context_item, call.end));
    }
    if (implicit == Implicit::context_string) {
      wrap(call.operands.back(), Op::call, call.end);
      call.operands.back().function = find_function("string");
    }
  }

  Tokens tokens_;
  TypeParser types_;
  const StaticContext& context_;
  const Limits& limits_;
  std::vector<Binding> bindings_{std::nullopt};
  std::uint64_t depth_ = 0;
};

}  // namespace

Expression parse(std::string_view text, const StaticContext& context, const Limits& limits) {
  enforce(limits, &Limits::pattern_size, text.size());
  return {std::string(text), Parser(text, context, limits).parse()};
}

}  // namespace xfac::internal::xpath
