// The tokens of XPath 2.0 (appendix A.2). No word is reserved, so the parser says which names are
// keywords, and which `*` multiplies.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace xfac::internal::xpath {

/// What makes an expression illegal, whatever it is applied to.
class StaticError : public std::runtime_error {
 public:
  /// `code` is a literal.
  StaticError(std::string_view code, std::size_t offset, const std::string& message)
      : std::runtime_error(message), code(code), offset(offset) {}

  std::string_view code;  ///< The specification's name for the error, such as "XPST0003".
  std::size_t offset;     ///< The byte of the expression at which it lies.
};

/// The kinds of token.
enum class TokenKind : std::uint8_t {
  name,      ///< With or without a prefix.
  wildcard,  ///< `p:*` or `*:a`. A lone `*` is a symbol.
  number,    ///< Without a sign.
  string,    ///< With its quotes.
  symbol,    ///< Punctuation, or an operator that is no word.
  end,       ///< After the last.
};

/// A token, as a view of the expression.
struct Token {
  TokenKind kind = TokenKind::end;  ///< Keywords count as names.
  std::string_view text;            ///< As written.
  std::uint32_t offset = 0;         ///< Of its first byte.
};

/// The tokens of one expression, read from left to right.
class Tokens {
 public:
  /// `text` must outlive this. Throws `StaticError`.
  explicit Tokens(std::string_view text);

  /// The next token, or one further `ahead`.
  const Token& peek(std::size_t ahead = 0) const;
  /// Whether that token is the word or the symbol `text`.
  bool at(std::string_view text, std::size_t ahead = 0) const { return peek(ahead).text == text; }
  /// Reads the next token.
  Token take();
  /// Reads `text` if it comes next.
  bool accept(std::string_view text);
  /// Reads `text`, or throws.
  void expect(std::string_view text);
  /// Reads a name, or throws that `what` was expected.
  Token expect_name(std::string_view what);
  /// The syntax error of finding the next token in the place of `what`.
  StaticError expected(std::string_view what) const;
  /// Just past the last token that was read.
  std::uint32_t end_of_last() const;

 private:
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
};

/// What the string token `literal` stands for.
std::string unquoted(std::string_view literal);

}  // namespace xfac::internal::xpath
