// The part of the grammar that describes nodes and types: node tests and sequence types.
#pragma once

#include "xpath/axis.hpp"
#include "xpath/item.hpp"
#include "xpath/lexer.hpp"
#include "xpath/static_context.hpp"

namespace xfac::internal::xpath {

/// Reads names, node tests and types from a stream of tokens. All of it throws `StaticError`.
class TypeParser {
 public:
  /// Both must outlive this.
  TypeParser(Tokens& tokens, const StaticContext& context) : tokens_(tokens), context_(context) {}

  /// What the name `token` means, where one without a prefix is in `default_namespace`.
  Name resolve(const Token& token, std::string_view default_namespace) const;

  /// Whether a kind test such as `text()` comes next.
  bool at_kind_test() const;
  /// Reads the test of a step on `axis`.
  NodeTest node_test(Axis axis);
  /// Reads what follows `instance of`.
  SequenceType sequence_type();
  /// Reads what follows `cast as`.
  SequenceType single_type();

 private:
  NodeTest kind_test();
  NodeTest element_or_attribute_test(NodeKind kind);
  NodeTest declaration_test(NodeKind kind);
  void instruction_target();
  BuiltIn type_name(std::string_view code);
  BuiltIn atomic_type();
  std::string_view default_namespace_of(NodeKind kind) const;

  Tokens& tokens_;
  const StaticContext& context_;
};

/// Whether `type` is atomic and not abstract, so that a value can be cast to it.
bool is_cast_target(BuiltIn type);

}  // namespace xfac::internal::xpath
