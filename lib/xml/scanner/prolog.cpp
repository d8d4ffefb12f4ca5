#include "xml/scanner/prolog.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace xfac::internal::xml {
namespace {

constexpr std::string_view kDoctypeOpen = "<!DOCTYPE";

// The first `[` or `>` that is not in a literal.
std::size_t find_doctype_end(std::string_view text) {
  std::size_t at = text.find_first_of("[>\"'");
  while (at != std::string_view::npos && text[at] != '[' && text[at] != '>') {
    const std::size_t close = text.find(text[at], at + 1);
    at = close == std::string_view::npos ? close : text.find_first_of("[>\"'", close + 1);
  }
  return at;
}

// Moves past the first `close`; to the end if there is none.
void skip_past(std::string_view& text, std::string_view close) {
  const std::size_t at = text.find(close);
  text.remove_prefix(at == std::string_view::npos ? text.size() : at + close.size());
}

bool is_version_number(std::string_view text) {
  return consume(text, "1.") && !take_digits(text).empty() && text.empty();
}

bool is_encoding_name(std::string_view text) {
  return !text.empty() && is_letter(text.front()) && std::ranges::all_of(text, [](char c) {
    return is_letter(c) || is_digit(c) || c == '.' || c == '_' || c == '-';
  });
}

bool is_yes_or_no(std::string_view text) {
  return text == "yes" || text == "no";
}

bool is_public_id(std::string_view text) {
  return std::ranges::all_of(text, [](char c) {
    constexpr std::string_view kOthers = " \r\n-'()+,./:=?;!*#@$_%";
    return is_letter(c) || is_digit(c) || kOthers.find(c) != std::string_view::npos;
  });
}

// Reads a literal, which is `fault` unless it passes `is_right`.
std::string_view read_checked_literal(Lexer& lexer, bool (*is_right)(std::string_view),
                                      Syntax fault) {
  const std::string_view rest = lexer.rest();
  const Offset offset = lexer.offset();
  const std::string_view literal = lexer.read_literal(fault);
  if (!is_right(literal)) {
    lexer.start(rest, offset);
    lexer.fail(fault);
  }
  return literal;
}

// Reads what follows the name of a part of the XML declaration.
std::string_view read_declared_value(Lexer& lexer, bool (*is_right)(std::string_view),
                                     Syntax fault) {
  lexer.take_space();
  if (!lexer.take("=")) {
    lexer.fail(fault);
  }
  lexer.take_space();
  return read_checked_literal(lexer, is_right, fault);
}

void require_space_in_doctype(Lexer& lexer) {
  if (!lexer.take_space()) {
    lexer.fail(Syntax::malformed_doctype);
  }
}

}  // namespace

std::optional<Doctype> find_doctype(std::string_view text) {
  while (!text.empty()) {
    if (is_space(text.front())) {
      text.remove_prefix(1);
    } else if (consume(text, "<?")) {
      skip_past(text, "?>");
    } else if (consume(text, "<!--")) {
      skip_past(text, "-->");
    } else {
      break;
    }
  }
  if (kDoctypeOpen.starts_with(text) || text == "<!-") {
    return std::nullopt;
  }
  if (!text.starts_with(kDoctypeOpen)) {
    return Doctype::absent;
  }
  const std::size_t end = find_doctype_end(text);
  if (end == std::string_view::npos) {
    return std::nullopt;
  }
  return text[end] == '[' ? Doctype::with_internal_subset : Doctype::without_internal_subset;
}

bool has_whole_doctype(std::string_view text) {
  return find_doctype_end(text) != std::string_view::npos;
}

bool read_xml_declaration(Lexer& lexer) {
  lexer.take("<?xml");
  if (!lexer.take_space() || !lexer.take("version")) {
    lexer.fail(Syntax::no_version);
  }
  read_declared_value(lexer, is_version_number, Syntax::no_version);
  bool is_parted = lexer.take_space();
  if (is_parted && lexer.take("encoding")) {
    read_declared_value(lexer, is_encoding_name, Syntax::encoding_name);
    is_parted = lexer.take_space();
  }
  bool is_standalone = false;
  if (is_parted && lexer.take("standalone")) {
    is_standalone = read_declared_value(lexer, is_yes_or_no, Syntax::standalone_value) == "yes";
    lexer.take_space();
  }
  if (!lexer.take("?>")) {
    lexer.fail(Syntax::open_declaration);
  }
  return is_standalone;
}

bool read_doctype(Lexer& lexer) {
  lexer.take(kDoctypeOpen);
  require_space_in_doctype(lexer);
  if (!is_qname(lexer.take_name())) {
    lexer.fail(Syntax::malformed_doctype);
  }
  const bool is_parted = lexer.take_space();
  const bool is_public = is_parted && lexer.take("PUBLIC");
  if (is_public) {
    require_space_in_doctype(lexer);
    read_checked_literal(lexer, is_public_id, Syntax::malformed_doctype);
  }
  const bool is_external = is_public || (is_parted && lexer.take("SYSTEM"));
  if (is_external) {
    require_space_in_doctype(lexer);
    lexer.read_literal(Syntax::malformed_doctype);
    lexer.take_space();
  }
  if (!lexer.take(">")) {
    lexer.fail(Syntax::malformed_doctype);
  }
  return is_external;
}

}  // namespace xfac::internal::xml
