#include "xml/scanner/lexer.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "base/text.hpp"
#include "xml/markup.hpp"
#include "xml/unread_dtd.hpp"

namespace xfac::internal::xml {
namespace {

bool starts_name(char c) {
  return is_letter(c) || c == '_' || c == ':';
}

bool continues_name(char c) {
  return starts_name(c) || is_digit(c) || c == '-' || c == '.';
}

bool is_ascii(char c) {
  return static_cast<unsigned char>(c) < 0x80;
}

bool is_quote(char c) {
  return c == '"' || c == '\'';
}

bool is_in(std::span<const CodeRange> ranges, char32_t code) {
  return std::ranges::any_of(
      ranges, [code](const CodeRange& range) { return code >= range.first && code <= range.last; });
}

// The size of the character at `at`, if a name that begins `text` can have it there; otherwise 0.
std::size_t name_character_size(std::string_view text, std::size_t at) {
  if (is_ascii(text[at])) {
    return (at == 0 ? starts_name(text[at]) : continues_name(text[at])) ? 1 : 0;
  }
  std::size_t end = at;
  const char32_t code = next_code_point(text, end);
  const bool fits =
      is_in(name_start_characters(), code) || (at > 0 && is_in(name_rest_characters(), code));
  return fits ? end - at : 0;
}

// How many of the first bytes of `text` stand for themselves in a value between `quote`s.
std::size_t count_plain_in_value(std::string_view text, char quote) {
  const auto is_special = [quote](char c) {
    return c == quote || c == '<' || c == '&' || static_cast<unsigned char>(c) < ' ';
  };
  return static_cast<std::size_t>(std::ranges::find_if(text, is_special) - text.begin());
}

bool can_be_referenced(char32_t code, bool is_xml_1_1) {
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code > 0 && code <= kLastCodePoint && !is_surrogate &&
         (is_xml_character(code) || (is_xml_1_1 && code < ' '));
}

}  // namespace

bool has_whole_tag(std::string_view text) {
  char quote = '\0';
  for (const char c : text.substr(1)) {
    if (c == '<' || (c == '>' && quote == '\0')) {
      return true;
    }
    if (is_quote(c) && (quote == '\0' || quote == c)) {
      quote = quote == c ? '\0' : c;
    }
  }
  return false;
}

bool has_whole_reference(std::string_view text) {
  return std::ranges::any_of(text.substr(1),
                             [](char c) { return is_ascii(c) && c != '#' && !continues_name(c); });
}

bool has_whole_comment(std::string_view text) {
  const std::size_t hyphens = text.find("--", std::string_view("<!--").size());
  return hyphens != std::string_view::npos && hyphens + 2 < text.size();
}

bool Lexer::take(std::string_view literal) {
  return consume(rest_, literal);
}

bool Lexer::take_space() {
  const std::size_t before = rest_.size();
  while (!rest_.empty() && is_space(rest_.front())) {
    rest_.remove_prefix(1);
  }
  return rest_.size() < before;
}

std::string_view Lexer::take_name() {
  std::size_t size = 0;
  while (size < rest_.size()) {
    const std::size_t more = name_character_size(rest_, size);
    if (more == 0) {
      break;
    }
    size += more;
  }
  const std::string_view name = rest_.substr(0, size);
  rest_.remove_prefix(size);
  return name;
}

std::string_view Lexer::read_literal(Syntax fault) {
  if (rest_.empty() || !is_quote(rest_.front())) {
    fail(fault);
  }
  const std::size_t close = rest_.find(rest_.front(), 1);
  if (close == std::string_view::npos) {
    fail(fault);
  }
  const std::string_view literal = rest_.substr(1, close - 1);
  rest_.remove_prefix(close + 1);
  return literal;
}

void Lexer::fail(Syntax fault) const {
  if (rest_.empty()) {
    throw UnexpectedEnd();
  }
  throw ill_formed(context_.text.window(), offset(), fault);
}

// For something that runs to the end of the text. That says more than "the file ends too soon".
void Lexer::fail_unclosed(Syntax fault) {
  if (end_ < context_.text.window().end()) {
    throw UnexpectedEnd();
  }
  throw ill_formed(context_.text.window(), end_, fault);
}

const WrittenTag& Lexer::read_start_tag() {
  tag_.offset = offset();
  tag_.declarations.clear();
  tag_.attributes.clear();
  values_.clear();
  take("<");
  tag_.name = take_name();
  if (tag_.name.empty()) {
    fail(Syntax::stray_less_than);
  }
  for (bool is_first = true;; is_first = false) {
    const bool is_parted = take_space();
    tag_.is_empty = take("/>");
    if (tag_.is_empty || take(">")) {
      return tag_;
    }
    if (rest_ == "/") {
      throw UnexpectedEnd();
    }
    if (!is_parted) {
      fail(is_first ? Syntax::no_attribute_name : Syntax::after_value);
    }
    read_attribute();
  }
}

void Lexer::read_attribute() {
  const std::string_view name = take_name();
  if (name.empty()) {
    fail(Syntax::no_attribute_name);
  }
  take_space();
  if (rest_.empty()) {
    throw UnexpectedEnd();
  }
  if (!take("=")) {
    throw attribute_without_value(context_.text.window(), offset(), name);
  }
  take_space();
  const bool declares = name == "xmlns" || name.starts_with("xmlns:");
  std::vector<WrittenAttribute>& list = declares ? tag_.declarations : tag_.attributes;
  list.push_back({name, read_attribute_value()});
  enforce(context_.limits, &Limits::attributes, list.size());
}

// XML 1.0, section 3.3.3. Without a DTD, every attribute is CDATA.
std::string_view Lexer::read_attribute_value() {
  if (rest_.empty() || !is_quote(rest_.front())) {
    fail(Syntax::unquoted_value);
  }
  const std::string_view quote = rest_.substr(0, 1);
  rest_.remove_prefix(1);
  std::string* normalized = nullptr;
  for (;;) {
    const std::string_view plain = rest_.substr(0, count_plain_in_value(rest_, quote.front()));
    rest_.remove_prefix(plain.size());
    if (take(quote)) {
      return normalized == nullptr ? plain : normalized->append(plain);
    }
    if (rest_.empty() || rest_.front() == '<') {
      fail(Syntax::less_than_in_value);
    }
    normalized = normalized == nullptr ? &values_.emplace_back() : normalized;
    *normalized += plain;
    if (rest_.front() == '&') {
      append_reference(*normalized);
    } else {
      rest_.remove_prefix(rest_.starts_with("\r\n") ? 2 : 1);
      *normalized += ' ';
    }
  }
}

std::string_view Lexer::read_end_tag() {
  take("</");
  const std::string_view name = take_name();
  take_space();
  if (!take(">")) {
    fail(Syntax::open_tag);
  }
  return name;
}

std::string_view Lexer::read_reference() {
  buffer_.clear();
  append_reference(buffer_);
  return buffer_;
}

void Lexer::append_reference(std::string& text) {
  take("&");
  if (take("#")) {
    append_utf8(text, read_character_number());
  } else {
    text += read_entity_name();
  }
}

char32_t Lexer::read_character_number() {
  const int base = take("x") ? 16 : 10;
  std::uint32_t code = 0;  // It stays so if the number is too large, and 0 is refused too.
  const char* const end =
      std::from_chars(rest_.data(), rest_.data() + rest_.size(), code, base).ptr;
  const auto digits = static_cast<std::size_t>(end - rest_.data());
  rest_.remove_prefix(digits);
  if (digits == 0 || !take(";")) {
    fail(Syntax::stray_ampersand);
  }
  if (!can_be_referenced(code, context_.text.decoder().is_xml_1_1())) {
    throw ill_formed(context_.text.window(), offset(), Syntax::forbidden_reference);
  }
  return code;
}

char Lexer::read_entity_name() {
  constexpr std::array<std::pair<std::string_view, char>, 5> kPredefined{
      {{"amp;", '&'}, {"lt;", '<'}, {"gt;", '>'}, {"quot;", '"'}, {"apos;", '\''}}};
  for (const auto& [reference, character] : kPredefined) {
    if (take(reference)) {
      return character;
    }
  }
  const std::string_view name = take_name();
  if (name.empty() || !take(";")) {
    fail(Syntax::stray_ampersand);
  }
  if (!context_.has_unread_dtd) {
    throw undeclared_entity(context_.text.window(), offset(), name);
  }
  Failure failure = entity_in_unread_dtd(name, context_.files);
  failure.locate(context_.text.window().locate(offset()));
  throw Failure(failure);
}

std::string_view Lexer::read_comment() {
  take("<!--");
  const std::string_view content = rest_.substr(0, rest_.find("--"));
  rest_.remove_prefix(content.size());
  if (rest_.size() <= 2) {
    fail_unclosed(Syntax::open_comment);
  }
  if (!take("-->")) {
    fail(Syntax::hyphens_in_comment);
  }
  return with_line_feeds(content);
}

Instruction Lexer::read_instruction() {
  const Offset start = offset();
  take("<?");
  const std::string_view target = take_name();
  if (target.find(':') != std::string_view::npos) {
    throw ill_formed(context_.text.window(), start, Syntax::instruction_target);
  }
  if (target.empty() || (!take_space() && !rest_.starts_with("?>") && rest_ != "?")) {
    fail(Syntax::instruction_target);
  }
  const std::string_view data = rest_.substr(0, rest_.find("?>"));
  rest_.remove_prefix(data.size());
  if (!take("?>")) {
    fail_unclosed(Syntax::open_instruction);
  }
  return {target, with_line_feeds(data)};
}

std::string_view Lexer::with_line_feeds(std::string_view text) {
  if (text.find('\r') == std::string_view::npos) {
    return text;
  }
  buffer_ = with_normalized_line_ends(text);
  return buffer_;
}

}  // namespace xfac::internal::xml
