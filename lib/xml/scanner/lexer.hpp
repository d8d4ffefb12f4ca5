// The productions of XML 1.0 (Fifth Edition) and 1.1, read a character at a time. The inner loop
// takes what is plainly right; all else comes here, and only here is anything refused.
#pragma once

#include <deque>
#include <exception>
#include <string>
#include <string_view>
#include <vector>

#include "xml/external_files.hpp"
#include "xml/syntax_error.hpp"
#include "xml/text_supply.hpp"

namespace xfac::internal::xml {

/// What decides whether a piece of a document is refused, and with which words.
struct SyntaxContext {
  const TextSupply& text;       ///< The document's.
  const Limits& limits;         ///< For the document.
  const ExternalFiles* files;   ///< Null if nothing may be opened.
  bool has_unread_dtd = false;  ///< Whether an entity or a prefix may be declared there.
};

/// An attribute before namespaces are looked at.
struct WrittenAttribute {
  std::string_view name;   ///< With its prefix.
  std::string_view value;  ///< Normalized.
};

/// A start tag before namespaces are looked at.
struct WrittenTag {
  Offset offset = 0;                           ///< Of its `<`.
  std::string_view name;                       ///< With its prefix.
  std::vector<WrittenAttribute> declarations;  ///< Those named `xmlns`, or with that prefix.
  std::vector<WrittenAttribute> attributes;    ///< The others.
  bool is_empty = false;                       ///< Whether it ends with `/>`.
};

/// A processing instruction.
struct Instruction {
  std::string_view target;  ///< The name that it begins with.
  std::string_view data;    ///< What follows the white space after that.
};

/// Thrown where the text ends in the middle of something. The scanner knows why it ends there.
class UnexpectedEnd : public std::exception {};

/// Whether `text`, which begins with a tag, reaches its end or a place where it is surely wrong.
bool has_whole_tag(std::string_view text);
/// The same for a reference.
bool has_whole_reference(std::string_view text);
/// The same for a comment.
bool has_whole_comment(std::string_view text);

/// A place in a text. The functions that read throw `Failure` or `UnexpectedEnd`, and what they
/// give is valid until the next of them is called.
class Lexer {
 public:
  /// `context` must outlive this.
  explicit Lexer(const SyntaxContext& context) : context_(context) {}

  /// Goes to `rest`, which is at `offset` in the document and has only characters of XML.
  void start(std::string_view rest, Offset offset) {
    rest_ = rest;
    end_ = offset + rest.size();
  }
  /// Where it is in the document.
  Offset offset() const { return end_ - rest_.size(); }
  /// The text from there on.
  std::string_view rest() const { return rest_; }

  /// Moves past `literal` if that comes next, and says so.
  bool take(std::string_view literal);
  /// Moves past any white space, and says whether there was some.
  bool take_space();
  /// Moves past a `Name`; empty if none comes next.
  std::string_view take_name();
  /// Reads what stands between two quotes, as it is. If no quote comes next, that is `fault`.
  std::string_view read_literal(Syntax fault);
  /// Refuses the document for `fault` here.
  [[noreturn]] void fail(Syntax fault) const;

  /// Reads a start tag or an empty-element tag.
  const WrittenTag& read_start_tag();
  /// Reads an end tag, and gives its name.
  std::string_view read_end_tag();
  /// Reads a reference, and gives the character that it stands for.
  std::string_view read_reference();
  /// Reads a comment, and gives what is in it.
  std::string_view read_comment();
  /// Reads a processing instruction, whose target may be a reserved one.
  Instruction read_instruction();

 private:
  void read_attribute();
  std::string_view read_attribute_value();
  void append_reference(std::string& text);
  char32_t read_character_number();
  char read_entity_name();
  std::string_view with_line_feeds(std::string_view text);
  [[noreturn]] void fail_unclosed(Syntax fault);

  const SyntaxContext& context_;
  std::string_view rest_;
  Offset end_ = 0;
  WrittenTag tag_;
  std::string buffer_;
  std::deque<std::string> values_;  // Those of `tag_` that are not as they were written.
};

}  // namespace xfac::internal::xml
