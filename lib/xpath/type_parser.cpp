#include "xpath/type_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal::xpath {

Name TypeParser::resolve(const Token& token, std::string_view default_namespace) const {
  const auto [prefix, local] = split_prefix(token.text);
  const auto uri = prefix.empty() ? default_namespace : context_.prefixes.resolve(prefix);
  if (!uri) {
    const std::string way_on =
        prefix == "fn" ? fmt::format("; leave it out, or add xmlns:fn=\"{}\"", kFunctionNamespace)
                       : "";
    throw StaticError("XPST0081", token.offset,
                      fmt::format("the prefix {} is not declared{}", quote(prefix), way_on));
  }
  return {*uri, local};
}

bool TypeParser::at_kind_test() const {
  constexpr auto kKinds = std::to_array<std::string_view>(
      {"node", "text", "comment", "processing-instruction", "document-node", "element", "attribute",
       "schema-element", "schema-attribute"});
  return tokens_.at("(", 1) && std::ranges::find(kKinds, tokens_.peek().text) != kKinds.end();
}

NodeTest TypeParser::node_test(Axis axis) {
  if (at_kind_test()) {
    return kind_test();
  }
  NodeTest test{principal_kind(axis)};
  if (tokens_.accept("*")) {
    return test;
  }
  const Token token =
      tokens_.peek().kind == TokenKind::wildcard ? tokens_.take() : tokens_.expect_name("a name");
  if (!token.text.starts_with('*')) {
    test.uri = resolve(token, default_namespace_of(principal_kind(axis))).uri;
  }
  if (!token.text.ends_with('*')) {
    test.local = split_prefix(token.text).local;
  }
  return test;
}

SequenceType TypeParser::sequence_type() {
  SequenceType type;
  if (at_kind_test()) {
    type.node = kind_test();
  } else if (tokens_.at("(", 1) && (tokens_.at("item") || tokens_.at("empty-sequence"))) {
    const bool is_empty = tokens_.take().text != "item";
    tokens_.expect("(");
    tokens_.expect(")");
    if (is_empty) {
      return {.occurrence = Occurrence::none};
    }
  } else {
    type.atomic = atomic_type();
  }
  type.occurrence = tokens_.accept("?")   ? Occurrence::optional
                    : tokens_.accept("*") ? Occurrence::any
                    : tokens_.accept("+") ? Occurrence::some
                                          : Occurrence::one;
  return type;
}

SequenceType TypeParser::single_type() {
  const std::uint32_t offset = tokens_.peek().offset;
  const BuiltIn target = atomic_type();
  if (!is_cast_target(target)) {
    throw StaticError("XPST0080", offset, "nothing can be cast to " + name_of(target));
  }
  return {.atomic = target,
          .occurrence = tokens_.accept("?") ? Occurrence::optional : Occurrence::one};
}

NodeTest TypeParser::kind_test() {
  const std::string_view keyword = tokens_.take().text;
  tokens_.expect("(");
  const NodeKind named = keyword.ends_with("element") ? NodeKind::element : NodeKind::attribute;
  NodeTest test{NodeKind::absent};
  if (keyword == "node" || keyword == "text") {
    test.kind = keyword == "text" ? std::optional(NodeKind::text) : std::nullopt;
  } else if (keyword == "element" || keyword == "attribute") {
    test = element_or_attribute_test(named);
  } else if (keyword.starts_with("schema-")) {
    test = declaration_test(named);
  } else if (keyword == "processing-instruction") {
    instruction_target();
  } else if (keyword == "document-node" && at_kind_test() &&
             tokens_.peek().text.ends_with("element")) {
    kind_test();
  }
  tokens_.expect(")");
  return test;
}

NodeTest TypeParser::element_or_attribute_test(NodeKind kind) {
  NodeTest test{kind};
  if (tokens_.at(")")) {
    return test;
  }
  if (!tokens_.accept("*")) {
    const Name name = resolve(tokens_.expect_name("a name or '*'"), default_namespace_of(kind));
    test.uri = name.uri;
    test.local = name.local;
  }
  if (tokens_.accept(",")) {
    test.type = type_name("XPST0008");
    test.nillable = kind == NodeKind::element && tokens_.accept("?");
  }
  return test;
}

// The only declarations in scope are the four that every schema has.
NodeTest TypeParser::declaration_test(NodeKind kind) {
  const Token token = tokens_.expect_name("a name");
  const Name name = resolve(token, default_namespace_of(kind));
  if (kind != NodeKind::attribute || name.uri != kXsiNamespace ||
      !(name.local == "type" || name.local == "nil" || name.local == "schemaLocation" ||
        name.local == "noNamespaceSchemaLocation")) {
    throw StaticError(
        "XPST0008", token.offset,
        fmt::format("a test cannot see the schema's declarations, such as {}", quote(token.text)));
  }
  return {kind, std::string(name.uri), std::string(name.local)};
}

void TypeParser::instruction_target() {
  if (tokens_.at(")")) {
    return;
  }
  const Token& token = tokens_.peek();
  if (!is_ncname(token.kind == TokenKind::string ? collapsed(unquoted(token.text))
                                                 : std::string(token.text))) {
    throw tokens_.expected("a name without a prefix");
  }
  tokens_.take();
}

BuiltIn TypeParser::type_name(std::string_view code) {
  const Token token = tokens_.expect_name("the name of a type");
  const Name name = resolve(token, context_.default_namespace);
  const std::optional<BuiltIn> type = built_in_named(name.local);
  if (type && name.uri == kXsdNamespace) {
    return *type;
  }
  const std::string_view why = name.uri == kXsdNamespace ? ""
                               : type                    ? "; it needs the prefix of XML Schema"
                                                         : ", and a test can name no others";
  throw StaticError(code, token.offset,
                    fmt::format("{} is not a built-in type{}", quote(token.text), why));
}

BuiltIn TypeParser::atomic_type() {
  const std::uint32_t offset = tokens_.peek().offset;
  const BuiltIn type = type_name("XPST0051");
  if (!derives_from(type, BuiltIn::any_atomic) && type != BuiltIn::error) {
    throw StaticError("XPST0051", offset, name_of(type) + " is not an atomic type");
  }
  return type;
}

std::string_view TypeParser::default_namespace_of(NodeKind kind) const {
  return kind == NodeKind::element ? context_.default_namespace : "";
}

bool is_cast_target(BuiltIn type) {
  return type == BuiltIn::error || (derives_from(type, BuiltIn::any_atomic) &&
                                    type != BuiltIn::any_atomic && type != BuiltIn::notation);
}

}  // namespace xfac::internal::xpath
