#include "xpath/lexer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/wording.hpp"

namespace xfac::internal::xpath {
namespace {

bool starts_name(std::string_view text) {
  return !text.empty() &&
         (is_letter(text[0]) || text[0] == '_' || static_cast<unsigned char>(text[0]) >= 0x80);
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : size_(text.size()), rest_(text) {}

  Token next() {
    skip_space_and_comments();
    const std::string_view start = rest_;
    const std::uint32_t at = offset();
    const TokenKind kind = scan();
    return {kind, start.substr(0, offset() - at), at};
  }

 private:
  std::uint32_t offset() const { return static_cast<std::uint32_t>(size_ - rest_.size()); }

  void skip_space_and_comments() {
    std::size_t depth = 0;
    std::uint32_t opening = 0;
    while (!rest_.empty()) {
      opening = depth == 0 ? offset() : opening;
      if (consume(rest_, "(:")) {
        ++depth;
      } else if (depth > 0 && consume(rest_, ":)")) {
        --depth;
      } else if (depth > 0 || is_space(rest_[0])) {
        rest_.remove_prefix(1);
      } else {
        return;
      }
    }
    if (depth > 0) {
      throw StaticError("XPST0003", opening, "this comment is never closed");
    }
  }

  TokenKind scan() {
    if (rest_.empty()) {
      return TokenKind::end;
    }
    if (starts_name(rest_) || (rest_.starts_with("*:") && starts_name(rest_.substr(2)))) {
      return scan_name();
    }
    if (is_digit(rest_[0]) || (rest_.size() > 1 && rest_[0] == '.' && is_digit(rest_[1]))) {
      return scan_number();
    }
    return rest_[0] == '\'' || rest_[0] == '"' ? scan_string() : scan_symbol();
  }

  TokenKind scan_name() {
    if (consume(rest_, "*:")) {
      scan_ncname();
      return TokenKind::wildcard;
    }
    scan_ncname();
    if (consume(rest_, ":*")) {
      return TokenKind::wildcard;
    }
    if (rest_.starts_with(':') && starts_name(rest_.substr(1))) {
      rest_.remove_prefix(1);
      scan_ncname();
    }
    return TokenKind::name;
  }

  void scan_ncname() {
    std::size_t length = 0;
    while (length < rest_.size() && (starts_name(rest_.substr(length)) || is_digit(rest_[length]) ||
                                     rest_[length] == '-' || rest_[length] == '.')) {
      ++length;
    }
    if (!is_ncname(rest_.substr(0, length))) {
      throw StaticError("XPST0003", offset(), quote(rest_.substr(0, length)) + " is not a name");
    }
    rest_.remove_prefix(length);
  }

  TokenKind scan_number() {
    take_digits(rest_);
    if (consume(rest_, ".")) {
      take_digits(rest_);
    }
    std::string_view exponent = rest_;
    if (consume(exponent, "e") || consume(exponent, "E")) {
      exponent.remove_prefix(exponent.starts_with('+') || exponent.starts_with('-') ? 1 : 0);
      rest_ = take_digits(exponent).empty() ? rest_ : exponent;
    }
    if (starts_name(rest_)) {
      throw StaticError("XPST0003", offset(), "a space must come between a number and a word");
    }
    return TokenKind::number;
  }

  // A doubled quote reads as the end of one string and the start of another.
  TokenKind scan_string() {
    const std::uint32_t opening = offset();
    for (const char mark = rest_[0]; rest_.starts_with(mark);) {
      const std::size_t closing = rest_.find(mark, 1);
      if (closing == std::string_view::npos) {
        throw StaticError("XPST0003", opening, "this string is never closed");
      }
      rest_.remove_prefix(closing + 1);
    }
    return TokenKind::string;
  }

  TokenKind scan_symbol() {
    for (const std::string_view pair : {"//", "..", "::", "!=", "<=", ">=", "<<", ">>"}) {
      if (consume(rest_, pair)) {
        return TokenKind::symbol;
      }
    }
    if (std::string_view("()[]@,./|+-*=<>$?").find(rest_[0]) == std::string_view::npos) {
      const std::string_view way_on = rest_[0] == '&'   ? "; write 'and'"
                                      : rest_[0] == '!' ? "; write not(...)"
                                      : rest_[0] == '%' ? "; write 'mod'"
                                                        : "";
      throw StaticError("XPST0003", offset(),
                        fmt::format("XPath 2.0 has no {}{}", quote(rest_.substr(0, 1)), way_on));
    }
    rest_.remove_prefix(1);
    return TokenKind::symbol;
  }

  std::size_t size_;
  std::string_view rest_;
};

}  // namespace

Tokens::Tokens(std::string_view text) {
  Lexer lexer(text);
  do {
    tokens_.push_back(lexer.next());
  } while (tokens_.back().kind != TokenKind::end);
}

const Token& Tokens::peek(std::size_t ahead) const {
  return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
}

Token Tokens::take() {
  const Token token = peek();
  next_ += token.kind == TokenKind::end ? 0 : 1;
  return token;
}

bool Tokens::accept(std::string_view text) {
  const bool found = at(text);
  next_ += found ? 1 : 0;
  return found;
}

void Tokens::expect(std::string_view text) {
  if (!accept(text)) {
    throw expected(quote(text));
  }
}

Token Tokens::expect_name(std::string_view what) {
  if (peek().kind != TokenKind::name) {
    throw expected(what);
  }
  return take();
}

StaticError Tokens::expected(std::string_view what) const {
  const Token& found = peek();
  const std::string word = lowercase(found.text);
  const bool is_shouted = word != found.text && (word == "and" || word == "or");
  return {"XPST0003", found.offset,
          fmt::format(
              "expected {}, but {}{}", what,
              found.kind == TokenKind::end ? "the expression ends" : "found " + quote(found.text),
              is_shouted ? "; write " + quote(word) : "")};
}

std::uint32_t Tokens::end_of_last() const {
  const Token& last = tokens_[next_ > 0 ? next_ - 1 : 0];
  return last.offset + static_cast<std::uint32_t>(last.text.size());
}

std::string unquoted(std::string_view literal) {
  std::string text;
  for (std::size_t i = 1; i + 1 < literal.size(); i += literal[i] == literal[0] ? 2U : 1U) {
    text += literal[i];
  }
  return text;
}

}  // namespace xfac::internal::xpath
